// The words that open a declaration: its storage class, its qualifiers and its base type.
import { quoted } from "../../assembler/lexer.js";
import { didYouMean } from "../../common/suggest.js";
import { Problem, unsupported } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { BASIC_TYPES, hintAbout, OTHER_TYPES, QUALIFIERS, REFUSED_WORDS, STORAGE_CLASSES } from "./keywords.js";
import type { Meaning } from "./names.js";
import { Aftermath, type Parser } from "./parser.js";
import { qualifiers } from "./qualifiers.js";
import { taggedType } from "./tags.js";
import { FLOAT, INT, integer, qualified, type Type, UNSIGNED, VOID } from "./types.js";

export interface Specifiers {
  readonly type: Type;
  readonly storage?: string;
  /** Its qualifiers and attributes. */
  readonly words: ReadonlySet<string>;
}

export function seesType(parser: Parser, ahead: number = 0): boolean {
  const { text } = parser.peek(ahead);
  const opens = [BASIC_TYPES, QUALIFIERS, STORAGE_CLASSES, OTHER_TYPES, REFUSED_WORDS].some((set) => set.has(text));
  return opens || parser.names.find(text)?.kind === "typedef";
}

export function specifiers(parser: Parser): Specifiers {
  const first = parser.peek();
  const words = new Set<string>();
  const basic: string[] = [];
  let [named, storage]: [Type?, string?] = [];
  for (;;) {
    for (const word of qualifiers(parser)) words.add(word);
    const { text } = parser.peek();
    const meaning: Meaning | undefined = named || basic.length > 0 ? undefined : parser.names.find(text);
    if (REFUSED_WORDS.has(text)) throw parser.expected("a type");
    if (STORAGE_CLASSES.has(text) && !storage) storage = parser.next().text;
    else if (BASIC_TYPES.has(text) && !named) basic.push(parser.next().text);
    else if (OTHER_TYPES.has(text) && !named && basic.length === 0) named = parser.nested(() => otherType(parser));
    else if (meaning?.kind === "typedef" && parser.accept(text)) named = meaning.type;
    else break;
  }
  const type = named ?? (basic.length > 0 ? basicType(basic, first) : missingType(parser));
  return { type: withQualifiers(type, words), storage, words };
}

export function withQualifiers(type: Type, words: ReadonlySet<string>): Type {
  return qualified(type, { isConst: words.has("const"), isVolatile: words.has("volatile") });
}

export function undeclared(parser: Parser, name: Token, what: string): Problem {
  const message = `${quoted(name.text)} is not ${what}.`;
  const hint = hintAbout(name.text);
  if (parser.skipped.has(name.text)) return new Aftermath(name, message);
  return new Problem(name, hint ? `${message} ${hint}` : message + didYouMean(name.text, parser.names.visible()));
}

function otherType(parser: Parser): Type {
  if (!parser.accept("__typeof__")) return taggedType(parser);
  parser.expect("(");
  const type = seesType(parser) ? parser.rules.typeName(parser) : parser.rules.expression(parser).type;
  if (type.kind === "long") throw unsupported(parser.peek(-1), '"long"');
  parser.expect(")");
  return type;
}

function basicType(words: readonly string[], place: Token): Type {
  const spelling = words.toSorted().join(" ");
  if (spelling === "void" || spelling === "float") return spelling === "void" ? VOID : FLOAT;
  if (spelling === "_Bool") return integer(spelling);
  if (!/^(char |(int )?(short )?)((un)?signed )?$/.test(`${spelling} `))
    throw new Problem(place, `${quoted(words.join(" "))} is not a type.`);
  const size = words.find((word) => word === "char" || word === "short");
  if (words.includes("unsigned")) return size ? integer(`unsigned ${size}`) : UNSIGNED;
  return size ? integer(spelling === "char signed" ? "signed char" : size) : INT;
}

/** Before C99 a missing type meant int, and old programs rely on it. */
function missingType(parser: Parser): Type {
  if (parser.seesName() && (parser.seesName(1) || parser.sees("*", 1)))
    throw undeclared(parser, parser.peek(), "a type");
  // As in `__attribute__((fallthrough));`.
  if (parser.sees(";") && parser.sees(")", -1)) return INT;
  if (!parser.seesName() && !parser.sees("*") && !parser.sees("(")) throw parser.expected("a declaration");
  parser.findings.warn(parser.peek(), 'This has no type, so it is taken to be "int".');
  return INT;
}
