// Types that are named by a tag: struct, union and enum.
import { quoted } from "../../assembler/lexer.js";
import { grouped } from "../../common/format.js";
import { signed16, WORD_MASK } from "../../isa/value.js";
import { Problem } from "../problems.js";
import { integerConstant } from "./conversions.js";
import type { Parser } from "./parser.js";
import { attributes } from "./qualifiers.js";
import { number } from "./tree.js";
import { INT, type Type, UNSIGNED } from "./types.js";

export function taggedType(parser: Parser): Type {
  const keyword = parser.next().text;
  attributes(parser);
  const name = parser.sees("{") ? undefined : parser.name(`a name or "{" after "${keyword}"`);
  const { innermost } = parser.names;
  // A body, or `struct s;` alone, makes a new type in this scope.
  const scope = parser.sees("{") || parser.sees(";") ? innermost : name && parser.names.scopeOfTag(name.text);
  const earlier = name && scope?.tags.get(name.text);
  if (earlier && earlier.keyword !== keyword)
    throw new Problem(name, `${quoted(name.text)} is already the name of a ${earlier.keyword}.`);
  if (keyword === "enum") {
    const type = parser.accept("{") ? enumerators(parser) : (earlier?.type ?? UNSIGNED);
    if (name) (scope ?? innermost).tags.set(name.text, { keyword, type });
    return type;
  }
  const type: Type = earlier?.type ?? { kind: "record", layout: { keyword, tag: name?.text } };
  if (name && !earlier) innermost.tags.set(name.text, { keyword, type });
  if (parser.accept("{")) parser.rules.members(parser, type);
  return type;
}

/** As in GCC, an enum with no negative value is unsigned, though its constants are ints. */
function enumerators(parser: Parser): Type {
  let [value, hasNegative] = [0, false];
  do {
    const name = parser.name("the name of a constant");
    attributes(parser);
    if (parser.accept("=")) value = integerConstant(parser.rules.conditional(parser), "The value in an enum");
    const isInt = value === signed16(value);
    if (!isInt && value !== (value & WORD_MASK)) throw new Problem(name, `${grouped(value)} does not fit in 16 bits.`);
    parser.names.declare(name, { kind: "enumerator", value: number(value, name, isInt ? INT : UNSIGNED) });
    hasNegative ||= value++ < 0;
  } while (parser.accept(",") && !parser.sees("}"));
  parser.expect("}");
  return hasNegative ? INT : UNSIGNED;
}
