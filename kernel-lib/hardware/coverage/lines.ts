// Verilator's line coverage of tacky.v, taken during a co-simulation.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import type { Program } from "../../assembler/program.js";
import { groupBy } from "../../common/group-by.js";
import type { Design } from "../../pipeline/design.js";
import { withScratchFolder } from "../../system/tools.js";
import { cosimulateIn, type Limits } from "../cosimulation/cosimulate.js";
import { emitCore } from "../emit.js";
import { tiedLines } from "./ties.js";

export interface LineCoverage {
  /** The lines of tacky.v that Verilator counts: those in always and initial blocks and in functions. */
  readonly total: number;
  /** Those that never ran, or hold an `if` that went only one way. */
  readonly missed: readonly { readonly line: number; readonly text: string }[];
  /** The Verilog matched the model in these runs. */
  readonly agrees: boolean;
}

/** A block or an arm of a branch, in one instance of its module. */
interface Counter {
  readonly place: string;
  readonly lines: readonly number[];
  readonly count: number;
}

export function lineCoverage(programs: readonly Program[], design: Design, limits: Limits): Promise<LineCoverage> {
  return withScratchFolder(async (folder) => {
    const verilog = emitCore(design);
    const options = { ...limits, simulator: "verilator", countLines: true } as const;
    const { agrees } = await cosimulateIn(folder, programs, design, options);
    return { ...missedLines(readFileSync(join(folder, "coverage.dat"), "utf8"), verilog), agrees };
  });
}

/** A line is covered if it ran in any instance of its module. */
export function missedLines(coverageData: string, verilog: string): Omit<LineCoverage, "agrees"> {
  const counters = coverageData.split("\n").flatMap(counterIn);
  const idle = [...groupBy(counters, ({ place }) => place).values()].filter((all) => all.every(({ count }) => !count));
  const source = verilog.split("\n");
  const tied = tiedLines(verilog);
  const missed = [...new Set(idle.flatMap(([{ lines }]) => lines))]
    .filter((line) => !tied.has(line))
    .sort((a, b) => a - b);
  return {
    total: new Set(counters.flatMap(({ lines }) => lines)).size,
    missed: missed.map((line) => ({ line, text: source[line - 1].trim() })),
  };
}

/** A record is `C 'fields' count`. Each field is \x01, a key, \x02 and a value. */
function counterIn(record: string): Counter[] {
  const [, fields, count] = /^C '(.*)' (\d+)$/.exec(record) ?? [];
  if (fields === undefined) return [];
  const values: Record<string, string> = Object.fromEntries(fields.split("\x01").map((field) => field.split("\x02")));
  const { f: file, l: line, n: column, o: arm, S: spans = line } = values;
  if (file !== "tacky.v") return [];
  return [{ place: `${line}:${column}:${arm}`, lines: spans.split(",").flatMap(linesIn), count: Number(count) }];
}

/** "12" or "12-15". */
function linesIn(span: string): number[] {
  const [first, last = first] = span.split("-").map(Number);
  return Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
}
