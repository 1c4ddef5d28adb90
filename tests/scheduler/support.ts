import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { Program } from "../../kernel-lib/assembler/program.js";
import type { Outcome } from "../../kernel-lib/machine/outcome.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { type SchedulerOptions, scheduleProgram } from "../../kernel-lib/scheduler/schedule.js";
import { ADDRESSES } from "./programs.js";

export function scheduled(source: string | Program, design: DesignOptions = {}, options: SchedulerOptions = {}) {
  const program = typeof source === "string" ? assemble(source) : source;
  return scheduleProgram(program, resolveDesign(design, program.encoding), options);
}

/** The program with other values in its first words of data. */
export function withInput(program: Program, input: readonly number[]): Program {
  return { ...program, data: program.data.map((word) => ({ ...word, bits: input[word.address] ?? word.bits })) };
}

export function finalState({ status, exitCode, registers, memory }: Outcome, keep = [0, 1, 2, 3, 4, 5, 6, 7]) {
  const plain = Object.entries(memory).filter(([address]) => +address < ADDRESSES.from || +address >= ADDRESSES.to);
  return { status, exitCode, registers: keep.map((each) => registers[each]), memory: Object.fromEntries(plain) };
}

/** The words of a result, without labels, comments and spacing. */
export function statementsOf({ program }: { program: Program }): string[] {
  const lines = (program.source ?? "").split("\n");
  return program.text.map(({ line = 0 }) =>
    lines[line - 1]
      .replace(/^\S+:|;.*/g, "")
      .replace(/\s+/g, " ")
      .trim(),
  );
}
