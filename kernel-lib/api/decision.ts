import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { listed } from "../common/format.js";
import { type Alternative, type DecisionOption, type Evidence, weigh } from "../experiment/analysis/decision.js";
import { MEASURE_NAMES, type Measure, type Reading } from "../experiment/analysis/measures.js";
import type { DesignGrid } from "../experiment/sweep/grid.js";
import { type Figure, figureOf, showable } from "../jupyter/display.js";
import { runningCell } from "../jupyter/host.js";
import { checkKnobNames, type DesignOptions, resolveDesign } from "../pipeline/design.js";
import { decisionChartView } from "../views/decision/chart.js";
import { decisionView } from "../views/decision/record.js";
import { verdictOf } from "../views/decision/verdict.js";
import { expectOptions, expectProgram, expectText } from "./arguments.js";
import { sweep } from "./sweeps.js";
import { workloads } from "./workloads.js";

export type { Alternative, DecisionOption, Measure, Reading };

export interface DecisionOptions {
  readonly question: string;
  /** The whole design that was chosen. */
  readonly chosen: DesignOptions;
  /** Changes to the chosen design, as a grid or a list of grids. One that changes nothing is dropped. */
  readonly alternatives: DesignGrid | readonly DesignGrid[];
  /** Plain text. A blank line starts a paragraph. */
  readonly reasoning: string;
  /** Cycles by default. */
  readonly measure?: Measure;
  /** The workloads by default. */
  readonly programs?: Program | readonly Program[];
  readonly maxCycles?: number;
}

export interface Decision extends Evidence {
  readonly question: string;
  readonly reasoning: string;
  /** What the evidence says of the choice, in words. */
  readonly verdict: string;
  readonly chart: Figure;
}

const OPTIONS = ["question", "chosen", "alternatives", "reasoning", "measure", "programs", "maxCycles"] as const;

/** Records a design decision: runs the comparison, shows the evidence, and says if the choice is not the best. */
export async function decision(options: DecisionOptions): Promise<Decision> {
  const { measure = "cycles", programs = workloads, maxCycles } = expectOptions(options, OPTIONS);
  const question = expectText(options.question, "the question");
  const reasoning = expectText(options.reasoning, "the reasoning");
  if (!MEASURE_NAMES.includes(measure))
    throw new InputError(`There is no measure "${String(measure)}". The measures are ${listed(MEASURE_NAMES)}.`);
  const checked = [programs].flat().map(expectProgram);
  const evidence = weigh(await sweep(checked, designsOf(options, checked), { maxCycles }), measure);

  const argument = { question, reasoning, verdict: verdictOf(evidence) };
  const chart = figureOf(await decisionChartView(evidence));
  const view = decisionView(argument, evidence);
  const made = showable({ ...argument, ...evidence, chart }, () => view);
  runningCell()?.display(view, made);
  runningCell()?.display(chart, chart);
  return made;
}

/** The chosen design first. */
function designsOf({ chosen, alternatives }: DecisionOptions, programs: readonly Program[]): DesignGrid[] {
  if (chosen === undefined) throw new InputError("A decision needs the chosen design, such as chosen: { stages: 4 }.");
  const { encoding } = resolveDesign(chosen, programs[0]?.encoding);
  const changes = [alternatives ?? []].flat();
  if (changes.length === 0) throw new InputError("A decision needs alternatives, such as { stages: [4, 5] }.");
  for (const change of changes) checkKnobNames(change);
  return [{}, ...changes].map((change) => ({ ...chosen, encoding, ...change }));
}
