// Scheduling must be linear: a program ten times as long may take at most 15 times as long.
import { assemble, schedule } from "tacky-lab";
import { interleaved, report, seconds } from "./harness.js";

const OPERATIONS = ["add", "sub", "mul", "li", "xor", "st", "r2a", "a2r"];
const PIECES = 30;

function words(piece: number, count: number): string[] {
  const op = (seed: number) =>
    `${OPERATIONS[(seed * 5 + (seed >> 3)) % 8]} $${[0, 1, 2, 3, 6][(seed * 3 + (seed >> 2)) % 5]}`;
  return Array.from({ length: count }, (_, step) => (step % 2 ? `nop, ${op(piece + 7 * step)}` : op(3 * piece + step)));
}

const SHAPES: Record<string, (piece: number) => string[]> = {
  "one block": (piece) => [`ci $2, ${piece * 37}`, ...words(piece, 28)],
  "loops and calls": (piece) => [
    `ci $7, ${3 + (piece % 5)}`,
    `top${piece}:`,
    ...words(piece, 6),
    `jz $2, skip${piece}`,
    ...words(piece + 1, 3),
    `skip${piece}: r2a $7`,
    "sub $4",
    "a2r $7",
    `jnz $7, top${piece}`,
    `ci $5, back${piece}`,
    "jp shared",
    `back${piece}:`,
    ...words(piece + 2, 6),
  ],
};

function programOf(shape: string, pieces: number) {
  const body = Array.from({ length: pieces }, (_, piece) => SHAPES[shape](piece)).flat();
  return assemble(
    ["li $2", "li $3", "ci $4, 1", ...body, "sys 0", "shared: add $3, jr $5", ".data", ".word 3"].join("\n"),
  );
}

export async function benchScheduler() {
  for (const shape of Object.keys(SHAPES)) {
    const jobOf = (pieces: number) => {
      const program = programOf(shape, pieces);
      return () => {
        const { cycles, notes } = schedule(program);
        if (!cycles || cycles.after >= cycles.before) throw new Error(`Nothing was gained. ${notes[0]?.message ?? ""}`);
        return program.text.length;
      };
    };
    const { long, short } = await interleaved({ long: jobOf(10 * PIECES), short: jobOf(PIECES) });
    const what = `Scheduling ${Math.round(long.rate * long.seconds)} words against a tenth, ${shape}`;
    report(what, seconds(long), seconds(short), long.seconds / short.seconds, "at most 15");
  }
}
