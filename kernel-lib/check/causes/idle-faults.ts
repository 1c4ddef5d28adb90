// A no-op, or a `pre` that nothing uses, should leave no trace. If the program passes with something else that does
// nothing in its place, then it does leave one.
import { hex, listed } from "../../common/format.js";
import { formatWord } from "../../encoding/disassemble.js";
import { isNoop, type Word } from "../../isa/word.js";
import {
  type Line,
  type Listing,
  NO_OP,
  PADDING,
  setsPrefix,
  spaced,
  spliced,
  wide,
  withIdentities,
  withoutNoOps,
} from "../programs/listing.js";
import type { TestCase } from "../programs/test-case.js";
import type { Step } from "../programs/trace.js";
import type { Subject } from "../subject.js";
import type { Verdict } from "../verdict.js";
import { type Diagnosis, passing, quoted, unitOf } from "./diagnosis.js";

const NO_OP_LINE: Line = { kind: "word", word: NO_OP };

interface Substitution {
  readonly step: Step;
  readonly line: Line;
  readonly name: string;
}

export async function diagnoseIdle(
  subject: Subject,
  verdict: Verdict,
  failsPadded: boolean,
): Promise<Diagnosis | undefined> {
  const { test } = verdict;
  const { listing, steps } = test;
  const lastBusy = steps.slice(0, -1).map(isIdle).lastIndexOf(false);
  const tries = steps
    .slice(Math.max(lastBusy, 0), -1)
    .reverse()
    .slice(0, PADDING + 1)
    .flatMap((step) => substitutions(verdict, step));
  const changed = tries.map(({ step, line }) => spliced(listing, step.index, 1, line));
  // Without its padding, the shrunk program may meet a hazard of the core as well.
  const cured = await passing(subject, [...changed, ...(failsPadded ? changed.map(spaced) : [])]);
  const cure = [...tries, ...tries].find((_, index) => cured[index]);
  if (!cure) return undefined;

  const { step } = cure;
  const earlier = steps.slice(0, steps.indexOf(step));
  const leader = earlier.filter((each) => !isIdle(each)).at(-1) ?? earlier.at(-1);
  const harmless = isPrefix(step) ? cure.line : lastPrefix(listing, step);
  const [apart] = await passing(subject, [spliced(listing, step.index, 0, ...new Array<Line>(PADDING).fill(harmless))]);
  const behind = apart ? leader : undefined;
  const distance = behind ? steps.indexOf(step) - steps.indexOf(behind) : 0;

  const places = verdict.differences.map(({ place }) => place);
  const culprit = isPrefix(step)
    ? quoted(step)
    : step.operations.length > 0
      ? `The no-op in ${quoted(step)}`
      : `The no-op "${formatWord(step.word)}" at 0x${hex(step.address)}`;
  const effect =
    verdict.run.ending === "halted" ? `changes ${listed(places.slice(0, 4))}` : "keeps the core from halting";
  const when = behind
    ? ` when it comes ${distance > 1 ? `${distance} words` : "straight"} behind ${quoted(behind)}`
    : "";
  const message = `${culprit} ${effect}${when}: the program passes with ${cure.name} in its place.`;

  const isLike = (other: Step): boolean =>
    isPrefix(step) ? isPrefix(other) : noOpSlots(other.word).some((slot) => noOpSlots(step.word).includes(slot));
  const units = behind?.operations.map(unitOf) ?? [];
  const leads = ({ operations }: Step): boolean =>
    operations.some(
      (each) =>
        units.includes(unitOf(each)) || (!isPrefix(step) && each.writes.some((place) => places.includes(place))),
    );
  const covers = (other: TestCase): boolean =>
    other.steps.some(
      (each, time) =>
        isLike(each) && (!behind || other.steps.slice(Math.max(0, time - distance - 1), time).some(leads)),
    );
  if (isPrefix(step)) return { cause: { kind: behind ? "neighbours" : "instruction", message }, covers };
  return { cause: { kind: "no-op-writes", message }, covers, detour: withoutNoOps };
}

function substitutions({ test: { listing }, differences }: Verdict, step: Step): Substitution[] {
  const identities = (word: Word): Line => ({ kind: "word", word: withIdentities(word) });
  if (isPrefix(step))
    return [
      { step, line: NO_OP_LINE, name: "a no-op" },
      { step, line: identities(NO_OP), name: '"or $0, or $1"' },
    ];
  if (isIdle(step)) return [{ step, line: lastPrefix(listing, step), name: "a pre" }];
  // An `or` may also cure a hazard of the other slot, by making the word wait.
  const [slot] = noOpSlots(step.word);
  const onlyItsOwn = differences.length > 0 && differences.every(({ place }) => place === `$${slot}`);
  const written = step.operations.some(({ writes }) => writes.includes(`$${slot}`));
  return onlyItsOwn && !written ? [{ step, line: identities(step.word), name: `"or $${slot}"` }] : [];
}

function lastPrefix({ lines }: Listing, { index }: Step): Line {
  return lines.slice(0, index).filter(setsPrefix).at(-1) ?? wide("pre", 0);
}

function isIdle({ operations }: Step): boolean {
  return operations.every(({ role }) => role === "prefix");
}

function isPrefix({ operations }: Step): boolean {
  return operations[0]?.role === "prefix";
}

function noOpSlots(word: Word): number[] {
  return word.kind === "packed" ? [0, 1].filter((slot) => isNoop(word.slots[slot], slot)) : [];
}
