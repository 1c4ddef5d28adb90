// One loop for both machines: load a word, add it to a sum, store the sum, step the pointer, count down and jump.
import { createRequire } from "node:module";
import { avrInstruction, CPU } from "avr8js";
import { assemble } from "tacky-lab";

/** A pass is 65,536 trips of 5 words, so 62 passes are over 20 million words. */
export function tackyChecksum(passes = 62) {
  return assemble(
    `       ci   $2, 1
            ci   $5, ${passes}
    trip:   li   $3, r2a $4         ; $0 is the pointer and the count, $4 the sum
            r2a  $0, add $3
            add  $2, st  $0
            r2a  $0, a2r $4
            jnz8 $0, trip
            r2a  $0, r2a $5
            r2a  $0, sub $2
            r2a  $0, a2r $5
            jnz8 $5, trip
            sys  0`,
    { name: "checksum" },
  );
}

const AVR_SOURCE = `
trip: LD   r3, X
      ADD  r4, r3
      ST   X, r4
      INC  r26
      SUBI r24, 1
      BRNE trip
      RJMP trip`;

/** Only `avrInstruction` is called, without the peripherals' `tick`, which is avr8js at its fastest. */
export function runAvrChecksum(instructions: number) {
  const { assemble: assembleAvr } = createRequire(import.meta.url)(
    "../../node_modules/avr8js/dist/cjs/utils/assembler.js",
  );
  const cpu = new CPU(new Uint16Array(assembleAvr(AVR_SOURCE).bytes.buffer));
  // X points into RAM, above the I/O registers.
  cpu.data[27] = 1;
  for (let done = 0; done < instructions; done++) avrInstruction(cpu);
  return instructions;
}
