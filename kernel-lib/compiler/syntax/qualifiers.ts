import { quoted } from "../../assembler/lexer.js";
import { unsupported } from "../problems.js";
import { HARMLESS_ATTRIBUTES, QUALIFIERS } from "./keywords.js";
import type { Parser } from "./parser.js";

/** Reads any run of qualifiers and attributes, and gives their names. */
export function qualifiers(parser: Parser): Set<string> {
  const words = new Set<string>();
  while (QUALIFIERS.has(parser.peek().text)) {
    if (parser.sees("__attribute__")) for (const name of attributes(parser)) words.add(`attribute ${name}`);
    else words.add(parser.next().text);
  }
  return words;
}

/** Reads any run of GNU C's `__attribute__((…))`. */
export function attributes(parser: Parser): string[] {
  const names: string[] = [];
  while (parser.accept("__attribute__")) {
    parser.expect("(");
    for (let open = 1; open > 0; ) {
      if (parser.atEnd) throw parser.expected('")"');
      const token = parser.next();
      open += Number(token.text === "(") - Number(token.text === ")");
      if (token.kind !== "name" || open > 2) continue;
      const name = token.text.replace(/^__(.+)__$/, "$1");
      if (!HARMLESS_ATTRIBUTES.has(name)) throw unsupported(token, `The attribute ${quoted(name)}`);
      names.push(name);
    }
  }
  return names;
}
