// What a pipeline diagram says, before it is drawn or typed.
import { counted, grouped, hex } from "../../common/format.js";
import type { Diagram, DiagramWord } from "../../experiment/explanation/diagram.js";
import type { MarkedStall, Step } from "../../experiment/explanation/passage.js";
import { CAUSE_NAMES, CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Run } from "../../pipeline/simulate.js";
import { STAGE_TITLES, type StageName, stageNames } from "../../pipeline/trace.js";
import { designName, programName } from "../captions.js";
import { shortened } from "../typography.js";

/** F, R, X, X2, X3 and W. */
export function stageCode(stage: StageName): string {
  return stage.startsWith("execute") ? stage.replace("execute", "X") : stage[0].toUpperCase();
}

/** A freeze of this many cycles or more is folded into one column. */
const FOLDED_FROM = 4;
/** Larger cycle numbers do not fit a column. */
const LONGEST_NUMBER = 9999;

export interface CycleColumn {
  readonly first: number;
  readonly last: number;
  readonly title: string;
}

export interface Sheet {
  readonly title: string;
  readonly sentences: readonly string[];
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

export function sheetOf(run: Run, diagram: Diagram): Sheet {
  const { from, to, words } = diagram;
  const stalls = words.flatMap(({ steps }) => steps.flatMap(({ stall }) => stall ?? []));
  const base = to > LONGEST_NUMBER ? from - (from % 100) : 0;
  const columns = columnsOf(diagram, base);
  const hasSource = run.program.source !== undefined;
  const span = from === to ? `cycle ${grouped(from)}` : `cycles ${grouped(from)} to ${grouped(to)}`;
  return {
    title: `${programName(run)}: ${span} of ${grouped(run.cycles)}`,
    sentences: [`${designName(run.design)}.`, ...remarks(run, diagram, stalls)],
    axisTitle: base > 0 ? `Cycle ${grouped(base)} +` : "Cycle",
    columns,
    placeTitle: hasSource ? "Line" : "Address",
    rows: words.map((word) => rowOf(word, columns, hasSource)),
    stageKey: stageNames(run.design)
      .map((stage) => `${stageCode(stage)} ${STAGE_TITLES[stage]}`)
      .join(", "),
    losses: CAUSE_NAMES.flatMap((cause) => {
      const cycles = stalls.filter((stall) => stall.cause === cause).length;
      return cycles > 0 ? { cause, meaning: `${CAUSES[cause].label}: ${counted(cycles, "cycle")}` } : [];
    }),
  };
}

function columnsOf({ from, to, words }: Diagram, base: number): CycleColumn[] {
  const folds = new Map<number, number>();
  for (const { steps } of words) {
    const dividing = steps.filter(({ stall }) => stall?.cause === "divider");
    if (dividing.length >= FOLDED_FROM) folds.set(dividing[0].cycle, dividing[dividing.length - 1].cycle);
  }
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

function remarks(run: Run, { from, to }: Diagram, stalls: readonly MarkedStall[]): string[] {
  const { divergence } = run;
  const uncounted = stalls.filter((stall) => !stall.counted).length;
  return [
    ...(to === run.cycles && run.status !== "halted" ? [run.end.message] : []),
    ...(uncounted > 0
      ? [`The run's totals leave out ${counted(uncounted, "stall cycle")} shown here, which had not reached Write.`]
      : []),
    ...(divergence && divergence.cycle <= to
      ? [
          divergence.cycle < from
            ? `The results have been wrong since cycle ${grouped(divergence.cycle)}.`
            : `The results go wrong in cycle ${grouped(divergence.cycle)}. ${divergence.message}`,
        ]
      : []),
  ];
}
