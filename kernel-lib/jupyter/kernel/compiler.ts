import type { Node } from "@tslab/typescript-for-tslab";
import { type Converter, type ConvertResult, createConverter, type Diagnostic } from "tslab/dist/converter.js";
import type { ConverterSet } from "tslab/dist/executor.js";
import { InputError } from "../../common/errors.js";
import { ts } from "./typescript.js";

class CompileError extends InputError {
  override name: string = "CompileError";
}

/** tslab's compiler, throwing its diagnostics instead of printing them. */
export class Compiler implements ConverterSet {
  readonly #converter: Converter = createConverter();
  readonly node: Converter = { ...this.#converter, convert: (declared, source) => this.#convert(declared, source) };
  /** tslab never runs a cell that is marked for the browser, so a second compiler would be wasted. */
  readonly browser: Converter = this.#converter;

  close(): void {
    this.#converter.close();
  }

  #convert(declared: string, source: string): ConvertResult {
    const spelledOut = withoutShorthands(source);
    const result = this.#converter.convert(declared, spelledOut);
    if (result.diagnostics.length === 0) return result;
    // Columns must count in what the user wrote.
    const asWritten = spelledOut === source ? [] : this.#converter.convert(declared, source).diagnostics;
    throw new CompileError((asWritten.length > 0 ? asWritten : result.diagnostics).map(describe).join("\n"));
  }
}

function describe({ fileName, start, messageText }: Diagnostic): string {
  return `${fileName ? `${fileName}, ` : ""}line ${start.line + 1}, column ${start.character + 1}: ${messageText}`;
}

/** Turns `{ stages }` into `{ stages: stages }`: in the short form, tslab does not find a variable of an earlier cell. */
function withoutShorthands(source: string): string {
  let written = "";
  let copied = 0;
  const visit = (node: Node): void => {
    if (ts.isShorthandPropertyAssignment(node)) {
      written += `${source.slice(copied, node.name.end)}: ${node.name.text}`;
      copied = node.name.end;
    }
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest));
  return written + source.slice(copied);
}
