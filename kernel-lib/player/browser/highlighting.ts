import { HighlightStyle, StreamLanguage, type StringStream, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";
import { MACRO_NAMES } from "../../assembler/macros.js";
import { INSTRUCTIONS } from "../../isa/instructions.js";
import type { Session } from "../session.js";

type Rules = readonly (readonly [pattern: RegExp, tag: string])[];

const anyOf = (words: readonly string[], flags?: string): RegExp =>
  new RegExp(`^(?:${words.join("|")})(?![\\w.])`, flags);
const NUMBER = /^(?:0x\w*|\.?\d(?:e[-+]\d|[\w.])*|'(?:\\.\w*|[^\\])')/i;
const C_KEYWORDS =
  "break case char const continue default do else enum float for if int long return short signed sizeof static struct switch typedef unsigned void while";

/** The first rule that matches wins. */
const RULES: Readonly<Record<Session["language"], Rules>> = {
  assembly: [
    [/^(?:;|\/\/).*/, "comment"],
    [/^[\p{L}_.][\p{L}\p{M}\w.]*:/u, "labelName"],
    [/^\$\w*/, "atom"],
    [NUMBER, "number"],
    [/^\.[a-z]+/i, "meta"],
    [anyOf([...Object.keys(INSTRUCTIONS), ...MACRO_NAMES, "nop"], "i"), "keyword"],
  ],
  c: [
    [/^\/\/.*/, "comment"],
    [/^#\s*\w+/, "meta"],
    [NUMBER, "number"],
    [anyOf(C_KEYWORDS.split(" ")), "keyword"],
    [/^\w+(?=\()/, "labelName"],
  ],
};

const STYLE = HighlightStyle.define(
  (["comment", "labelName", "atom", "number", "meta", "keyword"] as const).map((name) => ({
    tag: tags[name],
    class: `is-${name}`,
  })),
);

export function highlighting(language: Session["language"]): Extension {
  const token = (stream: StringStream, state: { inComment: boolean }): string | null => {
    if (state.inComment || (language === "c" && stream.match("/*"))) {
      state.inComment = !stream.match(/^.*?\*\//);
      if (state.inComment) stream.skipToEnd();
      return "comment";
    }
    const rule = RULES[language].find(([pattern]) => stream.match(pattern));
    if (!rule) stream.match(/^(?:[\p{L}\w]+|.)/su);
    return rule?.[1] ?? null;
  };
  const languageData = { commentTokens: { line: language === "c" ? "//" : ";" } };
  return [
    StreamLanguage.define({ startState: () => ({ inComment: false }), token, languageData }),
    syntaxHighlighting(STYLE),
  ];
}
