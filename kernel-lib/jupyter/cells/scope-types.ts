import type { Declaration } from "./declarations.js";
import type { Files } from "./files.js";

interface Origin {
  /** The module that holds the text of the cell. */
  readonly module: string;
  readonly declaration: Declaration;
}

const IDENTIFIERS = /[\p{ID_Continue}$]+/gu;

/**
 * The types of the names that cells have declared. Each cell is kept as a module, and later ones import from it, so
 * a value keeps its type even if that has no name, or if the name has since been given to another.
 */
export class ScopeTypes {
  readonly #values: Map<string, Origin> = new Map();
  readonly #types: Map<string, Origin> = new Map();
  #cells = 0;

  constructor(private readonly files: Files) {}

  /** Declares every name of the scope. */
  all(): string {
    return this.#declare([...this.#values.keys(), ...this.#types.keys()], []);
  }

  /** Declares the names that `source` mentions, but for those that it declares itself. */
  usedBy(source: string, own: readonly Declaration[] = []): string {
    return this.#declare(source.match(IDENTIFIERS) ?? [], own);
  }

  /** Keeps a cell. The result takes one of its names into the scope, which is for when its declaration has run. */
  keep(source: string, declarations: readonly Declaration[]): (name: string) => void {
    const module = `./__cell_${++this.#cells}__`;
    const exported = `export { ${declarations.map(({ name }) => name).join(", ")} };`;
    this.files.define(`${module}.ts`, [this.usedBy(source, declarations), source, exported].join("\n;"));
    const take = (name: string): void => {
      const declaration = declarations.find((declared) => declared.name === name) as Declaration;
      if (declaration.isValue) this.#values.set(name, { module, declaration });
      if (declaration.isType) this.#types.set(name, { module, declaration });
    };
    for (const { name, hasCode } of declarations) if (!hasCode) take(name);
    return take;
  }

  #declare(names: readonly string[], own: readonly Declaration[]): string {
    return [...new Set(names)]
      .flatMap((name) => {
        const shadow = own.find((declaration) => declaration.name === name);
        const value = shadow?.isValue ? undefined : this.#values.get(name);
        const type = shadow?.isType ? undefined : this.#types.get(name);
        // An import brings all that a name means, and cannot be assigned to.
        const imported = type ?? (value?.declaration.isVariable ? undefined : value);
        const lines = imported ? [`import { ${name} } from "${imported.module}";`] : [];
        if (!value || (value.module === imported?.module && !value.declaration.isVariable)) return lines;
        const keyword = value.declaration.isVariable ? "let" : "const";
        return [...lines, `declare ${keyword} ${name}: typeof import("${value.module}").${name};`];
      })
      .join("\n");
  }
}
