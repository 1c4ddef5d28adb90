import { type Command, InvalidArgumentError } from "commander";
import type { CheckOptions } from "../../api/check.js";
import { SKIP_GROUPS } from "../../check/programs/skips.js";
import { InputError } from "../../common/errors.js";
import { ExitCode } from "../exit-code.js";
import { openEncoding } from "../open-program.js";

interface Flags extends CheckOptions {
  encoding: string;
  timeout?: number;
  json?: boolean;
  chart?: string;
}

export function register(tacky: Command): void {
  const gather = (text: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...text.split(",").map((name) => name.trim()),
  ];
  tacky
    .command("check")
    .description("test your own Verilog core with Icarus, and shrink each failure to a few words")
    .argument("<files...>", "the core's Verilog files, which are only read")
    .option("--encoding <encoding>", "course, grouped, short, or a .json or .aik file", "course")
    .option("--skip <groups>", `leave out ${SKIP_GROUPS.join(", ")} or single instructions, parted by commas`, gather)
    .option("--int-divide <kind>", "what div is meant to be: unsigned (the default) or signed")
    .option("--right-shift <kind>", "what sh is meant to be: logical (the default) or arithmetic")
    .option("--random <n>", "how many random programs to run (default: 60)", wholeNumber(0))
    .option("--seed <n>", "the seed of the first (default: 1)", wholeNumber(0))
    .option("--max-failures <n>", "stop at this many distinct failures (default: 6)", wholeNumber(1))
    .option("--timeout <seconds>", "stop after this long (default: 50)", wholeNumber(1))
    .option("--chart <file>", "chart the cycles of a core that passes, as .svg or .html")
    .option("--json", "print the report as JSON")
    .optionsGroup("Where the design leaves a doubt:")
    .option("--top <module>", "the top module (default: processor)")
    .option("--registers <array>", "the register file, such as decode.regs")
    .option("--text <array>", "the instruction memory")
    .option("--data <array>", "the data memory; for a unified memory, the same as --text")
    .action(check);
}

function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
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
