import type { SourceFile, Symbol as TypeScriptSymbol } from "@tslab/typescript-for-tslab";
import { ts } from "./tslab.js";
import type { ParsedCell } from "./workspace.js";

/** A name that a cell declares at its top level. A class, say, is both a value and a type. */
export interface Declaration {
  readonly name: string;
  readonly isValue: boolean;
  readonly isType: boolean;
  /** Whether it is a `let` or a `var`. */
  readonly isVariable: boolean;
  /** Whether any code makes it. None does for a type, or after `declare`. */
  readonly hasCode: boolean;
}

export function topLevelOf(file: SourceFile): ReadonlyMap<string, TypeScriptSymbol> {
  const { locals } = file as SourceFile & { locals: Map<string, TypeScriptSymbol> };
  return new Map([...locals.values()].map((symbol) => [symbol.name, symbol]));
}

export function declarationsOf({ program, file }: ParsedCell): Declaration[] {
  const { Alias, Value, Type, Namespace, Variable } = ts.SymbolFlags;
  return [...topLevelOf(file)].map(([name, symbol]) => {
    const nodes = symbol.declarations ?? [];
    const flags = symbol.flags | (symbol.flags & Alias && program.getTypeChecker().getAliasedSymbol(symbol).flags);
    const isValue = (flags & Value) !== 0;
    const isErased = nodes.every(
      (node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Ambient || ts.isTypeOnlyImportDeclaration(node),
    );
    const isConstant = nodes.some((node) => ts.getCombinedNodeFlags(node) & ts.NodeFlags.Const);
    return {
      name,
      isValue,
      isType: (flags & (Type | Namespace)) !== 0,
      isVariable: (symbol.flags & Variable) !== 0 && !isConstant,
      hasCode: isValue && !isErased,
    };
  });
}
