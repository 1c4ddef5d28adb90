// A file: its declarations, and its functions with their bodies.
import { quoted } from "../../assembler/lexer.js";
import { didYouMean } from "../../common/suggest.js";
import type { Site } from "../ir/ir.js";
import { type Findings, Problem } from "../problems.js";
import type { Token } from "../source/lexer.js";
import { sizeIn } from "./conversions.js";
import { declaration, type Named } from "./declarations.js";
import { declarator, declareParameter, typeName } from "./declarators.js";
import { assignment, conditional, expression } from "./expressions.js";
import { members } from "./members.js";
import type { Declared } from "./names.js";
import { type Body, Parser } from "./parser.js";
import { specifiers } from "./specifiers.js";
import { block } from "./statements.js";
import type { TranslationUnit, Variable } from "./tree.js";
import { INT } from "./types.js";

export function parse(tokens: readonly Token[], findings: Findings): TranslationUnit {
  const parser = new Parser(tokens, findings, { assignment, conditional, expression, typeName, members, block });
  const defined = new Set<Site>();
  while (!parser.atEnd) {
    if (parser.accept(";")) continue;
    parser.recovering(() => {
      const head = declaration(parser);
      if (head) functionDefinition(parser, head, defined);
    });
  }
  const { statics, uses, linked } = parser.names;
  // A global that never got a first value is zero, and an array of no given length has one element.
  for (const { site, type } of linked.values()) {
    const place = statics.get(site);
    if (place && !site.contents)
      site.size = sizeIn(type.kind === "array" ? { ...type, length: type.length ?? 1 } : type, place);
  }
  return { functions: parser.functions, statics, uses };
}

function functionDefinition(parser: Parser, head: Named, defined: Set<Site>): void {
  const { name, type } = head;
  if (type.kind !== "function") return;
  const declared = parser.names.link(name, type);
  const { site } = declared;
  parser.names.declare(name, declared);
  if (defined.has(site)) throw new Problem(name, `${quoted(name.text)} is already defined.`);
  defined.add(site);
  const { result } = type;
  if (result.kind !== "void") sizeIn(result, name);
  parser.names.within(() => {
    const parameters = parametersOf(parser, head);
    const body: Body = { name: name.text, result, labels: new Map(), statements: [], targets: {} };
    parser.expect("{");
    parser.body = body;
    try {
      block(parser);
    } finally {
      parser.body = undefined;
    }
    checkLabels(parser, body);
    const neverInlined = parser.neverInlined.has(name.text);
    parser.functions.push({
      site,
      result,
      parameters,
      body: body.statements,
      place: name,
      end: parser.peek(-1),
      neverInlined,
    });
  }, head.parameters?.scope);
}

/** In the old style, the types of the parameters are declared between the ")" and the "{", or are int. */
function parametersOf(parser: Parser, head: Named): Variable[] {
  const names = head.parameters?.names ?? [];
  while (!parser.sees("{")) {
    const base = specifiers(parser).type;
    do {
      const start = parser.peek();
      const declared = declarator(parser, base, true);
      if (!names.some((name) => name?.text === declared.name?.text))
        throw new Problem(declared.name ?? start, `This is not a parameter of ${quoted(head.name.text)}.`);
      declareParameter(parser, declared);
    } while (parser.accept(","));
    parser.expect(";");
  }
  const scope = parser.names.innermost.names;
  return names.map((name) => {
    if (!name) throw new Problem(head.name, `Each parameter of ${quoted(head.name.text)} needs a name.`);
    if (scope.get(name.text)?.kind !== "variable") declareParameter(parser, { name, type: INT });
    const variable = scope.get(name.text) as Declared;
    variable.site.size = sizeIn(variable.type, name);
    return variable;
  });
}

function checkLabels(parser: Parser, { labels }: Body): void {
  const placed = [...labels].filter(([, { state }]) => state !== "awaited").map(([name]) => name);
  const missing = [...labels.values()].find(
    ({ state, firstUse }) => state === "awaited" && !parser.skipped.has(firstUse.text),
  );
  if (!missing) return;
  const { firstUse } = missing;
  parser.findings.error(
    new Problem(firstUse, `There is no label ${quoted(firstUse.text)}.${didYouMean(firstUse.text, placed)}`),
  );
}
