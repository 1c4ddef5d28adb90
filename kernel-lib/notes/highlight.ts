import hljs from "highlight.js/lib/core";
import json from "highlight.js/lib/languages/json";
import typescript from "highlight.js/lib/languages/typescript";
import verilog from "highlight.js/lib/languages/verilog";
import { escapeMarkup, printable } from "../common/format.js";

const highlighter = hljs.newInstance();
for (const [name, language] of Object.entries({ typescript, json, verilog }))
  highlighter.registerLanguage(name, language);

/** Code as HTML, in colour if the language is one that our notebooks use. */
export function highlighted(code: string, language: string): string {
  if (!highlighter.getLanguage(language)) return escapeMarkup(code);
  return highlighter.highlight(printable(code), { language, ignoreIllegals: true }).value;
}
