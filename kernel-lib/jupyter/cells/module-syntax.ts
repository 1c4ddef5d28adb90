import type { Statement } from "@tslab/typescript-for-tslab";
import { ts } from "./tslab.js";

const JSON_ATTRIBUTE = /(?<=\bfrom\s*["'][^"'\n]+["']\s*)with\s*\{\s*type:\s*["']json["']\s*\}/g;

/**
 * A cell without what means nothing in one: `export`, as every name is shared, and `with { type: "json" }`, which
 * TypeScript 5.0 cannot read. All else keeps its line and column.
 */
export function withoutModuleSyntax(source: string): string {
  let text = source.replace(JSON_ATTRIBUTE, blank);
  if (!text.includes("export")) return text;
  const file = ts.createSourceFile("cell.ts", text, ts.ScriptTarget.Latest, true);
  for (const statement of file.statements) {
    const [start, end, replacement = ""] = exportPart(statement) ?? [0, 0];
    text = text.slice(0, start) + replacement + blank(text.slice(start + replacement.length, end)) + text.slice(end);
  }
  return text;
}

function exportPart(statement: Statement): [start: number, end: number, replacement?: string] | undefined {
  const unnamed = "var _default=";
  if (ts.isExportDeclaration(statement)) return [statement.getStart(), statement.end, ";"];
  if (ts.isExportAssignment(statement) && !statement.isExportEquals)
    return [statement.getStart(), statement.expression.pos, unnamed];
  const modifiers = (ts.canHaveModifiers(statement) && ts.getModifiers(statement)) || [];
  const [first, second] = modifiers;
  if (first?.kind !== ts.SyntaxKind.ExportKeyword) return undefined;
  if (second?.kind !== ts.SyntaxKind.DefaultKeyword) return [first.getStart(), first.end];
  return [first.getStart(), second.end, "name" in statement && statement.name ? "" : unnamed];
}

function blank(text: string): string {
  return text.replace(/[^\n]/g, " ");
}
