// What the testbench checks. The state is the reference machine's, so a design without interlocks fails on a program
// that it gets wrong. The cycles are the pipeline model's.
import type { Program } from "../assembler/program.js";
import { toVmem } from "../assembler/vmem.js";
import { hex } from "../common/format.js";
import { FLOAT_TAG, MEMORY_WORDS, type Tagged } from "../isa/value.js";
import { runOnReference } from "../machine/reference.js";
import type { Design } from "../pipeline/design.js";
import { simulate } from "../pipeline/simulate.js";

interface Expectation {
  /** The data words that are not zero. */
  readonly memory: readonly { readonly address: number; readonly bits: number }[];
  readonly registers: readonly Tagged[];
  /** 0 if the program does not halt. */
  readonly cycles: number;
  readonly exitCode: number;
}

/** `program` is in the design's encoding. */
export function expectationOf(program: Program, design: Design): Expectation {
  const run = simulate(program, design);
  const { memory, registers, exitCode } = runOnReference(program, design);
  return {
    memory: Object.entries(memory).map(([address, bits]) => ({ address: Number(address), bits })),
    registers: registers.map(({ type, bits }) => (type === "float" ? FLOAT_TAG : 0) | bits),
    cycles: run.status === "halted" ? run.cycles : 0,
    exitCode: exitCode ?? 0,
  };
}

/** As Verilog that fills the testbench's `expected` array. */
export function expectationStatements({ memory, registers, cycles, exitCode }: Expectation): string[] {
  return [
    `expected[CYCLES] = ${cycles};`,
    `expected[EXIT_CODE] = ${exitCode};`,
    ...registers.map((value, index) => `expected[REGISTERS + ${index}] = 'h${hex(value, 5)};`),
    ...memory.map(({ address, bits }) => `expected['h${hex(address)}] = 'h${hex(bits)};`),
  ];
}

/** As a file for `$readmemh` into that array. */
export function expectationVmem({ memory, registers, cycles, exitCode }: Expectation): string {
  return [
    "// The state that a program should leave, format 1. First the data memory, without its zeros.",
    `${toVmem(memory)}@${hex(MEMORY_WORDS)}`,
    ...registers.map((value, index) => `${hex(value, 5)} // $${index}`),
    `${hex(cycles, 5)} // ${cycles} cycles`,
    `${hex(exitCode, 5)} // the exit code`,
    "",
  ].join("\n");
}
