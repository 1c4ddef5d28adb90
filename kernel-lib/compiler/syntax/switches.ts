import { signed16 } from "../../isa/value.js";
import { type Place, Problem } from "../problems.js";
import { converted, integerConstant, promoted, valueFrom } from "./conversions.js";
import { needsLong } from "./long-constants.js";
import type { Parser, Switch } from "./parser.js";
import type { Expression, Label, Statement } from "./tree.js";
import { typeName } from "./types.js";

export function switchOn({ type, place }: Expression): Switch {
  if (type.kind === "long") throw needsLong(place);
  if (type.kind !== "integer") throw new Problem(place, `A switch needs an integer, not ${typeName(type)}.`);
  return { type: promoted(type), cases: new Map() };
}

/** Reads `case …` or `default`, up to the colon. */
export function caseLabel(parser: Parser, within: Switch | undefined): void {
  const place = parser.next();
  if (!within) throw new Problem(place, `"${place.text}" is not inside a switch.`);
  const label: Label = {};
  parser.emit({ kind: "label", label, place });
  if (place.text === "default") {
    if (within.otherwise) throw new Problem(place, 'This switch already has a "default".');
    within.otherwise = label;
    return;
  }
  const given = valueFrom(parser.rules.conditional(parser));
  const written = integerConstant(given, "A case");
  const value = signed16(integerConstant(converted(given, within.type), "A case"));
  if (within.cases.has(value)) throw new Problem(given.place, `This switch already has a case for ${written}.`);
  within.cases.set(value, label);
}

export function dispatchOf(value: Expression, { cases, otherwise }: Switch, end: Label, place: Place): Statement {
  const sorted = [...cases].map(([value, label]) => ({ value, label })).sort((a, b) => a.value - b.value);
  return { kind: "switch", value, cases: sorted, otherwise: otherwise ?? end, place };
}
