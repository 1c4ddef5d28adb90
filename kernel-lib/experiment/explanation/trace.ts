// The words that a run completed, with their values. The run is replayed, so nothing is stored that is not asked for.
import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import type { Execution } from "../../machine/execution.js";
import { describeRegisters, type Value } from "../../machine/state.js";
import type { Run } from "../../pipeline/simulate.js";
import { nextCompletion } from "./completions.js";
import { type Condition, conditionOf } from "./condition.js";
import { languageFor } from "./language.js";
import { type Operation, operationsOf } from "./operations.js";
import { replayed } from "./replay.js";
import { SourceMap, type WordName } from "./source-map.js";
import { watchOf } from "./watch.js";
import { type CycleRange, type CycleWindow, checkWholeNumber, rangeOf, WINDOW_OPTIONS } from "./window.js";

export interface TraceOptions extends CycleWindow {
  /** Keeps only the words of these source lines. */
  readonly lines?: number | readonly number[];
  /** Keeps only the words that write one of these: a register ("$2"), a label ("xs"), a word ("xs[3]") or an address. */
  readonly writes?: string | number | readonly (string | number)[];
  /** Ends at the first word of which this holds: "overflow", a write such as "$2 < 0", or a function. */
  readonly until?: string | ((word: TracedWord) => unknown);
  /** A program compiled from C is traced by its C lines, unless this is "assembly". */
  readonly source?: "c" | "assembly";
  /** Keeps only the last so many words. With `until`, 10 by default. */
  readonly last?: number;
}

export const TRACE_OPTIONS = [...WINDOW_OPTIONS, "lines", "writes", "until", "last", "source"] as const;

export interface TracedWord extends WordName {
  /** The cycle in which it completed. */
  readonly cycle: number;
  readonly operations: readonly Operation[];
  /** As it left them. */
  readonly registers: readonly Value[];
}

/** A trace that is worked out as it is read. */
export interface Tracing extends CycleRange {
  readonly source: SourceMap;
  /** Once they are used up, returns whether `until` was met, or null without one. */
  readonly words: Generator<TracedWord, boolean | null>;
}

export interface TraceData extends CycleRange {
  readonly words: readonly TracedWord[];
  /** Whether the last word meets `until`. Null without one. */
  readonly met: boolean | null;
  /** False if there were more words than a trace keeps. */
  readonly complete: boolean;
}

const LEAD_UP = 10;
const MOST_WORDS = 100_000;

export function tracing(run: Run, options: TraceOptions): Tracing {
  const { until, last = until === undefined ? undefined : LEAD_UP } = options;
  checkWholeNumber("last", last);
  if (!["undefined", "string", "function"].includes(typeof until))
    throw new InputError('until must be a condition, such as "$2 < 0", or a function of a word.');
  const source = new SourceMap(run.program, languageFor(run.program, options.source));
  const filters = [...lineFilter(options.lines, source), ...writeFilter(options.writes, run)];
  const selection: Selection = {
    keeps: (execution) => filters.every((filter) => filter(execution)),
    stopsAt: typeof until === "string" ? conditionOf(until, run.program) : undefined,
    stopsAfter: typeof until === "function" ? until : undefined,
    startsWithFetched: (options.label ?? options.address) !== undefined,
  };
  const range = rangeOf(run, options, Number.POSITIVE_INFINITY);
  const words = completedWords(run, range, selection, source);
  return { ...range, source, words: last === undefined ? words : lastOf(words, last) };
}

export function collected({ from, to, words: pending }: Tracing): TraceData {
  const words: TracedWord[] = [];
  let next = pending.next();
  for (; !next.done; next = pending.next()) {
    if (words.length === MOST_WORDS) return { from, to: next.value.cycle - 1, words, met: null, complete: false };
    words.push(next.value);
  }
  return { from, to: next.value ? words[words.length - 1].cycle : to, words, met: next.value, complete: true };
}

interface Selection {
  readonly keeps: Condition;
  readonly stopsAt: Condition | undefined;
  readonly stopsAfter: ((word: TracedWord) => unknown) | undefined;
  /** A window from a label starts as that word is fetched, while older words are yet to complete. */
  readonly startsWithFetched: boolean;
}

function* completedWords(
  run: Run,
  { from, to }: CycleRange,
  selection: Selection,
  source: SourceMap,
): Tracing["words"] {
  const { keeps, stopsAt, stopsAfter, startsWithFetched } = selection;
  const core = replayed(run, from - 1);
  const firstId = startsWithFetched ? core.fetchId : 0;
  const look = (execution: Execution): { operations: Operation[]; kept: boolean; stops: boolean } | undefined => {
    if (core.write.id < firstId) return undefined;
    const [kept, stops] = [keeps(execution), stopsAt?.(execution) ?? false];
    return kept || stops || stopsAfter ? { operations: operationsOf(execution, source), kept, stops } : undefined;
  };

  for (let found = nextCompletion(core, to, look); found; found = nextCompletion(core, to, look)) {
    const { lastCompleted: address, registers } = core.machine;
    const word = {
      cycle: core.cycle,
      ...source.nameOf(address),
      operations: found.operations,
      registers: describeRegisters(registers),
    };
    const stops = found.stops || Boolean(stopsAfter?.(word));
    if (found.kept || stops) yield word;
    if (stops) return true;
  }
  return stopsAt || stopsAfter ? false : null;
}

function* lastOf(words: Tracing["words"], count: number): Tracing["words"] {
  const latest: TracedWord[] = [];
  let next = words.next();
  for (; !next.done; next = words.next()) {
    if (latest.push(next.value) > 2 * count) latest.splice(0, count);
  }
  yield* latest.slice(-count);
  return next.value;
}

function lineFilter(lines: TraceOptions["lines"], source: SourceMap): Condition[] {
  if (lines === undefined) return [];
  const wanted = [lines].flat();
  for (const line of wanted) checkWholeNumber("A line", line);
  const addresses = new Set(wanted.flatMap((line) => source.addressesOn(line)));
  if (addresses.size === 0)
    throw new InputError(`There is no instruction on line ${listed(wanted.slice(0, 10).map(String), "or")}.`);
  return [({ address }) => addresses.has(address)];
}

function writeFilter(writes: TraceOptions["writes"], { program }: Run): Condition[] {
  if (writes === undefined) return [];
  const watches = [writes].flat().map((place) => watchOf(place, program));
  return [(execution) => watches.some((watch) => watch(execution) !== undefined)];
}
