// What a datapath is doing in one cycle of a run.
import type { Snapshot } from "../../experiment/explanation/snapshot.js";
import type { SourceMap } from "../../experiment/explanation/source-map.js";
import { type DecodedWord, Flow, isConditional, isJump, NOTHING } from "../../machine/decoded-word.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Plan } from "../../pipeline/plan.js";
import type { StageRecord } from "../../pipeline/trace.js";
import { spellValue } from "../values.js";
import { type Holding, holdingsOf } from "./holdings.js";
import { laneOf } from "./lanes.js";
import type { Activity, Bypass } from "./parts.js";

export interface Moment {
  /** From Fetch to Write. */
  readonly holdings: readonly Holding[];
  readonly activities: ReadonlySet<Activity>;
  /** What is on each bypass that is in use, such as "$2 = 7". */
  readonly carried: ReadonlyMap<Bypass, string>;
  /** What holds the pipeline up now. */
  readonly stall: StallCause | null;
}

export function momentOf(snapshot: Snapshot, plan: Plan, source: SourceMap): Moment {
  const { frozen, lost, waiting } = snapshot;
  const stall = (frozen ? lost : waiting)?.cause ?? null;
  const carried = carriedIn(snapshot);
  const activities = frozen
    ? transfersFor(stall)
    : [...frontEndActivities(snapshot, plan, source), ...laneActivities(snapshot), ...carried.keys()];
  return { holdings: holdingsOf(snapshot, source), activities: new Set(activities), carried, stall };
}

function carriedIn({ forwards, work }: Snapshot): Map<Bypass, string> {
  const carried = new Map<Bypass, string>();
  for (const { register, from, to } of forwards) {
    const value = work[from]?.findLast(({ result }) => result?.place === `$${register}`)?.result;
    const earlier = carried.get(`${from}-${to}`);
    carried.set(
      `${from}-${to}`,
      `${earlier ? `${earlier}, ` : ""}$${register}${value ? ` = ${spellValue(value)}` : ""}`,
    );
  }
  return carried;
}

function transfersFor(stall: StallCause | null): Activity[] {
  if (stall === null || CAUSES[stall].kind !== "memory") return [];
  return [stall === "textMiss" ? "transfer-text" : "transfer-data"];
}

function frontEndActivities({ waiting, nextPc, stages }: Snapshot, { jumps }: Plan, source: SourceMap): Activity[] {
  const wordIn = ({ word }: StageRecord): DecodedWord =>
    word && !word.squashed ? source.text.fetch(word.address) : NOTHING;
  const [, read, execute] = stages.map(wordIn);
  const early = jumps.resolvedIn === "read";
  const guesses = jumps.prediction === "backward-taken" && isConditional(read);
  const doing: Partial<Record<Activity, boolean>> = {
    fetch: stages[0].word !== null && !waiting,
    decode: read !== NOTHING,
    interlock: waiting !== null,
    operands: !waiting && read.reads !== 0,
    jumpInRead: !waiting && isJump(read) && (early || read.flow === Flow.direct || guesses || nextPc === "read"),
    jumpOperandInRead: !waiting && early && read.jumpReads !== 0,
    execute: (execute.writes | (early && !execute.packed ? 0 : execute.reads)) !== 0,
    jumpInExecute: !early && execute.jumpReads !== 0,
    writeBack: wordIn(stages[stages.length - 1]).writes !== 0,
  };
  if (nextPc) doing[`pc-${nextPc}`] = true;
  return (Object.keys(doing) as Activity[]).filter((activity) => doing[activity]);
}

function laneActivities({ stages, work }: Snapshot): Activity[] {
  return stages.slice(2).flatMap(({ stage }) => {
    const operations = work[stage] ?? [];
    const writing = operations.filter(({ result }) => result?.place.startsWith("$"));
    const accesses = operations.filter(({ access }) => access).length;
    const lanes = writing.map(({ unit }) => (unit.name === "memory" ? "load" : laneOf(unit)));
    const ports = (["memory", "secondPort"] as const).slice(0, accesses);
    return [...lanes, ...ports].map((use): Activity => `${use}-${stage}`);
  });
}
