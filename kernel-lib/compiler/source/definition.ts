import { quoted } from "../../assembler/lexer.js";
import { Problem } from "../problems.js";
import type { Cursor } from "./cursor.js";
import type { Token } from "./lexer.js";

export interface Macro {
  /** Absent in a macro that takes no arguments. */
  readonly parameters?: readonly string[];
  /** The last parameter takes all the remaining arguments. */
  readonly isVariadic: boolean;
  readonly body: readonly Token[];
}

export function macroName(cursor: Cursor): string {
  if (cursor.peek().kind !== "name" || cursor.sees("defined")) throw cursor.expected("the name of a macro");
  return cursor.next().text;
}

/** What follows the name in a #define. */
export function macroDefinition(cursor: Cursor): Macro {
  const head = !cursor.peek().afterSpace && cursor.accept("(") ? parameterList(cursor) : { isVariadic: false };
  const macro: Macro = { ...head, body: cursor.tokens.slice(cursor.position) };
  const { parameters, body } = macro;
  for (const [index, token] of body.entries()) {
    if (token.text === "##" && (index === 0 || index === body.length - 1))
      throw new Problem(token, '"##" needs a token on each side.');
    if (token.text === "#" && parameters && !parameters.includes(body[index + 1]?.text))
      throw new Problem(token, '"#" must be followed by a parameter of the macro.');
  }
  return macro;
}

function parameterList(cursor: Cursor): Omit<Macro, "body"> {
  const parameters = new Set<string>();
  let isVariadic = false;
  while (!isVariadic && (parameters.size === 0 ? !cursor.sees(")") : cursor.accept(","))) {
    const token = cursor.peek();
    if (token.kind !== "name" && !cursor.sees("...")) throw cursor.expected("the name of a parameter");
    if (parameters.has(token.text)) throw new Problem(token, `There are two parameters named ${quoted(token.text)}.`);
    parameters.add(token.kind === "name" ? cursor.next().text : "__VA_ARGS__");
    isVariadic = cursor.accept("...");
  }
  cursor.expect(")");
  return { parameters: [...parameters], isVariadic };
}
