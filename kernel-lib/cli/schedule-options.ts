import type { Command } from "commander";
import type { ScheduleOptions } from "../scheduler/options.js";

export interface ScheduleFlags {
  keep?: string;
  budget?: string;
}

export function addScheduleOptions(command: Command): Command {
  return command
    .option("--keep <registers>", 'the registers that matter at the end, such as "1,rv", or "none" (default: all)')
    .option(
      "--budget <words>",
      "how many words a program may grow by (default: 128, or half its size if that is more)",
    );
}

/** Not yet checked. */
export function scheduleOptionsFrom({ keep, budget }: ScheduleFlags): ScheduleOptions {
  return {
    keep: keep === "none" ? [] : keep?.trim().split(/\s*,\s*|\s+/),
    budget: budget === undefined ? undefined : /^\d+$/.test(budget) ? Number(budget) : Number.NaN,
  };
}
