// Each expected result comes from another method than the program's, so that the two cannot share a mistake.
import { signed16 } from "../isa/value.js";
import { ints, type Problem, type WorkloadDefinition } from "./definition.js";
import { listOf } from "./inputs.js";

/** CRC-16/XMODEM, a byte at a time. */
export function crc16(bytes: readonly number[]): number {
  return bytes.reduce((crc, byte) => {
    const top = (crc >> 8) ^ byte;
    const quotient = top ^ (top >> 4);
    return ((crc << 8) ^ (quotient << 12) ^ (quotient << 5) ^ quotient) & 0xffff;
  }, 0);
}

export const crc: WorkloadDefinition = {
  description: "CRC-16 of a message, a bit at a time",
  unit: "words",
  defaultSize: 40,
  maxSize: 65_000,
  problem(size, random): Problem {
    const message = listOf(size, () => random(-0x8000, 0x7fff));
    const bytes = message.flatMap((word) => [(word >> 8) & 0xff, word & 0xff]);
    return { inputs: [ints("message", message)], expected: [ints("result", [signed16(crc16(bytes))])] };
  },
};

function divisorsOf(n: number): number[] {
  const small = listOf(Math.floor(Math.sqrt(n)), (index) => index + 1).filter((divisor) => n % divisor === 0);
  return [...new Set(small.flatMap((divisor) => [divisor, n / divisor]))];
}

export const sieve: WorkloadDefinition = {
  description: "Sieve of Eratosthenes",
  unit: "numbers",
  defaultSize: 400,
  // Twice the largest number must still be positive, as slt is signed.
  maxSize: 16_000,
  problem(size): Problem {
    const divisorCounts = listOf(size + 2, (n) => divisorsOf(n).length);
    const marks = divisorCounts.map((count) => Number(count > 2));
    const primes = divisorCounts.filter((count) => count === 2).length;
    return { inputs: [], expected: [ints("composite", marks), ints("primes", [primes])] };
  },
};

export const gcd: WorkloadDefinition = {
  description: "Greatest common divisors by Euclid's algorithm, with div",
  unit: "pairs",
  defaultSize: 60,
  maxSize: 20_000,
  problem(size, random): Problem {
    const factors = listOf(size, () => random(1, 16));
    const [as, bs] = listOf(2, () => factors.map((factor) => factor * random(1, 2_000)));
    const gcds = as.map((a, index) => Math.max(...divisorsOf(a).filter((divisor) => bs[index] % divisor === 0)));
    return { inputs: [ints("as", as), ints("bs", bs)], expected: [ints("gcds", gcds)] };
  },
};
