// Any rows as a table: the user's own, or what the library gives, however deeply it nests.
import { InputError } from "../common/errors.js";
import { counted } from "../common/format.js";
import { showable } from "../jupyter/display.js";
import { blocksView, type Column } from "../views/blocks.js";
import type { View } from "../views/view.js";
import { numeral } from "./compose.js";

export type TableRow = Readonly<Record<string, string | number | boolean | null | undefined>>;

/** A figure, perhaps with a short unit or as part of a whole. */
const FIGURE = /^[-+−]?\d[\d,.]*(%|×| \S{1,3}| of [\d,]+)?$/;
const CODE = /^`([^`]*)`$/;

/** More than this is counted and not shown, so that a memory does not take over the table. */
const MOST_ITEMS = 32;
const DEEPEST = 3;

export function composeTable(rows: readonly object[]): View {
  const records = rows.map(cellsOf);
  const titles = [...new Set(records.flatMap((record) => [...record.keys()]))];
  const texts = records.map((record) => titles.map((title) => record.get(title) ?? ""));
  const columns = titles.map((title, index): Column => ({ title, kind: kindOf(texts.map((row) => row[index])) }));
  const cells = texts.map((row) => row.map((text, at) => (columns[at].kind === "code" ? text.slice(1, -1) : text)));
  const view = blocksView(rows.length > 0 ? [{ columns, rows: cells }] : [{ paragraph: "The table has no rows." }]);
  return showable(view, () => view);
}

function cellsOf(row: object): Map<string, string> {
  const entries = entriesOf(row);
  const cells = new Map(entries.flatMap(([title, value]) => cellsUnder(title, value, 1)));
  if (cells.size === 0 && entries.length > 0)
    throw new InputError(
      `A row has nothing to show: there is only an object under "${entries[0][0]}", and it is empty.`,
    );
  return cells;
}

/** An object gets a column for each key, such as "stalls.data", unless it has a name to go by. */
function cellsUnder(title: string, value: unknown, depth: number): [string, string][] {
  const entries = isRecord(value) && nameOf(value) === undefined && depth < DEEPEST ? entriesOf(value) : undefined;
  if (!entries || entries.length > MOST_ITEMS) return [[title, textOf(value)]];
  return entries.flatMap(([key, inner]) => cellsUnder(`${title}.${key}`, inner, depth + 1));
}

function textOf(value: unknown): string {
  if (typeof value === "number") return numeral(value);
  if (value instanceof Date) return value.toJSON() ?? "";
  if (typeof value !== "object" || value === null) return String(value ?? "");
  const items = entriesOf(value).map(([, item]) => item);
  const isShortList = !isRecord(value) && items.length <= MOST_ITEMS && !items.some((item) => item instanceof Object);
  return nameOf(value) ?? (isShortList ? items.map(textOf).join(", ") : counted(items.length, "item"));
}

function isRecord(value: unknown): value is object {
  return (
    typeof value === "object" &&
    value !== null &&
    !Array.isArray(value) &&
    !ArrayBuffer.isView(value) &&
    !(value instanceof Date)
  );
}

function nameOf(value: { readonly name?: unknown; readonly label?: unknown }): string | undefined {
  return [value.name, value.label].find((each) => typeof each === "string");
}

function entriesOf(value: object): [string, unknown][] {
  const entries = value instanceof Map ? [...value] : Object.entries(value);
  return entries.filter(([, each]) => typeof each !== "function").map(([key, each]) => [String(key), each]);
}

function kindOf(column: readonly string[]): Column["kind"] {
  const filled = column.filter((text) => text !== "");
  if (filled.every((text) => CODE.test(text))) return "code";
  return filled.every((text) => FIGURE.test(text)) ? "number" : "text";
}
