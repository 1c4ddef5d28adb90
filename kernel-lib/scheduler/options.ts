import { z } from "zod";
import { validate } from "../common/validate.js";
import { MEMORY_WORDS, REGISTER_COUNT, REGISTER_NAMES } from "../isa/value.js";
import type { SchedulerOptions } from "./schedule.js";

/** As users write them. */
export interface ScheduleOptions {
  /** The registers that matter at the end, by number or by name: `[1, "rv"]`. All of them by default. */
  readonly keep?: readonly (number | string)[];
  /** How many words the program may grow by, no-ops apart. 128, or half its size if that is more, by default. */
  readonly budget?: number;
}

function registerNumber(register: unknown): number {
  const name = String(register).trim().replace(/^\$/, "").toLowerCase();
  return /^r?\d$/.test(name) ? Number(name.at(-1)) : (REGISTER_NAMES as readonly string[]).indexOf(name);
}

const BUDGET = `must be a whole number of words, from 0 to ${MEMORY_WORDS - 1}`;

const schema = z.strictObject({
  keep: z
    .array(
      z
        .unknown()
        .transform(registerNumber)
        .refine((number) => number >= 0 && number < REGISTER_COUNT, "must be a register: 0 to 7, ra, rv or sp"),
      "must be a list of registers",
    )
    .optional(),
  budget: z
    .int(BUDGET)
    .min(0, BUDGET)
    .max(MEMORY_WORDS - 1, BUDGET)
    .optional(),
});

export function parseScheduleOptions(options: unknown): SchedulerOptions {
  return validate(schema, options, "Bad options for scheduling");
}
