import { stripVTControlCharacters } from "node:util";
import { printable } from "../common/format.js";
import { Mime, textIn } from "./bundle.js";
import { hasTag, type Notebook, type Output, outputSchema } from "./notebook.js";

const OUTPUT_TYPES = new Set(["stream", "display_data", "execute_result", "error"]);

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
  return printable(stripVTControlCharacters(text ?? "").replaceAll("\r\n", "\n")).trimEnd();
}

/** The text form of the outputs of the cells tagged `summary`. */
export function summaryText({ cells }: Notebook): string {
  const outputs = cells.flatMap((cell) => (cell.cell_type === "code" && hasTag(cell, "summary") ? cell.outputs : []));
  return outputs.map(outputText).join("\n\n");
}
