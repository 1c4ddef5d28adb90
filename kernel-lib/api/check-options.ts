// The arguments that checking, handing in and grading share.
import { z } from "zod";
import type { CheckPlan } from "../check/check.js";
import { checkSkips, type Skip } from "../check/programs/skips.js";
import type { CoreFile } from "../check/verilog/sources.js";
import { InputError } from "../common/errors.js";
import { validate } from "../common/validate.js";
import { type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import type { IntegerOptions } from "../isa/integer.js";
import { designSchema } from "../pipeline/knobs.js";
import { loadEncoding } from "../system/load.js";
import { expectOptions, expectText } from "./arguments.js";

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
export const optionsSchema = z.object({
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

export function checkPlanOf(options: CheckOptions): CheckPlan {
  const given = validate(optionsSchema, expectOptions(options, optionsSchema.keyof().options), "Bad option");
  const { encoding = "course" } = given;
  return {
    ...given,
    encoding: typeof encoding === "string" ? loadEncoding(encoding) : resolveEncoding(encoding),
    skip: checkSkips(given.skip),
  };
}

export function expectFiles(files: unknown): CoreFile[] {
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
