import { readdirSync } from "node:fs";
import { compileProgram, LEVELS, type Level } from "../../kernel-lib/compiler/compile.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { packagePath, readText } from "../../kernel-lib/system/files.js";
import { resultsOnAvr } from "./avr.js";
import { randomC } from "./random-c.js";

export { LEVELS };

/** Between them, each kind of division and shift, each encoding, and a pipeline without interlocks. */
export const C_DESIGNS: readonly DesignOptions[] = [
  {},
  { intDivide: "signed", rightShift: "arithmetic", encoding: "short" },
  { intDivide: "signed", interlocks: false, forwarding: false },
  {
    rightShift: "arithmetic",
    encoding: "grouped",
    stages: 6,
    multiplyCycles: 3,
    interlocks: false,
    branchStage: "read",
  },
  { stages: 4, memoryDelay: 4, textCacheWords: 64, memoryPorts: 1 },
];

export function runC(source: string, level: Level = 2, options: DesignOptions = {}) {
  const design = resolveDesign(options);
  return simulate(compileProgram(source, design, { level }), design, 50_000_000);
}

/** The 16 bits that main returns, or else what went wrong. */
export function resultOfC(source: string, level: Level = 2, options: DesignOptions = {}): number | string {
  const { status, exitCode, registers, warnings, end } = runC(source, level, options);
  if (status !== "halted" || exitCode !== 0) return end.message;
  return warnings[0]?.message ?? registers[6].bits;
}

/** Programs of size 1 that fit in the AVR's flash together. */
const BATCH = 25;

/** A line for each random program and level on which TACKY and the AVR differ. The designs take turns. */
export async function differencesFromAvr(firstSeed: number, count: number, size: number): Promise<string[]> {
  const differences: string[] = [];
  const batch = Math.ceil(BATCH / size ** 2);
  for (let done = 0; done < count; done += batch) {
    const seeds = Array.from({ length: Math.min(batch, count - done) }, (_, index) => firstSeed + done + index);
    const together = seeds.map((seed) => randomC(seed, size, `s${seed}`)).join("");
    const expected = await resultsOnAvr(
      together,
      seeds.map((seed) => `s${seed}main`),
    );
    for (const [index, seed] of seeds.entries())
      for (const level of LEVELS) {
        const design = C_DESIGNS[(seed + level) % C_DESIGNS.length];
        const actual = resultOfC(randomC(seed, size), level, design);
        if (actual !== expected[index])
          differences.push(`seed ${seed}, -O${level}, ${JSON.stringify(design)}: ${actual}, not ${expected[index]}`);
      }
  }
  return differences;
}

/** Programs that use the odd corners of C, and return 0 if all is as the standard says. */
export const SELF_CHECKING = readdirSync(packagePath("tests/fixtures/c")).map((name) => ({
  name,
  source: readText(packagePath("tests/fixtures/c", name)),
}));
