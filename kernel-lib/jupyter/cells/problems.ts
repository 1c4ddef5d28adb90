import { relative } from "node:path";
import type { Diagnostic, DiagnosticMessageChain, Node, SourceFile } from "@tslab/typescript-for-tslab";
import { topLevelOf } from "./declarations.js";
import { ts } from "./tslab.js";
import { isOnlyWidened, nodeAt } from "./widening.js";
import type { ParsedCell } from "./workspace.js";

export interface Problems {
  readonly errors: string[];
  readonly warnings: string[];
}

const UNKNOWN_NAME = [2304, 2552, 18004];
const ASSIGNS_TO_IMPORT = 2632;

/** What is wrong with a cell, and with the user's modules that it imports. */
export function problemsOf(cell: ParsedCell): Problems {
  const { program } = cell;
  const files = [...withImports(cell, cell.file, new Set())];
  const syntax = files.flatMap((file) => program.getSyntacticDiagnostics(file));
  const found = (syntax.length > 0 ? syntax : files.flatMap((file) => program.getSemanticDiagnostics(file))).filter(
    (diagnostic) => !isOnlyWidened(diagnostic, program.getTypeChecker()),
  );
  const awaited = found.filter((diagnostic) => mayBeDeclaredLater(diagnostic, cell));
  return {
    errors: found.filter((diagnostic) => !awaited.includes(diagnostic)).map((error) => describe(error, cell)),
    warnings: awaited.map((unknown) => `Warning: ${describe(unknown, cell)} Declare it before the function runs.`),
  };
}

function withImports(cell: ParsedCell, file: SourceFile, found: Set<SourceFile>): Set<SourceFile> {
  if (found.has(file) || file.isDeclarationFile || cell.program.isSourceFileFromExternalLibrary(file)) return found;
  found.add(file);
  for (const specifier of (file as SourceFile & { imports: Node[] }).imports) {
    const imported = cell.program.getTypeChecker().getSymbolAtLocation(specifier)?.valueDeclaration;
    if (imported && ts.isSourceFile(imported)) withImports(cell, imported, found);
  }
  return found;
}

/** A function may use a value that a later cell declares. */
function mayBeDeclaredLater({ code, file, start = 0, length = 0 }: Diagnostic, cell: ParsedCell): boolean {
  if (file !== cell.file || !UNKNOWN_NAME.includes(code)) return false;
  const name = nodeAt(file, start, start + length);
  return !ts.findAncestor(name, ts.isTypeNode) && ts.findAncestor(name, ts.isFunctionLike) !== undefined;
}

function describe(diagnostic: Diagnostic, cell: ParsedCell): string {
  const { file = cell.file, start = 0 } = diagnostic;
  const { line, character } = file.getLineAndCharacterOfPosition(start);
  const where = file === cell.file ? `line ${line}` : `${relative(process.cwd(), file.fileName)}, line ${line + 1}`;
  return `${where}, column ${character + 1}: ${messageOf(diagnostic, cell)}`;
}

function messageOf({ code, messageText, file, start = 0, length = 0 }: Diagnostic, cell: ParsedCell): string {
  const name = file?.text.slice(start, start + length) ?? "";
  if (code === ASSIGNS_TO_IMPORT && topLevelOf(cell.earlier).has(name))
    return `Cannot assign to '${name}' because it is a constant. Declare it again, or with let.`;
  const text = typeof messageText === "string" ? messageText : `${messageText.messageText}${rootOf(messageText)}`;
  return text.replace(/import\("[^"]*"\)\./g, "");
}

/** The steps between the complaint and its root can fill a page. */
function rootOf({ next }: DiagnosticMessageChain): string {
  const cause = next?.at(-1);
  return cause ? rootOf(cause) || `\n  ${cause.messageText}` : "";
}
