// What each stage holds in one cycle, in the words of its card.
import { hex, listed } from "../../common/format.js";
import type { Snapshot, Work } from "../../experiment/explanation/snapshot.js";
import type { SourceMap } from "../../experiment/explanation/source-map.js";
import { CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { StageName } from "../../pipeline/stages.js";
import type { StageRecord } from "../../pipeline/trace.js";
import { columnsIn, shortened } from "../typography.js";
import { spellOperation, spellValue } from "../values.js";

export interface Holding {
  readonly word: string | null;
  readonly squashed: boolean;
  /** Where the word comes from, or that there is none. */
  readonly place: string;
  /** For each instruction, what is known of its values by the end of this cycle. */
  readonly values: readonly string[];
  readonly note: string;
  /** Of its bubble, or of its word's stall. */
  readonly cause: StallCause | null;
}

export function holdingsOf(snapshot: Snapshot, source: SourceMap): Holding[] {
  return snapshot.stages.map((record) => holdingOf(record, snapshot, source));
}

function holdingOf({ stage, word, bubble }: StageRecord, snapshot: Snapshot, source: SourceMap): Holding {
  if (!word) {
    const cause = bubble?.cause ?? null;
    const [place, note] = cause ? ["bubble", CAUSES[cause].label] : ["empty", ""];
    return { word: null, squashed: false, place, values: [], note, cause };
  }
  const { id, address, squashed } = word;
  const blamed = snapshot.frozen ? snapshot.lost : snapshot.waiting;
  const cause = blamed?.id === id ? blamed.cause : null;
  const line = source.lineAt(address);
  return {
    word: fitted(source.wordAt(address)),
    squashed,
    place: `0x${hex(address)}${line === null ? "" : `, line ${line}`}`,
    values: (snapshot.work[stage] ?? []).map((work) => valuesIn(stage, work, source)).filter(Boolean),
    note: squashed ? "squashed" : noteOn(stage, cause, snapshot),
    cause,
  };
}

/** The narrowest stage has room for 19 columns, and some scripts take two for a character. */
function fitted(word: string): string {
  return shortened(word, columnsIn(word) > word.length ? 13 : 19);
}

/** Read shows what it reads, Execute its arithmetic, and the later stages only the results that they carry. */
function valuesIn(stage: StageName, work: Work, source: SourceMap): string {
  const { operands, result, access, done } = work;
  if (stage === "read" && !done)
    return [...new Set(operands.map((operand) => `${operand.place} is ${spellValue(operand)}`))].join(", ");
  if (stage === "execute" || !done || !result || result.place === "pre") return spellOperation(work, source, done);
  if (access && stage !== "write") return spellOperation(work, source);
  return `${result.place} = ${spellValue(result)}`;
}

function noteOn(stage: StageName, stall: StallCause | null, { frozen, waiting, completed }: Snapshot): string {
  if (stall)
    return waiting ? `waits for $${waiting.register}: ${CAUSES[stall].label}` : `freeze: ${CAUSES[stall].label}`;
  if (frozen || (waiting && stage === "fetch")) return "held";
  const written = stage === "write" ? (completed?.writes ?? []) : [];
  return written.length > 0 ? `writes ${listed(written.map(({ register }) => `$${register}`))}` : "";
}
