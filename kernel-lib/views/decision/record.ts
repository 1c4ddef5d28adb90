import { counted, listed, printable } from "../../common/format.js";
import type { DecisionOption, Evidence } from "../../experiment/analysis/decision.js";
import { MEASURE_NAMES, MEASURES, type Measure } from "../../experiment/analysis/measures.js";
import { blocksView, type Cell, inlineHtml, type Table } from "../blocks.js";
import type { View } from "../view.js";

export interface Argument {
  readonly question: string;
  readonly reasoning: string;
  readonly verdict: string;
}

/** A decision in words and as a table. */
export function decisionView({ question, reasoning, verdict }: Argument, evidence: Evidence): View {
  const { chosen, programs, leftOut } = evidence;
  const [first, ...more] = reasoning.split(/\n\s*\n/).map((paragraph) => paragraph.replace(/\s+/g, " ").trim());
  const omitted =
    leftOut.length > 0 && programs.length > 0 ? ` Left out of the figures, as incomplete: ${listed(leftOut)}.` : "";
  const views = [
    headingView(question),
    paragraphView(`Chosen: ${chosen.label}.`, first),
    ...more.filter(Boolean).map((paragraph) => blocksView([{ paragraph }])),
    paragraphView("Verdict.", verdict + omitted),
    blocksView([evidenceTable(evidence)]),
  ];
  return { text: views.map(({ text }) => text).join("\n\n"), html: views.map(({ html }) => html).join("\n") };
}

/** A real heading, so that a paper numbers it, and a small one, so that it falls under the notebook's own. */
function headingView(text: string): View {
  return { text: printable(text), html: `<h4>${inlineHtml(text)}</h4>` };
}

function paragraphView(lead: string, rest: string): View {
  return {
    text: printable(`${lead} ${rest}`),
    html: `<p><strong>${inlineHtml(lead)}</strong> ${inlineHtml(rest)}</p>`,
  };
}

export function figureText({ readings, failure }: DecisionOption, measure: Measure, withRange: boolean = true): string {
  const reading = readings[measure];
  if (!reading) return failure ? "incomplete" : "not measured";
  const { format } = MEASURES[measure];
  const { value, low, high } = reading;
  return format(value) + (withRange && low < high ? ` (${format(low)}–${format(high)})` : "");
}

/** What the figures of a measure are, as in "geometric mean of 12 programs". */
export function basisOf({ measure, programs }: Evidence): string {
  if (measure === "area" || measure === "clock") return "on an iCE40 HX8K";
  if (programs.length === 1) return programs[0];
  return `${measure === "codeSize" ? "total" : "geometric mean"} of ${counted(programs.length, "program")}`;
}

function evidenceTable(evidence: Evidence): Table {
  const { chosen, alternatives } = evidence;
  const options = [chosen, ...alternatives];
  const measures = [evidence.measure, ...MEASURE_NAMES.filter((measure) => isTelling(measure, evidence))];
  const row = (option: DecisionOption): Cell[] =>
    [option === chosen ? `${option.label} (chosen)` : option.label]
      .concat(measures.map((measure) => figureText(option, measure, measure === evidence.measure)))
      .map((text) => ({ text, strong: option === chosen }));
  return {
    columns: [
      { title: "Option" },
      ...measures.map((each) => ({ title: MEASURES[each].title, kind: "number" as const })),
    ],
    rows: options.map(row),
  };
}

/** Beside the stated measure go those by which two options can be compared. Code size does not depend on the pipeline. */
function isTelling(measure: Measure, { measure: stated, chosen, alternatives }: Evidence): boolean {
  const options = [chosen, ...alternatives];
  if (measure === stated) return false;
  if (measure === "codeSize") return options.some(({ design }) => design.encoding !== chosen.design.encoding);
  return options.filter(({ readings }) => readings[measure]).length >= Math.min(2, options.length);
}
