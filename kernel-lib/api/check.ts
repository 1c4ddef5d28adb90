import { InputError } from "../common/errors.js";
import { grouped } from "../common/format.js";
import { type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import type { CoreFile } from "../hardware/check/bench/sources.js";
import { checkSkips, type Skip } from "../hardware/check/programs/skips.js";
import type { CheckFailure, CheckReport } from "../hardware/check/report.js";
import type { IntegerOptions } from "../isa/integer.js";
import { type Figure, interruptibleAsync, progressBar, showable, shown } from "../jupyter/display.js";
import { parseDesign } from "../pipeline/design.js";
import { loadEncoding } from "../system/load.js";
import { checkChartView } from "../views/charts/check.js";
import { checkView } from "../views/check.js";
import { expectOptions, expectText } from "./arguments.js";

export type { CheckFailure, CheckReport };

export interface CheckOptions extends Partial<IntegerOptions> {
  /** An encoding, its name, or the path of an `.aik` or `.json` file. `course` by default. */
  readonly encoding?: EncodingName | Encoding | (string & {});
  /** Groups or instructions to leave out, for a core that is not finished. */
  readonly skip?: Skip | readonly Skip[];
  /** The top module, where it is not `processor`. */
  readonly top?: string;
  /** Arrays, where their shapes do not tell them apart. For a unified memory, `text` and `data` are the same. */
  readonly registers?: string;
  readonly text?: string;
  readonly data?: string;
  /** How many random programs to run, 60 by default, and the seed of the first, 1 by default. */
  readonly random?: number;
  readonly seed?: number;
  /** In seconds. 50 by default. */
  readonly timeLimit?: number;
  /** Stops the check, as an interrupt does. */
  readonly signal?: AbortSignal;
}

const NAMES = ["top", "registers", "text", "data"] as const;
const OPTIONS = [
  "encoding",
  "skip",
  ...NAMES,
  "intDivide",
  "rightShift",
  "random",
  "seed",
  "timeLimit",
  "signal",
] as const;

/** Tests a Verilog core with Icarus, and shrinks each failure. Give paths, or the files' texts by their names. */
export async function checkCore(
  files: string | readonly string[] | Readonly<Record<string, string>>,
  options: CheckOptions = {},
): Promise<CheckReport> {
  const { encoding = "course", random = 60, seed = 1, timeLimit = 50, signal } = expectOptions(options, OPTIONS);
  for (const name of NAMES) if (options[name] !== undefined) expectText(options[name], `a name for ${name}`);
  const { intDivide, rightShift } = parseDesign({ intDivide: options.intDivide, rightShift: options.rightShift });
  const plan = {
    ...options,
    encoding: typeof encoding === "string" ? loadEncoding(encoding) : resolveEncoding(encoding),
    skip: checkSkips(options.skip),
    intDivide,
    rightShift,
    random: expectWhole(random, "The number of random programs", 0, 10_000),
    seed: expectWhole(seed, "The seed", 0, 1e9),
    timeLimit: expectWhole(timeLimit, "The time limit in seconds", 1, 86_400),
  };
  const coreFiles = expectFiles(files);
  const { runCheck } = await import("../hardware/check/check.js");
  const bar = progressBar("Check");
  try {
    const report = await interruptibleAsync((interrupt) =>
      runCheck(coreFiles, {
        ...plan,
        signal: signal ? AbortSignal.any([signal, interrupt]) : interrupt,
        onProgress: bar.update,
      }),
    );
    return showable(report, checkView);
  } finally {
    bar.close();
  }
}

/** The cycles of a core that passed, on each workload, beside those of the nearest of our designs. */
export async function checkChart(report: CheckReport): Promise<Figure> {
  if (report?.speed === undefined)
    throw new InputError(
      `Expected the report of checkCore()${report instanceof Promise ? ": put await before it" : ""}.`,
    );
  if (report.speed === null)
    throw new InputError(
      `There are no cycles to chart: the core ${report.passed ? "ran no workload" : "did not pass"}.`,
    );
  return shown(await checkChartView(report.speed));
}

function expectFiles(files: unknown): CoreFile[] {
  if (typeof files === "object" && files !== null && !Array.isArray(files))
    return Object.entries(files).map(([path, text]) => ({ path, text: expectText(text, `the text of ${path}`) }));
  return [files].flat().map((given) => {
    const path = expectText(given, "the path of a Verilog file");
    if (/\n|\bendmodule\b/.test(path))
      throw new InputError(
        'Expected a path. Give Verilog as text under a file\'s name: checkCore({ "core.v": text }).',
      );
    return { path };
  });
}

function expectWhole(value: unknown, what: string, least: number, most: number): number {
  if (typeof value === "number" && Number.isInteger(value) && value >= least && value <= most) return value;
  const given = typeof value === "string" ? JSON.stringify(value) : String(value);
  throw new InputError(`${what} must be a whole number from ${least} to ${grouped(most)}, not ${given}.`);
}
