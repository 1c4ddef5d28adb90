// `--trace`, and the flags that say which words it shows.
import { once } from "node:events";
import { type Command, InvalidArgumentError } from "commander";
import { collected, TRACE_OPTIONS, type TraceOptions, tracing } from "../experiment/explanation/trace.js";
import type { Run } from "../pipeline/simulate.js";
import { traceLines } from "../views/trace.js";

export interface TraceFlags extends TraceOptions {
  trace?: boolean;
}

const LONGEST_RANGE = 100_000;

export function addTraceOptions(command: Command): Command {
  return command
    .optionsGroup("Trace (each of these implies --trace):")
    .option("--trace", "first print each completed word, with its values")
    .option("--from <cycle>", "start at this cycle", wholeNumber)
    .option("--label <label>", "start at the word with this label")
    .option("--address <address>", "start at the word at this address", wholeNumber)
    .option("--arrival <n>", "which time it is reached", wholeNumber)
    .option("--to <cycle>", "end at this cycle", wholeNumber)
    .option("--cycles <n>", "end after this many cycles", wholeNumber)
    .option("--lines <lines>", "keep only these lines, as in 7,12-15", lineNumbers)
    .option("--writes <places>", "keep only the writes to these registers or labels, as in '$2,xs'", (text) =>
      text.split(","),
    )
    .option("--until <condition>", "end where this holds: overflow, or a write such as '$2 < 0'")
    .option("--last <n>", "keep only the last words (default with --until: 10)", wholeNumber)
    .option("--source <language>", "for a C program, whose lines are meant: c (the default) or assembly")
    .optionsGroup("Options:");
}

/** Undefined if no trace is asked for. */
export function traceOptionsFrom(flags: TraceFlags): TraceOptions | undefined {
  const given = TRACE_OPTIONS.filter((name) => flags[name] !== undefined).map((name) => [name, flags[name]]);
  return flags.trace || given.length > 0 ? Object.fromEntries(given) : undefined;
}

/** Prints as it goes, and no faster than the reader takes it, so a trace of any length fits in memory. */
export async function printTrace(run: Run, options: TraceOptions): Promise<void> {
  for (const line of traceLines(run, tracing(run, options))) {
    if (!process.stdout.write(`${line}\n`)) await once(process.stdout, "drain");
  }
  console.log();
}

export function traceJson(run: Run, options: TraceOptions): object {
  return collected(tracing(run, options));
}

function wholeNumber(text: string): number {
  const number = Number(text.replace(/(?<=\d)[_,](?=\d{3})/g, ""));
  if (text.trim() === "" || !Number.isSafeInteger(number)) throw new InvalidArgumentError("It must be a whole number.");
  return number;
}

function lineNumbers(text: string): number[] {
  return text.split(",").flatMap((part) => {
    const [, first, last = first] = /^\s*(\d+)(?:-(\d+))?\s*$/.exec(part) ?? [];
    const length = Number(last) - Number(first) + 1;
    if (!(length > 0)) throw new InvalidArgumentError("It must be line numbers or ranges of them, as in 7,12-15.");
    return Array.from({ length: Math.min(length, LONGEST_RANGE) }, (_, index) => Number(first) + index);
  });
}
