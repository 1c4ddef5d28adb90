import { InputError } from "../../common/errors.js";
import { resolveEncoding, sameEncoding } from "../../encoding/built-in.js";
import { MAX_NAME_LENGTH } from "../../encoding/definition.js";
import type { Encoding } from "../../encoding/encoding.js";
import { formatDiagnostic } from "../diagnostics.js";
import { checkExtras, checkMacros, type MacroVerdict } from "./check-macros.js";
import { derivePatterns } from "./derive.js";
import { parseSpec } from "./parse-spec.js";
import type { Spec } from "./spec.js";
import { SpecSource } from "./spec-source.js";

/** What a specification adds to the assembly language. */
export interface Dialect {
  readonly spec: Spec;
  readonly macros: readonly MacroVerdict[];
}

const dialects = new WeakMap<Encoding, Dialect>();

/** Interprets a specification and checks it. `sourceName` is what messages call the text. */
export function encodingFromAik(text: string, name: string, sourceName: string = name): Encoding {
  return interpret(text, name, sourceName).encoding;
}

export function dialectOf(encoding: Encoding): Dialect | undefined {
  const { aik, name } = encoding;
  if (aik === undefined || dialects.has(encoding)) return dialects.get(encoding);
  const again = interpret(aik, name, name);
  if (!sameEncoding(encoding, again.encoding))
    throw new InputError(`The patterns of the encoding ${name} are not those of the AIK specification that it holds.`);
  dialects.set(encoding, again.dialect);
  return again.dialect;
}

function interpret(text: string, name: string, sourceName: string): { encoding: Encoding; dialect: Dialect } {
  const source = new SpecSource(text, sourceName);
  const spec = parseSpec(source);
  const description = "From an AIK specification.";
  // Under the source's name, so that a collision names the file.
  const bare = resolveEncoding({
    name: sourceName.slice(-MAX_NAME_LENGTH),
    description,
    ...derivePatterns(spec, source),
  });
  const dialect = { spec, macros: checkMacros(spec, bare) };
  for (const { fault } of dialect.macros) if (fault) source.warn(fault);
  for (const problem of checkExtras(spec)) source.warn(problem);
  const warnings = source.report.finish().map((warning) => formatDiagnostic(warning, sourceName));
  const encoding = resolveEncoding({ ...bare, name, aik: source.report.lines.join("\n"), warnings });
  dialects.set(encoding, dialect);
  return { encoding, dialect };
}
