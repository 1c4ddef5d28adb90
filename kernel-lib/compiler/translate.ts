// C to assembly that is right for a design, but not yet packed or scheduled.
import { InputError } from "../common/errors.js";
import { grouped } from "../common/format.js";
import type { Design } from "../pipeline/design.js";
import { planOf } from "../pipeline/plan.js";
import { link } from "./backend/link.js";
import type { Line } from "./backend/listing.js";
import { printUnit } from "./ir/print.js";
import { MAX_SOURCE_CHARACTERS } from "./limits.js";
import { lower } from "./lowering/lower.js";
import { Budget } from "./passes/budget.js";
import { type Level, PASSES } from "./passes/pipeline.js";
import { Findings } from "./problems.js";
import { preprocess } from "./source/preprocess.js";
import { parse } from "./syntax/parse.js";

/** Is shown the IR after each pass. */
export type PassWatcher = (pass: string, ir: string) => void;

export function findingsAbout(source: string, name: string): Findings {
  if (source.length > MAX_SOURCE_CHARACTERS)
    throw new InputError(`${name} is too large: the limit is ${grouped(MAX_SOURCE_CHARACTERS)} characters.`);
  return new Findings(source.replace(/^\ufeff/, "").split(/\r\n?|\n/), name);
}

export function translate(findings: Findings, design: Design, level: Level, afterPass?: PassWatcher): Line[] {
  const tree = findings.checked(() => parse(preprocess(findings), findings));
  const unit = findings.checked(() => lower(tree, findings));
  afterPass?.("lower", printUnit(unit));
  const target = { machine: design, budget: new Budget(planOf(design)) };
  for (const pass of PASSES.filter((each) => each.level <= level)) {
    pass.run(unit, target);
    afterPass?.(pass.name, printUnit(unit));
  }
  const [largest] = [...tree.statics].sort(([a], [b]) => b.size - a.size);
  return findings.checked(() => link(unit, level === 0, largest?.[1] ?? unit.procedures[0].place));
}
