import type { CheckFailure, CheckReport } from "../check/report.js";
import { InputError } from "../common/errors.js";
import { type Figure, interruptibleAsync, progressBar, showable, shown } from "../jupyter/display.js";
import { answer } from "../notes/submission/channel.js";
import { checkChartView } from "../views/charts/check.js";
import { checkView } from "../views/check.js";
import { type CheckOptions, checkPlanOf, expectFiles } from "./check-options.js";

export type { CheckFailure, CheckOptions, CheckReport };

/** Tests a Verilog core with Icarus, and shrinks each failure. Give paths, or the files' texts by their names. */
export async function checkCore(
  files: string | readonly string[] | Readonly<Record<string, string>>,
  options: CheckOptions = {},
): Promise<CheckReport> {
  const plan = checkPlanOf(options);
  const coreFiles = expectFiles(files);
  const { runCheck } = await import("../check/check.js");
  const bar = progressBar("Check");
  try {
    const report = await interruptibleAsync(
      (stop) => runCheck(coreFiles, { ...plan, signal: stop, onProgress: bar.update }),
      plan.signal,
    );
    answer("check", report);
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
