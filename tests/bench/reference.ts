import { createRequire } from "node:module";
import { avrInstruction, CPU } from "avr8js";
import { runReference } from "tacky-lab";
import { interleaved, millions, report } from "./harness.js";
import { checksum, UNLIMITED } from "./programs.js";

/** The loop of `checksum`, in as many instructions. */
const AVR_CHECKSUM = `
trip: LD   r3, X
      ADD  r4, r3
      ST   X, r4
      INC  r26
      SUBI r24, 1
      BRNE trip
      RJMP trip`;

export async function benchReference() {
  const program = checksum();
  const { instructions } = runReference(program, {}, UNLIMITED);
  const { ours, avr } = await interleaved({
    ours: () => runReference(program, {}, UNLIMITED).instructions,
    avr: () => runAvr(instructions),
  });
  report("Reference against avr8js, instructions", millions(ours), millions(avr), ours.rate / avr.rate, "at least 1.5");
}

/** Only `avrInstruction` is called, without the peripherals' `tick`, which is avr8js at its fastest. */
function runAvr(instructions: number) {
  const { assemble } = createRequire(import.meta.url)("../../node_modules/avr8js/dist/cjs/utils/assembler.js");
  const cpu = new CPU(new Uint16Array(assemble(AVR_CHECKSUM).bytes.buffer));
  // X points into RAM, above the I/O registers.
  cpu.data[27] = 1;
  for (let done = 0; done < instructions; done++) avrInstruction(cpu);
  return instructions;
}
