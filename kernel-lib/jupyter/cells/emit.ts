import type {
  Expression,
  ImportDeclaration,
  Node,
  SourceFile,
  Statement,
  TransformerFactory,
} from "@tslab/typescript-for-tslab";
import { type Declaration, topLevelOf } from "./declarations.js";
import { RUNTIME, SCOPE } from "./scope-values.js";
import { member, shareUses } from "./share-uses.js";
import { ts } from "./tslab.js";
import type { ParsedCell } from "./workspace.js";

const { factory } = ts;

/**
 * The body of an async function that runs a cell and returns its last value. Declarations stay as they are, and each
 * is shared once it has run, so a cell that fails half way keeps those before the failure.
 */
export function emitCell(
  cell: ParsedCell,
  declarations: readonly Declaration[],
  isInScope: (name: string) => boolean,
): string {
  const symbols = topLevelOf(cell.file);
  const names = declarations.filter(({ hasCode }) => hasCode).map(({ name }) => name);
  const having = (flags: number): string[] => names.filter((name) => (symbols.get(name)?.flags ?? 0) & flags);
  const vars = having(ts.SymbolFlags.FunctionScopedVariable);
  const hoisted = [...vars, ...having(ts.SymbolFlags.Function)];
  const declaredIn = (node: Node): string[] =>
    names.filter((name) => symbols.get(name)?.declarations?.some(({ pos, end }) => pos >= node.pos && end <= node.end));
  const shareAfter = (node: Node): Statement[] =>
    declaredIn(node)
      .filter((name) => !hoisted.includes(name))
      .map(share);

  const shareScope: TransformerFactory<SourceFile> = (context) => (file) => {
    const visit = shareUses(cell, context) as <T extends Node>(node: T) => T;
    const statements = file.statements.filter((node) => !ts.isImportDeclaration(node) && !ts.isExportDeclaration(node));
    const last = file.statements.filter((node) => !ts.isEmptyStatement(node)).at(-1);
    const translate = (node: Statement): Statement[] => {
      if (node === last && ts.isExpressionStatement(node))
        return [factory.createReturnStatement(visit(node.expression))];
      if (!ts.isVariableStatement(node)) return [visit(node), ...shareAfter(node)];
      const { declarations: variables, flags } = node.declarationList;
      return variables.flatMap((variable) => [
        factory.createVariableStatement(
          node.modifiers,
          factory.createVariableDeclarationList([visit(variable)], flags),
        ),
        ...shareAfter(variable),
      ]);
    };
    return factory.updateSourceFile(file, [
      ...file.statements.filter(ts.isImportDeclaration).flatMap((node) => importing(node, declaredIn(node))),
      // As in one program, a `var` that is declared again still has its value.
      ...vars.filter(isInScope).map((name) => factory.createExpressionStatement(assign(name, member(SCOPE, name)))),
      ...hoisted.map(share),
      ...statements.flatMap(translate),
    ]);
  };

  let code = "";
  const write = (_path: string, text: string): void => {
    code = text;
  };
  cell.program.emit(cell.file, write, undefined, false, { before: [shareScope], after: [() => withoutExports] });
  return code;
}

/** The compiler ends a module that has no exports with `export {}`. */
function withoutExports(file: SourceFile): SourceFile {
  return factory.updateSourceFile(
    file,
    file.statements.filter((node) => !ts.isExportDeclaration(node)),
  );
}

/** `values` are those of its names that are not only types. */
function importing({ importClause, moduleSpecifier }: ImportDeclaration, values: readonly string[]): Statement[] {
  if (importClause && values.length === 0) return [];
  const bindings = importClause?.namedBindings;
  const exportedAs = (local: string): string => {
    if (!bindings || local === importClause.name?.text) return "default";
    if (ts.isNamespaceImport(bindings)) return "*";
    return bindings.elements.find(({ name }) => name.text === local)?.propertyName?.text ?? local;
  };
  const pairs = values.map((local) =>
    list([local, exportedAs(local)].map((name) => factory.createStringLiteral(name))),
  );
  return [
    factory.createExpressionStatement(
      factory.createAwaitExpression(call("shareImports", moduleSpecifier, list(pairs))),
    ),
  ];
}

function share(name: string): Statement {
  const newValue = `${RUNTIME}Value`;
  const get = arrow([], factory.createIdentifier(name));
  const set = arrow([newValue], assign(name, factory.createIdentifier(newValue)));
  return factory.createExpressionStatement(call("share", factory.createStringLiteral(name), get, set));
}

function call(method: string, ...args: Expression[]): Expression {
  return factory.createCallExpression(member(RUNTIME, method), undefined, args);
}

function arrow(names: readonly string[], body: Expression): Expression {
  const parameters = names.map((name) => factory.createParameterDeclaration(undefined, undefined, name));
  return factory.createArrowFunction(undefined, undefined, parameters, undefined, undefined, body);
}

function assign(name: string, value: Expression): Expression {
  return factory.createAssignment(factory.createIdentifier(name), value);
}

function list(items: Expression[]): Expression {
  return factory.createArrayLiteralExpression(items);
}
