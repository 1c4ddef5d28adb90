import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { expect } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import type { Program } from "../../kernel-lib/assembler/program.js";
import { type CosimulationOptions, cosimulate } from "../../kernel-lib/hardware/cosimulation/cosimulate.js";
import { emitCore } from "../../kernel-lib/hardware/emit.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { runTool, withScratchFolder } from "../../kernel-lib/system/tools.js";
import { randomProgram } from "../../kernel-lib/workloads/random-program.js";
import { timingVectors } from "./vectors.js";

export const vectorPrograms = () => timingVectors.cases.map(({ name, source }) => assemble(source, { name }));

export const randomPrograms = (firstSeed: number, count: number) =>
  Array.from({ length: count }, (_, index) => firstSeed + index).map((seed) =>
    assemble(randomProgram(seed, { collisions: true }), { name: `seed ${seed}` }),
  );

/** Gives the runs, in each of which the Verilog has done just what the model did. */
export async function expectAgreement(programs: Program[], design: DesignOptions, options: CosimulationOptions = {}) {
  const { runs, agrees } = await cosimulate(programs, resolveDesign(design), { maxCycles: 20_000, ...options });
  expect(runs.flatMap(({ program, difference }) => (difference ? [program.name, difference.message] : []))).toEqual([]);
  expect(runs.map(({ words }) => words > 0)).toEqual(programs.map(() => true));
  expect(agrees).toBe(true);
  return runs;
}

/** Gives Verilator's log, and rejects on any warning but that a file holds several modules. */
export const lint = (design: DesignOptions) =>
  withScratchFolder((cwd) => {
    writeFileSync(join(cwd, "tacky.v"), emitCore(resolveDesign(design)));
    return runTool("verilator", ["--lint-only", "-Wall", "-Wno-DECLFILENAME", "tacky.v"], { cwd, timeoutMs: 120_000 });
  });

/** The design's Verilog with one piece replaced, which must stand in it just once. */
export function planted(design: DesignOptions, sound: string, faulty: string) {
  const pieces = emitCore(resolveDesign(design)).split(sound);
  if (pieces.length !== 2) throw new Error(`"${sound}" stands ${pieces.length - 1} times in the Verilog.`);
  return pieces.join(faulty);
}
