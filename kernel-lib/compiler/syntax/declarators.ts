import { counted, grouped } from "../../common/format.js";
import { MEMORY_WORDS } from "../../isa/value.js";
import { checkNesting, type Place, Problem, unsupported } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { sizeIn, valueFrom } from "./conversions.js";
import { Scope } from "./names.js";
import type { Parser } from "./parser.js";
import { attributes, qualifiers } from "./qualifiers.js";
import { seesType, specifiers, withQualifiers } from "./specifiers.js";
import { integerValue } from "./tree.js";
import { isIntegral, partsIn, pointerTo, typeName as spelled, type Type } from "./types.js";

export interface Parameters {
  /** Holds those that have a name and a type. */
  readonly scope: Scope;
  readonly names: readonly (Token | undefined)[];
}

export interface Declarator {
  readonly name?: Token;
  readonly type: Type;
  /** Present if it declares a function. */
  readonly parameters?: Parameters;
  readonly attributes: readonly string[];
}

/** One `*`, `[…]` or `(…)`. */
interface Step {
  derive(type: Type): Type;
  readonly parameters?: Parameters;
  /** The place of an array's length that is no constant. */
  readonly variableLength?: Place;
}

export function declarator(parser: Parser, base: Type, isParameter: boolean = false): Declarator {
  const start = parser.peek();
  const { name, steps } = stepsIn(parser);
  // A parameter's own length is ignored, since it is a pointer.
  const variable = (isParameter ? steps.slice(0, -1) : steps).find((step) => step.variableLength)?.variableLength;
  if (variable) throw unsupported(variable, "A variable-length array", "Its length must be an integer constant.");
  checkNesting(steps.length, start);
  const type = steps.reduce((inner, step) => step.derive(inner), base);
  checkNesting(partsIn(type), start);
  return { name, type, parameters: steps.at(-1)?.parameters, attributes: attributes(parser) };
}

export function namedDeclarator(parser: Parser, base: Type): Declarator & { readonly name: Token } {
  const { name, ...rest } = declarator(parser, base);
  if (!name) throw parser.expected("a name");
  return { name, ...rest };
}

/** A type without a name, as in a cast. */
export function typeName(parser: Parser): Type {
  const { name, type } = declarator(parser, specifiers(parser).type);
  if (name) throw new Problem(name, "A name has no place in this type.");
  return type;
}

/** Brings a parameter into the innermost scope, and gives its type. */
export function declareParameter(parser: Parser, { name, type: given }: Pick<Declarator, "name" | "type">): Type {
  const type = given.kind === "array" ? pointerTo(given.element) : given.kind === "function" ? pointerTo(given) : given;
  if (type.kind === "void") throw new Problem(name ?? parser.peek(), 'A parameter cannot be "void".');
  if (name)
    parser.names.declare(name, { kind: "variable", type, site: { name: name.text, storage: "local", size: 0 } });
  return type;
}

export function checkFitsInMemory(words: number, place: Place): void {
  if (words < MEMORY_WORDS) return;
  const excess = counted(words - MEMORY_WORDS + 1, "word");
  throw new Problem(place, `This takes ${grouped(words)} words, which is ${excess} more than data memory has free.`);
}

/** In the order in which they apply to the base type. */
function stepsIn(parser: Parser): { name?: Token; steps: Step[] } {
  const pointers: Step[] = [];
  attributes(parser);
  while (parser.accept("*")) {
    const words = qualifiers(parser);
    pointers.push({ derive: (type) => withQualifiers(pointerTo(type), words) });
  }
  let inner: { name?: Token; steps: Step[] } = { steps: [] };
  const opensParameters = parser.sees(")", 1) || (seesType(parser, 1) && !parser.sees("__attribute__", 1));
  if (parser.seesName()) inner.name = parser.next();
  else if (!opensParameters && parser.accept("(")) {
    inner = parser.nested(() => stepsIn(parser));
    parser.expect(")");
  }
  const suffixes: Step[] = [];
  while (parser.sees("[") || parser.sees("("))
    suffixes.push(parser.nested(() => (parser.sees("[") ? arrayStep(parser) : functionStep(parser))));
  return { name: inner.name, steps: [...pointers, ...suffixes.reverse(), ...inner.steps] };
}

function arrayStep(parser: Parser): Step {
  const place = parser.next();
  do qualifiers(parser);
  while (parser.accept("static"));
  if (parser.sees("]", 1)) parser.accept("*");
  const given = parser.sees("]") ? undefined : valueFrom(parser.rules.assignment(parser));
  parser.expect("]");
  if (given && !isIntegral(given.type)) throw new Problem(given.place, "The length of an array must be an integer.");
  if (given?.acts) throw unsupported(given.place, "A variable-length array", "Its length must be an integer constant.");
  const length = given?.kind === "constant" ? (given.exact ?? integerValue(given)) : undefined;
  if (given && (length ?? 0) < 0) throw new Problem(given.place, "The length of an array cannot be negative.");
  return {
    variableLength: length === undefined ? given?.place : undefined,
    derive(element: Type): Type {
      checkFitsInMemory(Math.max(1, sizeIn(element, place)) * (length ?? 0), place);
      return { kind: "array", element, length };
    },
  };
}

function functionStep(parser: Parser): Step {
  const place = parser.next();
  const scope = new Scope();
  const names: (Token | undefined)[] = [];
  const isOldStyle = parser.sees(")") || (parser.seesName() && !seesType(parser) && /^[,)]$/.test(parser.peek(1).text));
  const types: Type[] = [];
  if (!parser.sees(")"))
    do {
      if (isOldStyle) names.push(parser.name("the name of a parameter"));
      else if (parser.sees("...")) throw unsupported(parser.peek(), 'A variadic function, with "...",');
      else
        parser.names.within(() => {
          const declared = declarator(parser, specifiers(parser).type, true);
          if (declared.type.kind === "void" && !declared.name && names.length === 0 && parser.sees(")")) return;
          names.push(declared.name);
          types.push(declareParameter(parser, declared));
        }, scope);
    } while (parser.accept(","));
  parser.expect(")");
  return {
    parameters: { scope, names },
    derive(result: Type): Type {
      if (result.kind === "array" || result.kind === "function")
        throw new Problem(place, `A function cannot return ${spelled(result)}.`);
      return { kind: "function", result, parameters: isOldStyle ? undefined : types };
    },
  };
}
