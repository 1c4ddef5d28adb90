import { quoted } from "../../assembler/lexer.js";
import { InputError } from "../../common/errors.js";
import { counted, grouped, hex, listed } from "../../common/format.js";
import { didYouMean } from "../../common/suggest.js";
import { NOTHING } from "../../machine/decoded-word.js";
import { Core, Motion } from "../../pipeline/core.js";
import type { Run } from "../../pipeline/simulate.js";
import { checkCycleIn } from "./replay.js";
import { SourceMap } from "./source-map.js";

/** A stretch of a run. It starts at `from`, a `label` or an `address`, and ends at `to` or after `cycles`. */
export interface CycleWindow {
  /** The first cycle. A run starts with cycle 1. */
  readonly from?: number;
  /** Starts with the cycle in which the word at this label, or this address, is fetched. */
  readonly label?: string;
  readonly address?: number;
  /** Which arrival there, counting from 1. A fetch on a wrong path is no arrival. */
  readonly arrival?: number;
  /** The last cycle. */
  readonly to?: number;
  readonly cycles?: number;
}

export const WINDOW_OPTIONS = ["from", "label", "address", "arrival", "to", "cycles"] as const;

/** Both ends are included. */
export interface CycleRange {
  readonly from: number;
  readonly to: number;
}

/** More than the words that a pipeline can hold. */
const IN_FLIGHT = 8;

/** The cycles that a window means, cut off at the end of the run. It is `usualCycles` long unless it says otherwise. */
export function rangeOf(run: Run, window: CycleWindow, usualCycles: number): CycleRange {
  checkWindow(window);
  const from = firstCycle(run, window);
  checkCycleIn(run, from);
  const to = window.to ?? from + (window.cycles ?? usualCycles) - 1;
  if (to < from) throw new InputError(`The window ends at cycle ${grouped(to)}, before it starts at ${grouped(from)}.`);
  return { from, to: Math.min(to, run.cycles) };
}

export function checkWholeNumber(name: string, value: unknown, least: number = 1): void {
  if (value === undefined || (Number.isSafeInteger(value) && (value as number) >= least)) return;
  const given = typeof value === "string" ? quoted(value) : String(value);
  throw new InputError(`${name} must be a whole number of at least ${least}, not ${given}.`);
}

function checkWindow({ from, label, address, arrival, to, cycles }: CycleWindow): void {
  if (typeof from === "string") throw new InputError(`from is a cycle. For a label, write { label: ${quoted(from)} }.`);
  for (const [name, value] of Object.entries({ from, arrival, to, cycles })) checkWholeNumber(name, value);
  checkWholeNumber("address", address, 0);
  if (label !== undefined && typeof label !== "string") throw new InputError('label must be a name, such as "loop".');
  if ([from, label, address].filter((start) => start !== undefined).length > 1)
    throw new InputError("A window has one start: give only one of from, label and address.");
  if (to !== undefined && cycles !== undefined) throw new InputError("A window has one end: give to or cycles.");
  if (arrival !== undefined && (label ?? address) === undefined)
    throw new InputError("arrival needs a label or an address to arrive at.");
}

function firstCycle(run: Run, { from = 1, label, address, arrival = 1 }: CycleWindow): number {
  if (label !== undefined) return arrivalCycle(run, addressOf(run, label), arrival, quoted(label));
  return address === undefined ? from : arrivalCycle(run, address, arrival, `0x${hex(address)}`);
}

function addressOf({ program }: Run, label: string): number {
  const { labels } = new SourceMap(program);
  const address = labels.get(label);
  if (address !== undefined) return address;
  if (program.source === undefined)
    throw new InputError(`${program.name} was read from VMEM and has no labels. Give an address instead.`);
  const few = labels.size > 0 && labels.size <= 10 ? ` The program has ${listed([...labels.keys()].map(quoted))}.` : "";
  throw new InputError(`No instruction has the label ${quoted(label)}.${didYouMean(label, labels.keys()) || few}`);
}

/** A word has arrived once it is in Execute, where nothing can squash it. */
function arrivalCycle({ program, design, cycles }: Run, address: number, wanted: number, place: string): number {
  const core = new Core(program, design);
  const fetchedIn = new Float64Array(IN_FLIGHT).fill(1);
  let arrivals = 0;
  while (core.cycle < cycles) {
    const { fetchId } = core;
    if (core.tick() === Motion.frozen) continue;
    if (core.fetchId !== fetchId) fetchedIn[core.fetchId % IN_FLIGHT] = core.cycle + 1;
    const { execute } = core;
    if (execute.word !== NOTHING && execute.address === address && ++arrivals === wanted)
      return fetchedIn[execute.id % IN_FLIGHT];
  }
  if (arrivals === 0) throw new InputError(`The run never arrives at ${place}.`);
  throw new InputError(`The run arrives at ${place} ${counted(arrivals, "time")}, not ${grouped(wanted)}.`);
}
