import type { Command } from "commander";
import { printable } from "../../common/format.js";
import { resolveDesign } from "../../pipeline/design.js";
import { refuseInputs, refuseObstacles, saveFiles } from "../../system/save.js";
import { addDesignOptions, type DesignFlags, designFrom } from "../design-options.js";
import { openProgram } from "../open-program.js";
import { addScheduleOptions, type ScheduleFlags, scheduleOptionsFrom } from "../schedule-options.js";

interface Flags extends DesignFlags, ScheduleFlags {
  out?: string;
  data?: string;
  compare?: boolean;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("schedule")
    .description("pack and schedule a program for a design")
    .argument("<file>", "assembly, or the text memory as .vmem")
    .option("--data <file>", "the data memory of a .vmem program")
    .option("--out <file>", "write the assembly here instead of to standard output")
    .option("--compare", "print it beside the original, with what moved and the cycles of each line");
  addDesignOptions(addScheduleOptions(command)).action(schedule);
}

async function schedule(file: string, flags: Flags): Promise<void> {
  const { placed } = await import("../../scheduler/note.js");
  const { parseScheduleOptions } = await import("../../scheduler/options.js");
  const { scheduleProgram } = await import("../../scheduler/schedule.js");
  const { gain, scheduleView } = await import("../../views/schedule.js");
  const design = resolveDesign(designFrom(flags));
  const options = parseScheduleOptions(scheduleOptionsFrom(flags));
  const outputs = flags.out === undefined ? [] : [flags.out];
  refuseInputs(outputs, [file, ...(flags.data === undefined ? [] : [flags.data])]);
  refuseObstacles(outputs);

  const program = openProgram(file, { design, data: flags.data });
  const scheduled = scheduleProgram(program, design, options);
  const content = `${scheduled.program.source?.trimEnd()}\n`;
  saveFiles(outputs.map((path) => ({ path, content })));
  if (flags.compare) console.log(scheduleView({ ...scheduled, notes: [] }, design).text);
  else if (flags.out === undefined) process.stdout.write(content);
  for (const note of scheduled.notes) console.error(printable(placed(note, program)));
  if (!flags.compare) console.error(printable(`${file}: ${gain(scheduled)}.`));
}
