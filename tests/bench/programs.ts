import { assemble, workload } from "tacky-lab";

export const UNLIMITED = { maxCycles: Number.MAX_SAFE_INTEGER };

/**
 * Loads a word, adds it to a sum, stores the sum, steps the pointer, counts down and jumps.
 * A pass is 65,536 trips of 5 words, so 62 passes are over 20 million words.
 */
export function checksum(passes = 62) {
  return assemble(
    `       ci   $2, 1
            ci   $5, ${passes}
    trip:   li   $3, r2a $4         ; $0 is the pointer and the count, $4 the sum
            nop,     add $3
            add  $2, st  $0
            nop,     a2r $4
            jnz8 $0, trip
            nop,     r2a $5
            nop,     sub $2
            nop,     a2r $5
            jnz8 $5, trip
            sys  0`,
    { name: "checksum" },
  );
}

/** Each executes over 20 million words: a tight loop, and calls and returns. */
export function longPrograms() {
  return [checksum(), workload("fib", { size: 7_500 })];
}
