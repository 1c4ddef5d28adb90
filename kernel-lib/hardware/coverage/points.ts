// The coverage plan: every point that a design can reach, and the names that they go by.
import { wideParts } from "../../encoding/forms.js";
import { INSTRUCTIONS, type Mnemonic, type Operand, PACKED_MNEMONICS } from "../../isa/instructions.js";
import type { ValueType } from "../../isa/value.js";
import { CAUSE_NAMES, CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Design } from "../../pipeline/design.js";
import { timingOf } from "../../pipeline/timing.js";
import { STAGE_TITLES } from "../../pipeline/trace.js";

export const COVERAGE_GROUPS = ["instructions", "pairs", "jumps", "forwarding", "stalls", "squashes"] as const;

export type CoverageGroup = (typeof COVERAGE_GROUPS)[number];

export interface Point {
  readonly group: CoverageGroup;
  readonly name: string;
}

export interface Path {
  readonly from: "execute2" | "write";
  readonly to: "read" | "execute";
}

const SLOTS = [0, 1];
const TYPES: readonly ValueType[] = ["int", "float"];
const ACCESSES = ["load", "store"];

/** An unresolved jump is a conditional one in Read, which is waited for or guessed to be taken. */
export type Squasher = "jp8" | "jr" | "a taken jump" | "a jump not taken" | "an unresolved jump" | "sys";
export type SquashedStage = "fetch" | "read";

const VICTIMS = ["a register write", "a store", "a pre", "a jump", "a sys"] as const;
export type Victim = (typeof VICTIMS)[number];

export const POINTS = {
  /** The type is that of the first operand, which picks the arithmetic. */
  instruction: (mnemonic: Mnemonic, slot: number, type?: ValueType): Point => ({
    group: "instructions",
    name: `${mnemonic} in slot ${slot}${type ? ` on ${type}` : ""}`,
  }),
  accesses: (first: string, second: string): Point => ({
    group: "pairs",
    name: `a ${first} in slot 0 and a ${second} in slot 1`,
  }),
  collision: { group: "pairs", name: "two writes to one register" },
  twoJumps: { group: "pairs", name: "two jumps" },
  outcome: (mnemonic: Mnemonic, taken: boolean): Point => ({
    group: "jumps",
    name: `${mnemonic} ${taken ? "taken" : "not taken"}`,
  }),
  rightGuess: { group: "jumps", name: "a jump rightly guessed to be taken" },
  path: ({ from, to }: Path, writer: number, reader: number, operand: Operand): Point => ({
    group: "forwarding",
    name: `slot ${writer} in ${STAGE_TITLES[from]} to slot ${reader}'s ${operand === "acc" ? "accumulator" : "register"} in ${STAGE_TITLES[to]}`,
  }),
  stall: (cause: StallCause): Point => ({ group: "stalls", name: CAUSES[cause].label }),
  squash: (by: Squasher, stage: SquashedStage): Point => ({
    group: "squashes",
    name: `${by} squashes the word in ${STAGE_TITLES[stage]}`,
  }),
  victim: (victim: Victim, stage: SquashedStage): Point => ({
    group: "squashes",
    name: `a jump squashes ${victim} in ${STAGE_TITLES[stage]}`,
  }),
} as const;

export function reachablePoints(design: Design): Point[] {
  const wide = wideParts(design.encoding).map(({ mnemonic }) => mnemonic);
  const conditional = wide.filter((mnemonic) => INSTRUCTIONS[mnemonic].role === "branch");
  return [
    ...PACKED_MNEMONICS.flatMap((mnemonic) => SLOTS.flatMap((slot) => instructionPoints(mnemonic, slot))),
    ...wide.flatMap((mnemonic) => instructionPoints(mnemonic, 0)),
    ...ACCESSES.flatMap((first) => ACCESSES.map((second) => POINTS.accesses(first, second))),
    POINTS.collision,
    POINTS.twoJumps,
    ...conditional.flatMap((mnemonic) => [true, false].map((taken) => POINTS.outcome(mnemonic, taken))),
    ...(guessesTaken(design) ? [POINTS.rightGuess] : []),
    ...pathPoints(design),
    ...stallCauses(design).map(POINTS.stall),
    ...squashPoints(design),
  ];
}

function guessesTaken({ prediction }: Design): boolean {
  return prediction === "backward-taken" || prediction === "bimodal";
}

function instructionPoints(mnemonic: Mnemonic, slot: number): Point[] {
  const types = INSTRUCTIONS[mnemonic].reads.length > 0 ? TYPES : [undefined];
  return types.map((type) => POINTS.instruction(mnemonic, slot, type));
}

function pathPoints({ forwarding, writeThrough, stages, branchStage }: Design): Point[] {
  const between = (path: Path, operands: readonly Operand[] = ["acc", "reg"]): Point[] =>
    SLOTS.flatMap((writer) => SLOTS.flatMap((reader) => operands.map((to) => POINTS.path(path, writer, reader, to))));
  const fromExecute2 = forwarding && stages === 5;
  return [
    ...(fromExecute2 ? between({ from: "execute2", to: "execute" }) : []),
    ...(forwarding ? between({ from: "write", to: "execute" }) : []),
    ...(fromExecute2 && branchStage === "read" ? between({ from: "execute2", to: "read" }, ["reg"]) : []),
    ...(writeThrough ? between({ from: "write", to: "read" }) : []),
  ];
}

function stallCauses(design: Design): StallCause[] {
  const { interlocks, prediction } = design;
  const timing = timingOf(design);
  const arises: Partial<Record<StallCause, boolean>> = {
    readAfterWrite: interlocks && timing.distance > 1,
    loadUse: interlocks && timing.loadDistance > timing.distance,
    divideUse: interlocks && timing.divideDistance > timing.distance,
    jumpOperand: interlocks && timing.jumpExtra > 0,
    takenJump: true,
    wrongGuess: prediction !== "none",
    waitingForJump: prediction === "none",
    divider: timing.integerDivideFreeze > 0,
    memoryPort: timing.twoAccessFreeze > 0,
  };
  return CAUSE_NAMES.filter((cause) => arises[cause]);
}

function squashPoints(design: Design): Point[] {
  const { prediction, branchStage } = design;
  const stages: SquashedStage[] = branchStage === "read" ? ["fetch"] : ["fetch", "read"];
  const early: Squasher[] = ["jp8", "sys"];
  const waits = prediction === "none" && branchStage === "execute";
  if (waits || prediction === "backward-taken") early.push("an unresolved jump");
  const resolved: Squasher[] = ["jr", "a taken jump"];
  if (prediction !== "not-taken") resolved.push("a jump not taken");
  // A jump that has already squashed from Read has only a bubble behind it there.
  const squashedEarly = (by: Squasher): boolean =>
    waits ? by !== "jr" : prediction === "backward-taken" && by === "a jump not taken";
  const meetsWord = (by: Squasher, stage: SquashedStage): boolean => stage === "fetch" || !squashedEarly(by);
  return [
    ...early.map((by) => POINTS.squash(by, "fetch")),
    ...resolved.flatMap((by) =>
      stages.filter((stage) => meetsWord(by, stage)).map((stage) => POINTS.squash(by, stage)),
    ),
    ...VICTIMS.flatMap((victim) => stages.map((stage) => POINTS.victim(victim, stage))),
  ];
}
