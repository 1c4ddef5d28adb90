import { type Command, Option } from "commander";
import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { printable } from "../../common/format.js";
import type { Encoding } from "../../encoding/encoding.js";
import { type DesignGrid, expandGrids } from "../../experiment/sweep/grid.js";
import { maxCyclesOption, readDesigns } from "../design-options.js";
import { ExitCode } from "../exit-code.js";
import { openProgram } from "../open-program.js";
import { addScheduleOptions, type ScheduleFlags, scheduleOptionsFrom } from "../schedule-options.js";

interface Flags extends ScheduleFlags {
  schedule?: boolean;
  designs: string;
  maxCycles?: number;
  json?: boolean;
  csv?: boolean;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("sweep")
    .description("run programs on many designs")
    .argument("[files...]", "assembly programs (default: the workloads)")
    .requiredOption("--designs <json>", "a grid of knob values or an array of designs, as a JSON file or inline")
    .addOption(maxCyclesOption())
    .option("--json", "print the runs as JSON")
    .addOption(new Option("--csv", "print the runs as CSV").conflicts("json"))
    .option("--schedule", "schedule each program for each design; --keep and --budget imply it");
  addScheduleOptions(command).action(runSweep);
}

async function runSweep(files: string[], flags: Flags): Promise<void> {
  const { sweep } = await import("../../api/sweeps.js");
  const { sweepTables, sweepCaveats } = await import("../../views/sweep.js");
  const designs = readDesigns(flags.designs) as DesignGrid;
  const encoding = encodingToRead(designs);
  const programs =
    files.length > 0
      ? files.flatMap((file) => openOrReport(file, encoding))
      : (await import("../../api/workloads.js")).workloads;
  if (programs.length === 0) return;

  const schedules = flags.schedule || flags.keep !== undefined || flags.budget !== undefined;
  const results = await sweep(programs, designs, {
    maxCycles: flags.maxCycles,
    schedule: schedules && scheduleOptionsFrom(flags),
  });
  if (flags.csv) process.stdout.write(results.toCsv());
  else console.log(flags.json ? JSON.stringify(results) : sweepTables(results).text);

  const caveats = sweepCaveats(results).text;
  if (caveats) console.error(caveats);
  if (results.failures.length > 0) process.exitCode = ExitCode.badInput;
  else if (results.runs.some(({ status }) => status !== "halted")) process.exitCode ??= ExitCode.failure;
}

/** Course, unless no design uses it: a program may be written in a specification's own mnemonics. */
function encodingToRead(designs: DesignGrid): Encoding | undefined {
  const encodings = expandGrids(designs).map(({ encoding }) => encoding);
  return encodings.some((encoding) => !encoding || encoding.name === "course") ? undefined : encodings[0];
}

/** One bad file does not lose the others' rows. */
function openOrReport(file: string, encoding: Encoding | undefined): Program[] {
  try {
    return [openProgram(file, { encoding })];
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    console.error(printable(error.message));
    process.exitCode = ExitCode.badInput;
    return [];
  }
}
