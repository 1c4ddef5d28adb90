// The .ipynb format, version 4. In memory every text is one string; in the file it is a list of lines.
import { z } from "zod";
import { InputError, messageOf } from "../common/errors.js";
import { validate } from "../common/validate.js";
import { readText } from "../system/files.js";
import type { Bundle } from "./bundle.js";

const lines = z.union([z.string(), z.array(z.string()).transform((parts) => parts.join(""))], "expected text");
const isJson = (mime: string): boolean => /[/+]json$/.test(mime);
const record = z.record(z.string(), z.unknown());
const bundle = record.transform((data) => mapForms(data, (form) => (Array.isArray(form) ? form.join("") : form)));
const count = z.number().int().nullable().default(null);

const failure = z.object({ ename: z.string(), evalue: z.string(), traceback: z.array(z.string()) });
const shownData = { data: bundle, metadata: record.default({}) };

export const outputSchema = z.discriminatedUnion("output_type", [
  z.object({ output_type: z.literal("stream"), name: z.string(), text: lines }),
  z.object({ output_type: z.literal("display_data"), ...shownData }),
  z.object({ output_type: z.literal("execute_result"), ...shownData, execution_count: count }),
  failure.extend({ output_type: z.literal("error") }),
]);

const anyCell = {
  id: z.string().optional(),
  source: lines,
  metadata: z.looseObject({ tags: z.array(z.string()).optional(), caption: z.string().optional() }).default({}),
};
const codeCell = z.object({
  cell_type: z.literal("code"),
  ...anyCell,
  execution_count: count,
  outputs: z.array(outputSchema).default([]),
});
const textCell = z.object({
  cell_type: z.enum(["markdown", "raw"]),
  ...anyCell,
  attachments: z.record(z.string(), bundle).optional(),
});

const notebookSchema = z.object({
  nbformat: z.literal(4, "only version 4 of the notebook format is read"),
  nbformat_minor: z.number().int().default(5),
  metadata: z.looseObject({ kernelspec: z.looseObject({ language: z.string().optional() }).optional() }).default({}),
  cells: z.array(z.discriminatedUnion("cell_type", [codeCell, textCell])),
});

export type Failure = z.output<typeof failure>;
export type Output = z.output<typeof outputSchema>;
export type CodeCell = z.output<typeof codeCell>;
export type TextCell = z.output<typeof textCell>;
export type NotebookCell = CodeCell | TextCell;
export type Notebook = z.output<typeof notebookSchema>;

export function readNotebook(path: string): Notebook {
  return parseNotebook(readText(path), path);
}

export function parseNotebook(text: string, name: string): Notebook {
  let json: unknown;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw new InputError(`${name} is not a notebook: ${messageOf(error)}.`);
  }
  return validate(notebookSchema, json, `${name} is not a notebook`);
}

export function hasTag(cell: NotebookCell, tag: string): boolean {
  return cell.metadata.tags?.includes(tag) ?? false;
}

/** Laid out as Jupyter saves it, so that a change by either makes a small diff. */
export function notebookText(notebook: Notebook): string {
  const cells = notebook.cells.map((cell) => ({
    ...cell,
    source: splitLines(cell.source),
    ...(cell.cell_type === "code" && { outputs: cell.outputs.map(storedOutput) }),
  }));
  return `${JSON.stringify({ ...notebook, cells }, sortKeys, 1)}\n`;
}

function storedOutput(output: Output): object {
  if ("text" in output) return { ...output, text: splitLines(output.text) };
  if (!("data" in output)) return output;
  const split = (form: unknown, mime: string): unknown =>
    typeof form === "string" && /^text\/|svg/.test(mime) ? splitLines(form) : form;
  return { ...output, data: mapForms(output.data, split) };
}

/** Changes every form of a bundle but those that are JSON, where a list is a list. */
function mapForms(data: Bundle, change: (form: unknown, mime: string) => unknown): Bundle {
  return Object.fromEntries(
    Object.entries(data).map(([mime, form]) => [mime, isJson(mime) ? form : change(form, mime)]),
  );
}

function splitLines(text: string): string[] {
  return text === "" ? [] : text.split(/(?<=\n)/);
}

function sortKeys(_key: string, value: unknown): unknown {
  if (typeof value !== "object" || value === null || Array.isArray(value)) return value;
  return Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -1 : 1)));
}
