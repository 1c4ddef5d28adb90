import { type Command, Option } from "commander";
import { InputError } from "../../common/errors.js";
import { printable } from "../../common/format.js";
import type { SynthesisOptions } from "../../hardware/synthesis/synthesize.js";
import { type Design, designLabel, recordOf } from "../../pipeline/design.js";
import { ToolError } from "../../system/tools.js";
import type { View } from "../../views/view.js";
import { addDesignOptions, type DesignFlags, designFrom } from "../design-options.js";
import { ExitCode } from "../exit-code.js";

const STOP_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

interface Flags extends DesignFlags {
  seeds?: number;
  force?: boolean;
  keep?: string;
  timeout?: number;
  list?: boolean;
  shipped?: boolean;
  json?: boolean;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("synth")
    .description("measure a design's area, clock rate and critical path on an iCE40 HX8K")
    .option("--seeds <n>", "how many placements to try (default: 3)", Number)
    .option("--force", "measure even if the cache has the design")
    .option("--keep <dir>", "leave the tools' inputs, reports and logs in this folder, if they run")
    .option("--timeout <seconds>", "the longest that one run of a tool may take (default: 1800)", Number)
    .addOption(
      new Option("--list", "list the measured designs").conflicts(["seeds", "force", "keep", "timeout", "shipped"]),
    )
    .option("--shipped", "remake the library's own entries that are missing or stale; with --force, all of them")
    .option("--json", "print JSON");
  addDesignOptions(command).action(synth);
}

async function synth(flags: Flags): Promise<void> {
  const { seeds, force, keep, timeout: timeoutSeconds } = flags;
  // The tools are in a process group of their own, so a signal to ours would leave them running.
  const controller = new AbortController();
  for (const name of STOP_SIGNALS) process.once(name, () => controller.abort());
  try {
    const { data, view } = await answer(flags, { seeds, force, keep, timeoutSeconds, signal: controller.signal });
    console.log(flags.json ? JSON.stringify(data) : view.text);
  } catch (error) {
    if (error instanceof ToolError) console.error(printable(error.message));
    else if (error instanceof InputError || !controller.signal.aborted) throw error;
    process.exitCode = ExitCode.failure;
  }
}

async function answer(flags: Flags, options: SynthesisOptions): Promise<{ data: unknown; view: View }> {
  const { costOf, measuredDesigns, synthesize } = await import("../../api/cost.js");
  const { withProgress } = await import("../../api/synthesis-progress.js");
  const { remakeShipped } = await import("../../hardware/synthesis/synthesize.js");
  const { costListView, costView } = await import("../../views/cost.js");
  const design = designFrom(flags);
  if (!flags.list && !flags.shipped) {
    const cost = await synthesize(design, options);
    return { data: cost, view: costView(cost) };
  }
  if (Object.keys(design).length > 0) throw new InputError(`--${flags.list ? "list" : "shipped"} takes no design.`);
  const costs = flags.list
    ? measuredDesigns().flatMap((each) => costOf(each) ?? [])
    : await withProgress((onProgress) => remakeShipped({ ...options, onProgress }, announce));
  return { data: costs, view: costListView(costs) };
}

function announce(design: Design, place: number, total: number): void {
  console.error(`Design ${place} of ${total}: ${designLabel(recordOf(design))}`);
}
