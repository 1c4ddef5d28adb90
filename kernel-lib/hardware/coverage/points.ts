// The coverage plan: every point that a design can reach, and the names that they go by.
import { wideParts } from "../../encoding/forms.js";
import { INSTRUCTIONS, type Mnemonic, PACKED_MNEMONICS } from "../../isa/instructions.js";
import type { ValueType } from "../../isa/value.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Design } from "../../pipeline/design.js";
import { type JumpPlan, type Path, type Plan, planOf } from "../../pipeline/plan.js";
import { causesOf, guessesInFetch } from "../../pipeline/rules.js";
import { STAGE_TITLES } from "../../pipeline/stages.js";
import type { Unit, UnitName } from "../../pipeline/units.js";
import { cachePoints } from "./caches.js";

export const COVERAGE_GROUPS = [
  "instructions",
  "pairs",
  "jumps",
  "forwarding",
  "units",
  "stalls",
  "squashes",
  "caches",
] as const;

export type CoverageGroup = (typeof COVERAGE_GROUPS)[number];

export interface Point {
  readonly group: CoverageGroup;
  readonly name: string;
}

export type Reach = (point: Point, times?: number) => void;

/** The register file's write-through, as the paths that it amounts to. */
const WRITE_THROUGH = (["acc", "reg"] as const).map<Path>((operand) => ({
  from: "write",
  to: "read",
  operand,
  ownSlotOnly: false,
}));

/** The units that can be cut into stages. */
const UNIT_TITLES: Readonly<Partial<Record<UnitName, string>>> = {
  floatAdder: "float adder",
  multiplier: "multiplier",
};

const FATES = ["used", "overwritten"] as const;
export type Fate = (typeof FATES)[number];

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
  path: ({ from, to, operand }: Path, writer: number, reader: number): Point => ({
    group: "forwarding",
    name: `slot ${writer} in ${STAGE_TITLES[from]} to slot ${reader}'s ${operand === "acc" ? "accumulator" : "register"} in ${STAGE_TITLES[to]}`,
  }),
  fate: ({ name }: Unit, slot: number, fate: Fate): Point => ({
    group: "units",
    name: `a result of slot ${slot}'s ${UNIT_TITLES[name]} is ${fate} by the next word`,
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
  const plan = planOf(design);
  const wide = wideParts(design.encoding).map(({ mnemonic }) => mnemonic);
  const conditional = wide.filter((mnemonic) => INSTRUCTIONS[mnemonic].role === "branch");
  return [
    ...PACKED_MNEMONICS.flatMap((mnemonic) => SLOTS.flatMap((slot) => instructionPoints(mnemonic, slot))),
    ...wide.flatMap((mnemonic) => instructionPoints(mnemonic, 0)),
    ...ACCESSES.flatMap((first) => ACCESSES.map((second) => POINTS.accesses(first, second))),
    POINTS.collision,
    POINTS.twoJumps,
    ...conditional.flatMap((mnemonic) => [true, false].map((taken) => POINTS.outcome(mnemonic, taken))),
    ...(guessesTaken(plan.jumps) ? [POINTS.rightGuess] : []),
    ...pathsOf(plan).flatMap(pathPoints),
    ...plan.units.filter(isCutIntoStages).flatMap(fatePoints),
    ...causesOf(plan).map(POINTS.stall),
    ...squashPoints(plan.jumps),
    ...cachePoints(plan.memory),
  ];
}

/** Every way in which a result can reach an operand before it is in the register file. */
export function pathsOf({ paths, writeThrough }: Plan): Path[] {
  return [...paths, ...(writeThrough ? WRITE_THROUGH : [])];
}

export function isCutIntoStages({ name, latency }: Unit): boolean {
  return name in UNIT_TITLES && latency > 1;
}

function guessesTaken(jumps: JumpPlan): boolean {
  return jumps.prediction === "backward-taken" || guessesInFetch(jumps);
}

function instructionPoints(mnemonic: Mnemonic, slot: number): Point[] {
  const types = INSTRUCTIONS[mnemonic].reads.length > 0 ? TYPES : [undefined];
  return types.map((type) => POINTS.instruction(mnemonic, slot, type));
}

function pathPoints(path: Path): Point[] {
  const readersOf = (writer: number): number[] => (path.ownSlotOnly ? [writer] : SLOTS);
  return SLOTS.flatMap((writer) => readersOf(writer).map((reader) => POINTS.path(path, writer, reader)));
}

function fatePoints(unit: Unit): Point[] {
  return SLOTS.flatMap((slot) => FATES.map((fate) => POINTS.fate(unit, slot, fate)));
}

function squashPoints({ prediction, resolvedIn }: JumpPlan): Point[] {
  const stages: SquashedStage[] = resolvedIn === "read" ? ["fetch"] : ["fetch", "read"];
  const early: Squasher[] = ["jp8", "sys"];
  const waits = prediction === "none" && resolvedIn === "execute";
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
