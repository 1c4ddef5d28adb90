// What a pipeline diagram says, before it is drawn or typed.
import { counted, grouped, hex } from "../../common/format.js";
import type { Diagram, DiagramWord } from "../../experiment/explanation/diagram.js";
import type { MarkedStall, Step } from "../../experiment/explanation/passage.js";
import type { SourceMap } from "../../experiment/explanation/source-map.js";
import { CAUSE_NAMES, CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Plan } from "../../pipeline/plan.js";
import type { StageName } from "../../pipeline/stages.js";
import { shortened } from "../typography.js";

/** F, R, X, X2, X3 and W. */
export function stageCode(stage: StageName): string {
  return stage.startsWith("execute") ? stage.replace("execute", "X") : stage[0].toUpperCase();
}

/** A freeze of this many cycles or more is folded into one column. */
export const FOLDED_FROM = 4;
/** Larger cycle numbers do not fit a column. */
const LONGEST_NUMBER = 9999;

export interface CycleColumn {
  readonly first: number;
  readonly last: number;
  readonly title: string;
}

export interface Sheet {
  readonly axisTitle: string;
  readonly columns: readonly CycleColumn[];
  readonly placeTitle: string;
  readonly rows: readonly Row[];
  readonly stageKey: string;
  /** The causes that occur, each with its name and its count. */
  readonly losses: readonly { readonly cause: StallCause; readonly meaning: string }[];
}

export interface Row {
  readonly word: DiagramWord;
  readonly place: string;
  readonly label: string;
  readonly slots: readonly string[];
  /** The registers that it gets by forwarding. */
  readonly forwarded: string;
  /** By the index of their column. */
  readonly steps: ReadonlyMap<number, Step>;
}

export function sheetOf(diagram: Diagram, plan: Plan, source: SourceMap): Sheet {
  const { from, to, words } = diagram;
  const stalls = stallsIn(diagram);
  const hasSource = source.language !== "words";
  const base = to > LONGEST_NUMBER ? from - (from % 100) : 0;
  const columns = columnsOf(diagram, base);
  return {
    axisTitle: base > 0 ? `Cycle ${grouped(base)} +` : "Cycle",
    columns,
    placeTitle: hasSource ? "Line" : "Address",
    rows: words.map((word) => rowOf(word, columns, hasSource)),
    stageKey: plan.stages.map(({ name, title }) => `${stageCode(name)} ${title}`).join(", "),
    losses: CAUSE_NAMES.flatMap((cause) => {
      const cycles = stalls.filter((stall) => stall.cause === cause).length;
      return cycles > 0 ? { cause, meaning: `${CAUSES[cause].label}: ${counted(cycles, "cycle")}` } : [];
    }),
  };
}

export function stallsIn({ words }: Diagram): MarkedStall[] {
  return words.flatMap(({ steps }) => steps.flatMap(({ stall }) => stall ?? []));
}

export function isFreeze(cause: StallCause): boolean {
  return CAUSES[cause].kind === "structural" || CAUSES[cause].kind === "memory";
}

/** The last cycle of each long freeze for one word and one cause, by its first. */
function foldsIn({ words }: Diagram): Map<number, number> {
  const folds = new Map<number, number>();
  for (const { steps } of words) {
    let first = 0;
    steps.forEach(({ cycle, stall }, index) => {
      if (stall?.cause !== steps[first].stall?.cause) first = index;
      if (stall && isFreeze(stall.cause) && index - first + 1 >= FOLDED_FROM) folds.set(steps[first].cycle, cycle);
    });
  }
  return folds;
}

function columnsOf(diagram: Diagram, base: number): CycleColumn[] {
  const { from, to } = diagram;
  const folds = foldsIn(diagram);
  const columns: CycleColumn[] = [];
  for (let first = from; first <= to; ) {
    const last = folds.get(first) ?? first;
    columns.push({ first, last, title: first === last ? String(first - base) : `${first - base}–${last - base}` });
    first = last + 1;
  }
  return columns;
}

function rowOf(word: DiagramWord, columns: readonly CycleColumn[], hasSource: boolean): Row {
  const registers = [...new Set(word.forwards.map(({ register }) => register))].sort();
  const columnOf = ({ cycle }: Step): number => columns.findIndex(({ last }) => cycle <= last);
  return {
    word,
    place: hasSource ? String(word.line ?? "") : hex(word.address),
    label: word.label === null ? "" : `${shortened(word.label, 12)}:`,
    slots: word.slots.map((slot) => shortened(slot, 22)),
    forwarded: registers.map((register) => `$${register}`).join(" "),
    steps: new Map(word.steps.map((step) => [columnOf(step), step])),
  };
}
