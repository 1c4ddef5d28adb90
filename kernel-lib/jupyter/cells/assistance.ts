// Where tslab's completion and help need putting right.
import type { Node } from "@tslab/typescript-for-tslab";
import type { CompletionInfo } from "tslab/dist/converter.js";
import { ts } from "./tslab.js";

/** tslab's completions, with those in a string replacing all of it. */
export function completingStrings(found: CompletionInfo, source: string, position: number): CompletionInfo {
  const text = nodesAround(source, position).findLast(ts.isStringLiteralLike);
  if (!text) return found;
  const start = text.getStart() + 1;
  const end = text.isUnterminated ? position : text.end - 1;
  if (position < start || position > end) return found;
  const typed = source.slice(start, position);
  return { start, end, candidates: found.candidates.filter((candidate) => candidate.startsWith(typed)) };
}

/** Where to look for help, best first: the name at the cursor, and then the functions whose calls are open there. */
export function helpPositions(source: string, position: number): number[] {
  const around = nodesAround(source, position).reverse();
  const callees = around
    .filter((node) => ts.isCallExpression(node) || ts.isNewExpression(node))
    .map(({ expression }) => expression.end - 1);
  return around.some(ts.isIdentifier) ? [position, ...callees] : [...callees, position];
}

/** From the outermost in. */
function nodesAround(source: string, position: number): Node[] {
  const around: Node[] = [];
  // A call that is still open reaches over the spaces after it.
  const reach = source.slice(0, position).trimEnd().length;
  const visit = (node: Node): void => {
    if (node.getStart() > position || node.end < (ts.isIdentifier(node) ? position : reach)) return;
    around.push(node);
    ts.forEachChild(node, visit);
  };
  ts.forEachChild(ts.createSourceFile("cell.ts", source, ts.ScriptTarget.Latest, true), visit);
  return around;
}
