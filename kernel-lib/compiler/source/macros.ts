import { quoted } from "../../assembler/lexer.js";
import { counted } from "../../common/format.js";
import { MAX_EXPANDED_TOKENS } from "../limits.js";
import { checkNesting, LimitPassed, Problem } from "../problems.js";
import type { Macro } from "./definition.js";
import { type Token, tokenize } from "./lexer.js";

/** What is still to be read, last first. A string marks where the expansion of the macro of that name ends. */
type Pending = (Token | string)[];

/** The macros in force, and their expansion. */
export class Macros {
  readonly defined: Map<string, Macro> = new Map();
  /** What #line adds to `__LINE__`. Messages keep the file's own lines. */
  lineOffset: number = 0;
  private readonly expanding = new Set<string>();
  private work: number = 0;

  has(name: string): boolean {
    return this.defined.has(name) || name === "__LINE__";
  }

  expand(tokens: readonly Token[], depth: number = 0): Token[] {
    const pending: Pending = tokens.toReversed();
    const output: Token[] = [];
    for (let token = this.take(pending); token; token = this.take(pending)) {
      const macro = token.kind === "name" && !token.inert ? this.defined.get(token.text) : undefined;
      if (token.text === "__LINE__") output.push({ ...token, kind: "number", text: `${token.line + this.lineOffset}` });
      else if (!macro || (macro.parameters && !opensArguments(pending))) output.push(token);
      else {
        checkNesting(depth, token);
        const replacement = this.substitute(macro, token, this.takeArguments(macro, token, pending), depth);
        this.expanding.add(token.text);
        pending.push(token.text);
        for (const each of replacement.reverse()) pending.push(each);
      }
    }
    return output;
  }

  private take(pending: Pending): Token | undefined {
    let next = pending.pop();
    for (; typeof next === "string"; next = pending.pop()) this.expanding.delete(next);
    return next && this.expanding.has(next.text) ? { ...next, inert: true } : next;
  }

  private takeArguments({ parameters, isVariadic }: Macro, name: Token, pending: Pending): Token[][] {
    if (!parameters) return [];
    const given: Token[][] = [[]];
    this.take(pending);
    for (let open = 1; ; ) {
      const token = this.take(pending);
      if (!token) throw new Problem(name, `The arguments of the macro ${quoted(name.text)} are never closed with ")".`);
      this.spend(1, name);
      open += Number(token.text === "(") - Number(token.text === ")");
      if (open === 0) break;
      if (token.text === "," && open === 1 && !(isVariadic && given.length === parameters.length)) given.push([]);
      else given[given.length - 1].push(token);
    }
    if (isVariadic && given.length === parameters.length - 1) given.push([]);
    if (given.length === (parameters.length || (given[0].length === 0 ? 1 : 0))) return given;
    const wanted = counted(parameters.length, "argument");
    throw new Problem(name, `The macro ${quoted(name.text)} takes ${wanted}, not ${given.length}.`);
  }

  /** Tokens from the macro's body take the place of its use, so that errors and stalls point there. */
  private substitute(macro: Macro, use: Token, given: readonly Token[][], depth: number): Token[] {
    const { parameters, body } = macro;
    const expanded: Token[][] = [];
    const output: Token[] = [];
    let leftIsEmpty = true;
    for (let at = 0; at < body.length; at++) {
      const pastes = body[at].text === "##";
      if (pastes) at++;
      const here = { ...body[at], line: use.line, column: use.column };
      const index = parameters?.indexOf(here.text) ?? -1;
      let piece: readonly Token[] = [here];
      if (parameters && here.text === "#") piece = [stringOf(given[parameters.indexOf(body[++at].text)], here)];
      else if (index >= 0 && (pastes || body[at + 1]?.text === "##")) piece = given[index];
      else if (index >= 0) piece = expanded[index] ??= this.expand(given[index], depth + 1);

      // GNU C's `, ## __VA_ARGS__` drops the comma when no arguments follow it.
      const isOptionalComma = pastes && macro.isVariadic && index === given.length - 1 && body[at - 2].text === ",";
      if (isOptionalComma && piece.length === 0) output.pop();
      const joins = pastes && !leftIsEmpty && !isOptionalComma;
      for (const [place, token] of piece.entries()) {
        if (place > 0) output.push(token);
        else output.push(joins ? pasted(output.pop() as Token, token) : { ...token, afterSpace: here.afterSpace });
      }
      // A long token counts for more, or # and ## could double the length of one at no cost.
      const written = piece.length === 0 ? [] : output.slice(-piece.length);
      this.spend(written.reduce((sum, { text }) => sum + Math.ceil(text.length / 8), 0) || 1, use);
      leftIsEmpty = piece.length === 0 && (leftIsEmpty || !pastes);
    }
    if (output.length > 0) output[0] = { ...output[0], afterSpace: use.afterSpace };
    return output;
  }

  private spend(tokens: number, use: Token): void {
    this.work += tokens;
    if (this.work > MAX_EXPANDED_TOKENS)
      throw new LimitPassed(use, "Macros expand to too much", MAX_EXPANDED_TOKENS, "tokens");
  }
}

function opensArguments(pending: Pending): boolean {
  return pending.findLast((each) => typeof each !== "string")?.text === "(";
}

function stringOf(tokens: readonly Token[], at: Token): Token {
  const spelled = tokens.map(({ kind, text, afterSpace }, index) => {
    const escaped = kind === "string" || kind === "character" ? text.replace(/["\\]/g, "\\$&") : text;
    return afterSpace && index > 0 ? ` ${escaped}` : escaped;
  });
  return { ...at, kind: "string", text: `"${spelled.join("")}"` };
}

function pasted(left: Token, right: Token): Token {
  const text = left.text + right.text;
  const tokens = text.startsWith("/*") ? [] : tokenize([text]);
  if (tokens.length !== 2) throw new Problem(left, `"##" gives ${quoted(text)}, which is not one token.`);
  return { ...left, kind: tokens[0].kind, text, inert: false };
}
