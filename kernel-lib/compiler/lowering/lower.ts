// The whole file becomes IR, and what it uses is checked against what it defines.
import { quoted } from "../../assembler/lexer.js";
import { didYouMean } from "../../common/suggest.js";
import { reachableBlocks } from "../ir/flow.js";
import { addressOf, constant, type Procedure, type Site, temp, type Unit } from "../ir/ir.js";
import { sitesIn, sitesInData } from "../ir/references.js";
import { MAX_ERRORS } from "../limits.js";
import { type Findings, Problem } from "../problems.js";
import type { TranslationUnit } from "../syntax/tree.js";
import { type Endings, lowerFunction } from "./lower-function.js";

/** All that there is of a library: `exit` ends the program as main's return does, and the rest in `sys 1`. */
const ENDINGS: Endings = new Map([
  ...["exit", "__builtin_exit"].map((name) => [name, "halt"] as const),
  ...["abort", "__builtin_abort", "__builtin_trap", "__builtin_unreachable"].map((name) => [name, "abort"] as const),
]);

export function lower({ functions, statics, uses }: TranslationUnit, findings: Findings): Unit {
  const defined = new Set<Site>([...functions.map(({ site }) => site), ...statics.keys()]);
  const names = new Set([...defined].map(({ name }) => name));
  const endings = new Map([...ENDINGS].filter(([name]) => !names.has(name)));
  const tally = { operations: 0 };
  const procedures = functions.map((definition) => lowerFunction(definition, endings, tally));
  for (const procedure of procedures) procedure.blocks = reachableBlocks(procedure);

  const used = new Set([...procedures.flatMap(sitesIn), ...[...statics.keys()].flatMap(sitesInData)]);
  const missing = [...uses].filter(([site]) => used.has(site) && site.storage !== "local" && !defined.has(site));
  for (const [site, place] of missing.slice(0, MAX_ERRORS)) {
    const advice = site.storage === "function" ? ` There is no C library.${didYouMean(site.name, names)}` : "";
    findings.error(new Problem(place, `${quoted(site.name)} is never defined.${advice}`));
  }
  const main = procedures.find(({ site }) => site.name === "main");
  if (!main) throw new Problem({ line: 1, column: 1 }, 'There is no function "main", where the program would start.');
  return { procedures: [startUp(main), ...procedures], statics: [...statics.keys()] };
}

/** Calls main, with zeros for any parameters, and halts. Its line, 0, is none of the source's. */
function startUp(main: Procedure): Procedure {
  const result = temp(main.blocks.some(({ exit }) => exit.op === "return" && exit.operands[0]?.isFloat));
  const operands = [addressOf(main.site), ...main.parameters.map(({ isFloat }) => constant(0, isFloat))];
  return {
    site: { name: "main.start", storage: "function", size: 0 },
    place: main.place,
    parameters: [],
    blocks: [
      {
        code: [{ op: "call", result, operands, line: 0 }],
        exit: { op: "halt", operands: [result], targets: [], line: 0 },
      },
    ],
  };
}
