import { InputError } from "../common/errors.js";
import { showable } from "../jupyter/display.js";
import { composeProse, type Prose, type ProseValue } from "../notes/compose.js";
import {
  type DesignDescription,
  describeDesign as describe,
  descriptionView,
} from "../notes/description/description.js";
import { settleDesign } from "../notes/submission/channel.js";
import { composeTable, type TableRow } from "../notes/table.js";
import { type DesignOptions, type GivenDesign, resolveDesign } from "../pipeline/design.js";
import { designView } from "../views/design.js";
import type { View } from "../views/view.js";

export * from "./decision.js";
export type { DesignDescription, Prose, ProseValue, TableRow };

/** Sets the design that a notebook is about, and gives it with every knob filled in. `tacky submit` can override it. */
export function setDesign(design: DesignOptions = {}): GivenDesign {
  return showable(settleDesign(design) as GivenDesign, designView);
}

/** A design in words: its stages, how it meets each hazard, and the case for each of its choices. */
export function describeDesign(design: DesignOptions = {}): DesignDescription {
  return showable(describe(resolveDesign(design)), descriptionView);
}

/** A template tag for Markdown that a cell computes. The strings and numbers in it stay plain text. */
export function prose(parts: TemplateStringsArray, ...values: ProseValue[]): Prose {
  if (!Array.isArray(parts) || !("raw" in parts))
    throw new InputError("prose is a template tag: write prose`text`, without parentheses.");
  // A backslash that JavaScript cannot read leaves only the raw text.
  return composeProse(
    parts.map((part, index) => part ?? parts.raw[index]),
    values,
  );
}

/** A table with a row for each object, and a column for each key. It takes any rows that the library gives. */
export function table(rows: readonly object[]): View {
  if (!Array.isArray(rows) || !rows.every((row) => typeof row === "object" && row !== null))
    throw new InputError('Expected a list of rows, such as [{ Program: "sum", Cycles: 45 }].');
  return composeTable(rows);
}
