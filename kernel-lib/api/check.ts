import { z } from "zod";
import type { CoreFile } from "../check/verilog/sources.js";
import { checkSkips, type Skip } from "../check/programs/skips.js";
import type { CheckFailure, CheckReport } from "../check/report.js";
import { InputError } from "../common/errors.js";
import { validate } from "../common/validate.js";
import { type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import type { IntegerOptions } from "../isa/integer.js";
import { type Figure, interruptibleAsync, progressBar, showable, shown } from "../jupyter/display.js";
import { designSchema } from "../pipeline/knobs.js";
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
  /** Where to stop. By default, at 6 distinct failures or after 50 seconds. */
  readonly maxFailures?: number;
  readonly timeoutSeconds?: number;
  /** Stops the check, as an interrupt does. */
  readonly signal?: AbortSignal;
}

const name = z.string().optional();
const optionsSchema = z.object({
  encoding: z.unknown().optional(),
  skip: z.unknown().optional(),
  top: name,
  registers: name,
  text: name,
  data: name,
  intDivide: designSchema.shape.intDivide,
  rightShift: designSchema.shape.rightShift,
  random: z.int().min(0).max(10_000).default(60),
  seed: z.int().min(0).max(1e9).default(1),
  maxFailures: z.int().min(1).default(6),
  timeoutSeconds: z.number().positive().max(86_400).default(50),
  signal: z.instanceof(AbortSignal).optional(),
});

/** Tests a Verilog core with Icarus, and shrinks each failure. Give paths, or the files' texts by their names. */
export async function checkCore(
  files: string | readonly string[] | Readonly<Record<string, string>>,
  options: CheckOptions = {},
): Promise<CheckReport> {
  const given = validate(optionsSchema, expectOptions(options, optionsSchema.keyof().options), "Bad option");
  const { encoding = "course", signal } = given;
  const plan = {
    ...given,
    encoding: typeof encoding === "string" ? loadEncoding(encoding) : resolveEncoding(encoding),
    skip: checkSkips(given.skip),
  };
  const coreFiles = expectFiles(files);
  const { runCheck } = await import("../check/check.js");
  const bar = progressBar("Check");
  try {
    const report = await interruptibleAsync(
      (stop) => runCheck(coreFiles, { ...plan, signal: stop, onProgress: bar.update }),
      signal,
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
