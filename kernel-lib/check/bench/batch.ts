// One run of the simulator, on many programs. harness.v describes what goes in.
import { hex } from "../../common/format.js";
import { FLOAT_TAG, REGISTER_COUNT, type Tagged, WORD_MASK } from "../../isa/value.js";
import { ToolError } from "../../system/tools.js";
import type { Compiler } from "./compiler.js";
import type { Harness } from "./harness.js";

/** The harness speaks every 64 cycles, which take milliseconds. */
const SILENCE_MS = 2500;
const LOADING_MS = 10_000;
export const MAX_STRAYS = 256;

/** How a core is driven and read. */
export interface Habits {
  /** Whether the clock runs during reset. */
  readonly clockedReset: boolean;
  /** Whether `$finish` counts as a halt. */
  readonly finishHalts: boolean;
  /** Cycles to go on for after the halt. */
  readonly drain: number;
  /** Where a register has its tag, and the tag's value for a float. */
  readonly tag: { readonly bit: 16 | 0; readonly float: 1 | 0 };
  /** Bits to set in every register at the start, which only an experiment does. */
  readonly marker?: number;
}

export interface Job {
  readonly text: ReadonlyMap<number, number>;
  /** The words to load, which are also those to watch. */
  readonly data: ReadonlyMap<number, number>;
  readonly maxCycles: number;
}

/** Null stands for a value with x or z bits. */
export interface CoreState {
  readonly registers: readonly (Tagged | null)[];
  /** The watched words that are no longer as they were loaded. */
  readonly stored: ReadonlyMap<number, number | null>;
}

export interface CoreRun {
  readonly ending: "halted" | "running" | "halt-unknown" | "hung";
  readonly cycles: number;
  /** At the end, and after each cycle of the drain. None after a hang. */
  readonly states: readonly CoreState[];
}

export interface BatchResult {
  /** A hang ends the batch, so there can be fewer runs than jobs. */
  readonly runs: CoreRun[];
  /** Addresses that some program wrote while they were not watched. */
  readonly strays: number[];
  /** Registers to which the reset gave a value other than 0. */
  readonly presets: number[];
}

export async function runBatch(
  compiler: Compiler,
  harness: Harness,
  habits: Habits,
  jobs: readonly Job[],
): Promise<BatchResult> {
  const number = compiler.freshNumber();
  const [batch, left] = [`batch-${number}.hex`, `left-${number}.hex`];
  compiler.write({ [batch]: batchText(jobs) });
  const result: BatchResult = { runs: [], strays: [], presets: [] };
  const read = reader(result, habits);
  const silence = new AbortController();
  let watchdog = setTimeout(() => silence.abort(), LOADING_MS);
  const onLine = (line: string): void => {
    if (!line.startsWith("tacky ")) return;
    clearTimeout(watchdog);
    // Lines can be waiting when this process has been held up, so they get a turn first.
    const armed = setTimeout(() => setImmediate(() => watchdog === armed && silence.abort()), SILENCE_MS);
    watchdog = armed;
    read(line.split(" ").slice(1));
  };
  try {
    const options = { cwd: compiler.folder, signal: silence.signal, onLine };
    const args = ["-n", harness.file, `+number=${number}`, ...plusArguments(habits)];
    const log = await compiler.deadline.run("vvp", args, options);
    if (result.runs.length < jobs.length) throw compiler.refusal("The simulation ended early", complaints(log));
    result.strays.push(...wordsLeft(compiler.read(left), harness.storage.data.first));
  } catch (error) {
    if (!(error instanceof ToolError)) throw error;
    if (!silence.signal.aborted) throw compiler.refusal("Icarus cannot run this Verilog", complaints(error.log));
    if (result.runs.length < jobs.length) result.runs.push({ ending: "hung", cycles: 0, states: [] });
  } finally {
    clearTimeout(watchdog);
    compiler.remove(batch, left);
  }
  return result;
}

function batchText(jobs: readonly Job[]): string {
  const memory = (words: Job["text"]): number[] => [words.size, ...[...words].flat()];
  const numbers = jobs.flatMap(({ maxCycles, text, data }) => [maxCycles, ...memory(text), ...memory(data)]);
  return `${[jobs.length, ...numbers].map((number) => hex(number, 1)).join("\n")}\n`;
}

function plusArguments({ clockedReset, finishHalts, drain, tag, marker = 0 }: Habits): string[] {
  const values = {
    clocked_reset: clockedReset,
    finish_halts: finishHalts,
    drain,
    int_zero: ((1 - tag.float) << tag.bit) | marker,
  };
  return Object.entries(values).map(([name, value]) => `+${name}=${Number(value)}`);
}

function reader({ runs, strays, presets }: BatchResult, { tag }: Habits): (fields: string[]) => void {
  let states: CoreState[] = [];
  return ([kind, ...fields]) => {
    if (kind === "stray") strays.push(Number.parseInt(fields[0], 16));
    if (kind === "preset") presets.push(Number(fields[0]));
    if (kind === "state") states.push(readState(fields, tag));
    if (kind !== "end") return;
    const [cycles, halt] = fields;
    runs.push({
      ending: halt === "1" ? "halted" : halt === "0" ? "running" : "halt-unknown",
      cycles: Number(cycles),
      states,
    });
    states = [];
  };
}

function readState(fields: readonly string[], tag: Habits["tag"]): CoreState {
  const known = (bits: string): number | null => (/^[01]+$/.test(bits) ? Number.parseInt(bits, 2) : null);
  const tagged = (raw: number | null): Tagged | null =>
    raw === null
      ? null
      : (((raw >> tag.bit) & 1) === tag.float ? FLOAT_TAG : 0) | (tag.bit === 0 ? raw >> 1 : raw & WORD_MASK);
  const stores = fields.slice(REGISTER_COUNT).map((field) => field.split("="));
  return {
    registers: fields.slice(0, REGISTER_COUNT).map(known).map(tagged),
    stored: new Map(stores.map(([address, bits]) => [Number.parseInt(address, 16), known(bits)])),
  };
}

/** The addresses of the first words that are not zero. */
function wordsLeft(memory: string, first: number): number[] {
  const words = memory.replace(/\/\/.*\r?\n/g, "");
  const lineLength = words.indexOf("\n") + 1;
  const addresses: number[] = [];
  for (const { index } of words.matchAll(/[^0\s].*/g))
    if (addresses.push(first + Math.floor(index / lineLength)) === MAX_STRAYS) break;
  return addresses;
}

function complaints(log: string): string {
  return log.replace(/^(tacky |harness-|.*zeros\.hex).*\n/gm, "");
}
