// What a stranger's core may do. It is judged by what Icarus made of it, which no spelling can disguise.
import { InputError } from "../../common/errors.js";
import { grouped } from "../../common/format.js";
import { PRINTS } from "../verilog/adapt.js";
import { type Sources, WORKING_COPY } from "../verilog/sources.js";
import type { Shapes } from "./shapes.js";

const MAX_STATE_BITS = 2 ** 27;

/** None of these can open a file or start a program. */
const HARMLESS = new Set(
  `time stime realtime simtime timeformat printtimescale random urandom urandom_range dist_uniform signed unsigned
  bits size clog2 itor rtoi bitstoreal realtobits sformat sformatf swrite swriteb swriteh swriteo sscanf
  test$plusargs value$plusargs countbits countones onehot onehot0 isunknown high low left right increment dimensions
  unpacked_dimensions pow sqrt ln log10 exp ceil floor abs min max sin cos tan feof fgetc fgets fscanf fread ferror
  ivl_enum_method$next ivl_enum_method$prev ivl_enum_method$name ivl_string_method$len`
    .split(/\s+/)
    .map((name) => `$${name}`),
);

const CALL = /(?:%vpi_call|%vpi_func|\.sfunc)\S* (\d+) (\d+) "([^"]*)"(, "memory-\d+\.vmem",)?/g;

/** Refuses a compiled harness in which the core calls anything else. */
export function guardCalls(compiled: string, sources: Sources): void {
  const files = compiled.slice(compiled.lastIndexOf("\n:file_names")).match(/".*"/g) ?? [];
  for (const [, file, line, task, ourTable] of compiled.matchAll(CALL)) {
    const isOurs = /^"(\.\/)?harness\.v"$/.test(files[Number(file)]);
    if (isOurs || HARMLESS.has(task) || PRINTS.test(task) || (ourTable && /^\$readmem[bh]$/.test(task))) continue;
    const deed = task === "$system" ? "runs a command" : "could reach a file outside the submission";
    const message = sources.explain(`${WORKING_COPY}:${line}: ${task} ${deed}.`);
    throw new InputError(`The core was not run, as it calls a task that is not allowed:\n${message}`);
  }
}

/** Refuses a core that could tamper with its test. */
export function guardNames(sources: Sources): void {
  const line = sources.expansion.text.split("\n").findIndex((text) => text.includes("tacky_check")) + 1;
  if (line > 0)
    throw new InputError(`The core was not run, as it reaches into the testbench at ${sources.placeOf(line)}.`);
}

/** Refuses a core whose simulation would fill the machine's memory. */
export function guardSize({ variables, arrays }: Shapes): void {
  const sizes = [
    ...variables.map(({ width }) => width),
    ...arrays.map(({ width, words }) => Math.max(width, 64) * words),
  ];
  if (sizes.reduce((sum, bits) => sum + bits, 0) > MAX_STATE_BITS)
    throw new InputError(
      `The core was not run, as its variables take more than ${grouped(MAX_STATE_BITS / 2 ** 23)} MiB.`,
    );
}
