import { type Modules, namespaceOf } from "./modules.js";

/** What compiled cells call their `CellRuntime`, and its `scope`. */
export const RUNTIME = "__cell";
export const SCOPE = "__scope";

/** What the compiled code of one cell calls. */
export interface CellRuntime {
  readonly scope: object;
  readonly require: NodeJS.Require;
  readonly meta: object;
  import(specifier: string): Promise<object>;
  /** Makes a variable of the cell the one that every cell means by `name`. */
  share(name: string, get: () => unknown, set?: (value: unknown) => void): void;
  /** Shares a module's exports, given by their local names. "*" stands for the whole. */
  shareImports(specifier: string, names: readonly [local: string, exported: string][]): Promise<void>;
}

/** The one scope of all cells. Its properties read and write the variables of the cells that declared them last. */
export class ScopeValues {
  readonly #scope: object = Object.create(new Proxy({}, { get: (_, name) => globalValue(String(name)) }));

  constructor(private readonly modules: Modules) {}

  has(name: string): boolean {
    return Object.hasOwn(this.#scope, name);
  }

  runtime(onShared: (name: string) => void): CellRuntime {
    const { require, meta, load } = this.modules.notebook;
    const share: CellRuntime["share"] = (name, get, set) => {
      Object.defineProperty(this.#scope, name, { get, set, configurable: true });
      onShared(name);
    };
    return {
      scope: this.#scope,
      require,
      meta,
      share,
      import: async (specifier) => namespaceOf(await load(specifier)),
      async shareImports(specifier, names): Promise<void> {
        const exports = await load(specifier);
        const namespace = namespaceOf(exports);
        for (const [local, name] of names)
          share(local, () => (name === "*" ? namespace : (name === "default" ? namespace : Object(exports))[name]));
      },
    };
  }
}

function globalValue(name: string): unknown {
  if (name in globalThis) return Reflect.get(globalThis, name);
  throw new ReferenceError(`${name} is not defined`);
}
