import { stripVTControlCharacters } from "node:util";
import { printable } from "../common/format.js";
import { Mime, textIn } from "./bundle.js";
import { hasTag, type Notebook, type Output, outputSchema } from "./notebook.js";

const OUTPUT_TYPES = new Set(["stream", "display_data", "execute_result", "error"]);
// biome-ignore lint/suspicious/noControlCharactersInRegex: it is a terminal's escape sequence.
const ERASE_LINE = /\x1b\[[02]?K/;

/** Builds a cell's outputs from the kernel's messages, the same however the printed text was cut up. */
export class OutputCollector {
  readonly #entries: { output: Output; displayId: string | undefined }[] = [];

  take(type: string, content: Readonly<Record<string, unknown>>): void {
    const displayId = (content.transient as { display_id?: string } | undefined)?.display_id;
    if (OUTPUT_TYPES.has(type)) {
      this.#entries.push({ output: outputSchema.parse({ ...content, output_type: type }), displayId });
    } else if (type === "update_display_data") {
      const output = outputSchema.parse({ ...content, output_type: "display_data" });
      for (const entry of this.#entries) if (entry.displayId === displayId) entry.output = output;
    }
  }

  outputs(): Output[] {
    const outputs: Output[] = [];
    for (const { output } of this.#entries) {
      const last = outputs.at(-1);
      if ("text" in output && last && "text" in last && last.name === output.name) last.text += output.text;
      else if (!isEmpty(output)) outputs.push({ ...output });
    }
    return outputs;
  }
}

/** What a closed progress bar leaves. */
function isEmpty(output: Output): boolean {
  return "data" in output && Object.keys(output.data).length === 0;
}

/** An output's text form, without colour codes or a final newline. */
export function outputText(output: Output): string {
  const text =
    "text" in output ? output.text : "data" in output ? textIn(output.data, Mime.text) : output.traceback.join("\n");
  return printable((text ?? "").split("\n").map(asDisplayed).join("\n")).trimEnd();
}

/** What a terminal leaves of a line that goes back over itself, as a progress report does. */
function asDisplayed(line: string): string {
  if (!/[\r\b]/.test(line)) return stripVTControlCharacters(line);
  let shown: string[] = [];
  let column = 0;
  for (const [index, piece] of line.split(ERASE_LINE).entries()) {
    if (index > 0) shown = shown.slice(0, column);
    for (const character of stripVTControlCharacters(piece)) {
      if (character === "\r") column = 0;
      else if (character === "\b") column = Math.max(0, column - 1);
      else shown[column++] = character;
    }
  }
  return shown.join("");
}

/** The text form of the outputs of the cells tagged `summary`. */
export function summaryText({ cells }: Notebook): string {
  const outputs = cells.flatMap((cell) => (cell.cell_type === "code" && hasTag(cell, "summary") ? cell.outputs : []));
  return outputs.map(outputText).join("\n\n");
}
