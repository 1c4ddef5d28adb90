// What a datapath is doing in one cycle of a run.
import { hex, listed } from "../../common/format.js";
import type { Snapshot } from "../../experiment/explanation/snapshot.js";
import { SourceMap } from "../../experiment/explanation/source-map.js";
import { type DecodedWord, Flow, isConditional, isJump, NOTHING } from "../../machine/decoded-word.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Design } from "../../pipeline/design.js";
import type { Run } from "../../pipeline/simulate.js";
import type { StageName, StageRecord } from "../../pipeline/trace.js";
import { columnsIn, shortened } from "../typography.js";
import type { Activity, Bypass } from "./parts.js";

/** What one stage holds. */
export interface Holding {
  readonly word: string | null;
  readonly squashed: boolean;
  /** Where the word comes from, or that there is none. */
  readonly place: string;
  readonly note: string;
  /** Of its bubble, or of its word's stall. */
  readonly cause: StallCause | null;
}

export interface Moment {
  /** From Fetch to Write. */
  readonly holdings: readonly Holding[];
  readonly activities: ReadonlySet<Activity>;
  /** The registers on each bypass that is in use. */
  readonly carried: ReadonlyMap<Bypass, string>;
  /** What holds the pipeline up now. */
  readonly stall: { readonly cause: StallCause; readonly stage: StageName } | null;
}

export function momentOf({ program, design }: Run, snapshot: Snapshot): Moment {
  const source = new SourceMap(program);
  const { stages, forwards, frozen, lost, waiting } = snapshot;
  const blamed = frozen ? lost : waiting;
  const stalled = stages.find(({ word }) => word && word.id === blamed?.id);
  const stall = blamed && stalled ? { cause: blamed.cause, stage: stalled.stage } : null;

  const carried = new Map<Bypass, string>();
  for (const { register, from, to } of forwards)
    carried.set(`${from}-${to}`, `${carried.get(`${from}-${to}`) ?? ""} $${register}`.trim());
  const wordIn = (name: StageName): DecodedWord => {
    const word = stages.find(({ stage }) => stage === name)?.word;
    return word && !word.squashed ? source.text.fetch(word.address) : NOTHING;
  };
  return {
    holdings: stages.map((record) =>
      holdingOf(record, record === stalled ? stall?.cause : undefined, snapshot, source),
    ),
    activities: new Set(frozen ? [] : [...activitiesOf(snapshot, design, wordIn), ...carried.keys()]),
    carried,
    stall,
  };
}

function holdingOf(
  { stage, word, bubble }: StageRecord,
  stall: StallCause | undefined,
  snapshot: Snapshot,
  source: SourceMap,
): Holding {
  if (!word) {
    const cause = bubble?.cause ?? null;
    return {
      word: null,
      squashed: false,
      place: cause ? "bubble" : "empty",
      note: cause ? CAUSES[cause].label : "",
      cause,
    };
  }
  const { address, squashed } = word;
  const line = source.text.lineAt(address);
  return {
    word: fitted(source.wordAt(address)),
    squashed,
    place: `0x${hex(address)}${line === null ? "" : `, line ${line}`}`,
    note: squashed ? "squashed" : noteOn(stage, stall, snapshot),
    cause: stall ?? null,
  };
}

/** The narrowest stage has room for 17 columns, and some scripts take two for a character. */
function fitted(word: string): string {
  return shortened(word, columnsIn(word) > word.length ? 12 : 17);
}

function noteOn(stage: StageName, stall: StallCause | undefined, { frozen, waiting, completed }: Snapshot): string {
  if (stall)
    return waiting ? `waits for $${waiting.register}: ${CAUSES[stall].label}` : `freeze: ${CAUSES[stall].label}`;
  if (frozen || (waiting && stage === "fetch")) return "held";
  const written = stage === "write" ? (completed?.writes ?? []) : [];
  return written.length > 0 ? `writes ${listed(written.map(({ register }) => `$${register}`))}` : "";
}

function activitiesOf(snapshot: Snapshot, design: Design, wordIn: (stage: StageName) => DecodedWord): Activity[] {
  const { waiting, nextPc, stages } = snapshot;
  const [read, execute] = [wordIn("read"), wordIn("execute")];
  const early = design.branchStage === "read";
  const guesses = design.prediction === "backward-taken" && isConditional(read);
  const doing: Partial<Record<Activity, boolean>> = {
    fetch: stages[0].word !== null && !waiting,
    decode: read !== NOTHING,
    interlock: waiting !== null,
    operands: !waiting && read.reads !== 0,
    jumpInRead: !waiting && isJump(read) && (early || read.flow === Flow.direct || guesses || nextPc === "read"),
    jumpOperandInRead: !waiting && early && read.jumpReads !== 0,
    execute: (execute.writes | (early && !execute.packed ? 0 : execute.reads)) !== 0,
    jumpInExecute: !early && execute.jumpReads !== 0,
    writeBack: wordIn("write").writes !== 0,
  };
  for (const stage of ["execute", "execute2", "write"] as const) {
    const { writes, loadWrites, divideWrites, divides, memoryAccesses } = wordIn(stage);
    doing[`alu-${stage}`] = (writes & ~loadWrites & ~divideWrites) !== 0;
    doing[`divide-${stage}`] = stage === "write" ? divideWrites !== 0 : divides === 1;
    doing[`load-${stage}`] = loadWrites !== 0;
    if (stage === "write") continue;
    doing[`access-${stage}`] = memoryAccesses > 0;
    doing[`secondPort-${stage}`] = memoryAccesses > 1;
  }
  if (nextPc) doing[`pc-${nextPc}`] = true;
  return (Object.keys(doing) as Activity[]).filter((activity) => doing[activity]);
}
