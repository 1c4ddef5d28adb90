import type { Command } from "commander";
import type { CheckOptions } from "../../api/check.js";
import { InputError } from "../../common/errors.js";
import { addCoreOptions, addProgramOptions, wholeNumber } from "../core-options.js";
import { ExitCode } from "../exit-code.js";
import { openEncoding } from "../open-program.js";

interface Flags extends CheckOptions {
  encoding: string;
  timeout?: number;
  json?: boolean;
  chart?: string;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("check")
    .description("test your own Verilog core with Icarus, and shrink each failure to a few words")
    .argument("<files...>", "the core's Verilog files, which are only read")
    .option("--encoding <encoding>", "course, grouped, short, or a .json or .aik file", "course");
  addProgramOptions(command)
    .option("--timeout <seconds>", "stop after this long (default: 50)", wholeNumber(1))
    .option("--chart <file>", "chart the cycles of a core that passes, as .svg or .html")
    .option("--json", "print the report as JSON");
  addCoreOptions(command).action(check);
}

async function check(files: string[], { json, chart, timeout, ...options }: Flags): Promise<void> {
  const { checkChart, checkCore } = await import("../../api/check.js");
  const { checkView } = await import("../../views/check.js");
  if (chart !== undefined && !/\.(svg|html)$/i.test(chart))
    throw new InputError(`The chart's name must end in .svg or .html, which ${chart} does not.`);
  const encoding = openEncoding(options.encoding);

  const report = await checkCore(files, { ...options, encoding, timeoutSeconds: timeout });
  console.log(json ? JSON.stringify(report) : checkView(report).text);
  if (!report.passed) process.exitCode = ExitCode.failure;
  if (chart === undefined) return;
  if (report.speed) (await checkChart(report)).save(chart);
  else console.error("No chart was written, as no cycles were measured.");
}
