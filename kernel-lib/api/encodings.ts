import { toAik as writeAik } from "../assembler/aik/export.js";
import { encodingFromAik } from "../assembler/aik/load.js";
import { InputError } from "../common/errors.js";
import { type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import { definitionOf, type EncodingDefinition } from "../encoding/definition.js";
import { describe, type EncodingDescription } from "../encoding/describe.js";
import type { Encoding } from "../encoding/encoding.js";
import { type Figure, showable, shown } from "../jupyter/display.js";
import { loadEncoding as readEncoding } from "../system/load.js";
import { encodingView } from "../views/encoding.js";
import { encodingPicture } from "../views/encoding-picture.js";
import { expectOptions, expectText } from "./arguments.js";

export type { Encoding, EncodingDefinition, EncodingDescription, EncodingName };

/** A built-in encoding by name, or one from a `.json` definition or an `.aik` specification. */
export function loadEncoding(nameOrPath: string): Encoding {
  return presented(readEncoding(expectText(nameOrPath, "an encoding's name or path")));
}

/** Checks an encoding of your own, written as a bit pattern for each instruction. */
export function defineEncoding(definition: EncodingDefinition): Encoding {
  if (typeof definition !== "object")
    throw new InputError("Expected a definition, like the one that toDefinition() gives.");
  return presented(resolveEncoding(definition));
}

/** An encoding's bit patterns, to change and give to `defineEncoding`, or to save as JSON. */
export function toDefinition(encoding: EncodingName | Encoding): EncodingDefinition {
  return definitionOf(resolveEncoding(encoding));
}

/** Interprets and checks the text of an AIK specification. A broken macro is among the result's `warnings`. */
export function fromAik(specification: string, options: { name?: string } = {}): Encoding {
  const { name = "custom" } = expectOptions(options, ["name"]);
  return presented(
    encodingFromAik(expectText(specification, "the text of a specification"), expectText(name, "a name")),
  );
}

/** An encoding as the text of a commented `tacky.aik`. */
export function toAik(encoding: EncodingName | Encoding): string {
  return writeAik(resolveEncoding(encoding));
}

/** An encoding's opcode table, and the share of the 65,536 words that it uses. */
export function describeEncoding(encoding: EncodingName | Encoding): EncodingDescription {
  return showable(describe(resolveEncoding(encoding)), encodingView);
}

/** Draws where an encoding puts each field. */
export function encodingDiagram(encoding: EncodingName | Encoding): Figure {
  return shown(encodingPicture(resolveEncoding(encoding)));
}

function presented(encoding: Encoding): Encoding {
  return showable(encoding, () => encodingView(describe(encoding)));
}
