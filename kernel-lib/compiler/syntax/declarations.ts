// Declarations of everything but a function's body, in a file or in a block.
import { quoted } from "../../assembler/lexer.js";
import type { Site } from "../ir/ir.js";
import { Problem, unsupported } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { integerConstant, sizeIn } from "./conversions.js";
import { type Declarator, namedDeclarator } from "./declarators.js";
import { fillLocal, fillStatic } from "./initial-values.js";
import { initialiser } from "./initialisers.js";
import type { Declared } from "./names.js";
import type { Parser } from "./parser.js";
import { seesType, specifiers } from "./specifiers.js";
import { elementOf } from "./types.js";

export type Named = Declarator & { readonly name: Token };

export function seesDeclaration(parser: Parser): boolean {
  if (parser.seesName() && parser.sees(":", 1)) return false;
  const seesUnknownType = parser.seesName() && parser.seesName(1) && !parser.names.find(parser.peek().text);
  return seesType(parser) || seesUnknownType || parser.sees("_Static_assert");
}

/** Reads a declaration. If it is the head of a function with a body, it gives that, and the body is still to read. */
export function declaration(parser: Parser): Named | undefined {
  if (parser.sees("_Static_assert")) staticAssertion(parser);
  else {
    const { type, storage, words } = specifiers(parser);
    if (!parser.sees(";"))
      do {
        const declared = namedDeclarator(parser, type);
        if ([...words, ...declared.attributes].some((word) => /noinline|noipa/.test(word)))
          parser.neverInlined.add(declared.name.text);
        if (declared.parameters && storage !== "typedef" && seesBody(parser, declared)) {
          if (parser.body) throw unsupported(declared.name, "A function inside a function");
          return declared;
        }
        declare(parser, declared, storage);
      } while (parser.accept(","));
  }
  parser.expect(";");
  return undefined;
}

function seesBody(parser: Parser, { type, parameters }: Declarator): boolean {
  const isOldStyle = type.kind === "function" && !type.parameters && parameters?.names.length !== 0;
  return parser.sees("{") || (isOldStyle && seesType(parser));
}

function staticAssertion(parser: Parser): void {
  const keyword = parser.next();
  parser.expect("(");
  const holds = integerConstant(parser.rules.conditional(parser), "A static assertion");
  let reason = "";
  if (parser.accept(",")) while (parser.peek().kind === "string") reason += parser.next().text.slice(1, -1);
  parser.expect(")");
  if (!holds) throw new Problem(keyword, `This static assertion fails: ${quoted(reason)}.`);
}

function declare(parser: Parser, { name, type }: Named, storage: string | undefined): void {
  const { names, body } = parser;
  if (storage === "typedef") {
    names.declare(name, { kind: "typedef", type });
    return;
  }
  const isLinked = !body || storage === "extern" || type.kind === "function";
  const ownSite = (): Site =>
    storage === "static"
      ? names.addStatic(`${body?.name}.${name.text}`, name)
      : { name: name.text, storage: "local", size: 0 };
  const variable: Declared = isLinked ? names.link(name, type) : { kind: "variable", type, site: ownSite() };
  names.declare(name, variable);
  if (type.kind === "function") return;
  variable.site.holdsFloats = elementOf(type).kind === "float";
  if (isLinked && (storage !== "extern" || parser.sees("=")) && !names.statics.has(variable.site))
    names.statics.set(variable.site, name);
  if (parser.sees("=") && isLinked && body)
    throw new Problem(name, 'An "extern" in a block cannot have a first value.');
  if (parser.accept("=")) initialise(parser, variable, name);
  else if (!isLinked) variable.site.size = sizeIn(type, name);
}

function initialise(parser: Parser, variable: Declared, name: Token): void {
  const { site } = variable;
  if (site.contents) throw new Problem(name, `${quoted(name.text)} is already defined.`);
  const values = initialiser(parser, variable.type);
  variable.type = values.type;
  if (site.storage === "static") fillStatic(site, values);
  else for (const statement of fillLocal(site, values, name)) parser.emit(statement);
}
