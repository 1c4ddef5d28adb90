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

/**
 * Adds a table's entry to a running sum and stores that back, at scattered addresses among 2,048, so that no cache sees
 * one line twice in a row. Two accesses in 7 words, and over 20 million words.
 */
export function scatter(passes = 44) {
  return assemble(
    `       ci   $2, 2047
            ci   $3, 1237           ; the stride
            ci   $6, 1
            ci   $5, ${passes}
    trip:   add  $3, r2a $4
            and  $2, sub $6         ; $0 is the address, $4 the count
            li   $7, a2r $4
            nop,     add $7
            nop,     st  $0
            pre  trip>>8
            jnz8 $4, trip
            nop,     r2a $5
            nop,     sub $6
            nop,     a2r $5
            jnz8 $5, trip
            sys  0`,
    { name: "scatter" },
  );
}

/** Each executes over 20 million words: a tight loop, and calls and returns. */
export function longPrograms() {
  return [checksum(), workload("fib", { size: 7_500 })];
}
