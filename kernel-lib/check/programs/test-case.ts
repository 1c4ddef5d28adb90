// Decides whether a program is a fair test of a core. Every program passes through here, shrunk ones too.
import { encode } from "../../encoding/codec.js";
import type { Encoding } from "../../encoding/encoding.js";
import type { IntegerOptions } from "../../isa/integer.js";
import { WORD_MASK } from "../../isa/value.js";
import { instructionsIn, isNoop } from "../../isa/word.js";
import { hazardsIn } from "./hazards.js";
import { type Filler, type Layout, layOut, type PlacedWord } from "./layout.js";
import { type Listing, NO_OP, PADDING, wide } from "./listing.js";
import { type Skip, skippedMnemonics } from "./skips.js";
import { type Operation, type Step, slotsInteract, type Trace, traceOf } from "./trace.js";

/** Padding that is loaded behind a program's last word, for a core that fetches ahead or runs on after `sys`. */
const TAIL_WORDS = 32;
const MAX_STEPS = 6000;

/** What a core is meant to do, and what it has room for. */
export interface Rules extends IntegerOptions {
  readonly encoding: Encoding;
  readonly skip: readonly Skip[];
  readonly textWords: number;
  readonly dataWords: number;
  readonly unified: boolean;
  readonly filler: Filler;
  /** Whether a program may count on `pre` being 0 at the start. */
  readonly prefixIsReset: boolean;
}

export interface TestCase extends Layout, Trace {
  readonly listing: Listing;
  /** The text memory, with the tail. */
  readonly text: ReadonlyMap<number, number>;
  readonly unified: boolean;
}

/** Why a program is no fair test, where one word is to blame. */
export interface Objection {
  readonly step?: Step;
  /** A load or store whose address the core has no room for. */
  readonly misplaced?: Operation;
}

export function testCaseOf(listing: Listing, rules: Rules): TestCase | undefined {
  const verdict = examine(listing, rules);
  return "listing" in verdict ? verdict : undefined;
}

export function examine(listing: Listing, rules: Rules, maxSteps: number = MAX_STEPS): TestCase | Objection {
  const layout = layOut(listing, rules.encoding, rules.filler);
  if (!layout || usesSkipped(layout, rules)) return {};
  const text = withTail(layout, rules);
  const isData = (address: number): boolean => address < rules.dataWords && !(rules.unified && text.has(address));
  if (layout.program.text.some(({ address }) => address >= rules.textWords)) return {};
  if (!listing.data.every(({ address }) => isData(address))) return {};

  const trace = traceOf(layout, rules, maxSteps);
  for (const step of trace.steps) {
    const misplaced = step.operations.find(({ dataAddress }) => dataAddress !== undefined && !isData(dataAddress));
    if (misplaced || isOpen(step) || (rules.skip.includes("slots") && slotsInteract(step))) return { step, misplaced };
  }
  if (!trace.halted || (!rules.prefixIsReset && needsResetPrefix(trace))) return {};
  if (rules.skip.includes("hazards") && hazardsIn(trace).some(({ place }) => place !== "pre")) return {};
  return { ...layout, ...trace, listing, text, unified: rules.unified };
}

/** The words close behind a jump or a `sys`, but for padding. */
export function shadowOf({ placed, listing }: TestCase, { address }: Step): PlacedWord[] {
  const behind = Array.from({ length: PADDING }, (_, offset) => placed.get(address + 1 + offset));
  return behind.filter((word) => word !== undefined).filter(({ index }) => listing.lines[index].kind === "word");
}

/** What the instruction set leaves open, and division by zero, on which real cores differ. */
function isOpen({ operations }: Step): boolean {
  if (operations.some(({ role, operand }) => role === "divide" && (operand & WORD_MASK) === 0)) return true;
  const [first, second] = operations;
  if (!second) return false;
  return (
    first.writes.some((place) => second.writes.includes(place)) || (first.role === "jump" && second.role === "jump")
  );
}

export function needsResetPrefix({ steps }: Trace): boolean {
  const first = steps
    .flatMap(({ operations }) => operations)
    .find(({ reads, writes }) => [...reads, ...writes].includes("pre"));
  return first !== undefined && first.role !== "prefix";
}

function usesSkipped({ placed }: Layout, { skip }: Rules): boolean {
  const skipped = skippedMnemonics(skip);
  return [...placed.values()].some(({ word }) =>
    instructionsIn(word).some(
      (instruction, slot) => skipped.includes(instruction.mnemonic) && !isNoop(instruction, slot),
    ),
  );
}

function withTail({ program }: Layout, { encoding, filler, textWords }: Rules): Map<number, number> {
  const padding = encode(filler === "no-op" ? NO_OP : wide("pre", 0).word, encoding);
  const text = new Map(program.text.map(({ address, bits }) => [address, bits]));
  for (const { address } of program.text) {
    const end = Math.min(address + TAIL_WORDS, textWords - 1);
    for (let next = address + 1; next <= end && !text.has(next); next++) text.set(next, padding);
  }
  return text;
}
