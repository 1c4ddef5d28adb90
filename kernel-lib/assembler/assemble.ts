import { InputError } from "../common/errors.js";
import { type EncodingName, resolveEncoding, sameEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import { dialectOf } from "./aik/load.js";
import { parseInDialect } from "./aik/parse-statement.js";
import { Report } from "./diagnostics.js";
import { emit } from "./emit.js";
import { Image } from "./image.js";
import { withBlocks } from "./input-data.js";
import { type Layout, layOut } from "./layout.js";
import { warnOfLikelySlips } from "./likely-slips.js";
import { warnOfLostPrefixes } from "./lost-prefix.js";
import { parseLines } from "./parse.js";
import { parseInstruction } from "./parse-instruction.js";
import type { Diagnostic, Program } from "./program.js";
import { Site } from "./site.js";
import type { SourceLine } from "./statement.js";
import { REGISTER_CONSTANTS } from "./symbols.js";

export { AssemblyError } from "./diagnostics.js";

export interface AssembleOptions {
  /** What tables and messages call the program. */
  readonly name?: string;
  /** `course` by default. */
  readonly encoding?: EncodingName | Encoding;
}

/** Throws an AssemblyError with every problem in the source. */
export function assemble(source: string, options: AssembleOptions = {}): Program {
  const { name = "program" } = options;
  const encoding = resolveEncoding(options.encoding ?? "course");
  const { report, lines, placements, symbols } = layOutSource(source, name, encoding);
  const image = new Image(report);
  const output = { encoding, symbols, report, image };
  for (const placement of placements) emit(new Site(placement, output));
  warnOfLostPrefixes(placements, output);
  warnOfLikelySlips(placements, lines, output);
  return {
    name,
    encoding,
    source: report.lines.join("\n"),
    text: image.sorted("text"),
    data: image.sorted("data"),
    symbols: symbols.finalValues(),
    warnings: report.finish(),
  };
}

/** Each line as it was parsed, and where its words go. */
export function layOutSource(
  source: string,
  name: string,
  encoding: Encoding,
): Layout & { readonly report: Report; readonly lines: readonly SourceLine[] } {
  const report = new Report(source, name);
  const dialect = dialectOf(encoding);
  const lines = parseLines(report.lines, (cursor) =>
    dialect ? parseInDialect(cursor, encoding, dialect) : parseInstruction(cursor, encoding),
  );
  const { placements, symbols } = layOut(lines, encoding, dialect?.spec.constants ?? REGISTER_CONSTANTS, report);
  return { report, lines, placements, symbols };
}

/** The program itself if it is in this encoding, else its source assembled again. */
export function inEncoding(program: Program, encoding: Encoding): Program {
  const { name, path, source } = program;
  if (sameEncoding(program.encoding, encoding)) return program;
  if (source === undefined)
    throw new InputError(
      `${name} was read from VMEM as words of the ${program.encoding.name} encoding, so it cannot be assembled again ` +
        `for ${encoding.name}. Use its assembly source, or name the encoding of its words when you load it.`,
    );
  const again = withBlocks(assemble(source, { name: path ?? name, encoding }), program.inputs);
  const known = new Set(program.warnings.map(placeOf));
  return { ...again, name, path, newWarnings: again.warnings.filter((warning) => !known.has(placeOf(warning))) };
}

function placeOf({ line, column }: Diagnostic): string {
  return `${line}:${column}`;
}
