import { quoted } from "../../assembler/lexer.js";
import type { Site } from "../ir/ir.js";
import { type Place, Problem } from "../problems.js";
import type { Token } from "../source/lexer.js";
import type { Expression } from "./tree.js";
import { compatible, type Type, typeName } from "./types.js";

export interface Declared {
  readonly kind: "variable";
  readonly site: Site;
  /** A later declaration may complete it. */
  type: Type;
}

export type Meaning =
  | Declared
  | { readonly kind: "typedef"; readonly type: Type }
  | { readonly kind: "enumerator"; readonly value: Expression };

export class Scope {
  readonly names: Map<string, Meaning> = new Map();
  readonly tags: Map<string, { readonly keyword: string; readonly type: Type }> = new Map();
}

/** What names mean at the point being read, and the things with addresses that have been declared so far. */
export class Names {
  readonly statics: Map<Site, Place> = new Map();
  readonly uses: Map<Site, Place> = new Map();
  /** The file's functions and globals, which every `extern` of one name shares. */
  readonly linked: Map<string, Declared> = new Map();
  private readonly scopes: Scope[] = [new Scope()];
  private readonly counts = new Map<string, number>();

  get innermost(): Scope {
    return this.scopes[this.scopes.length - 1];
  }

  within<Result>(action: () => Result, scope: Scope = new Scope()): Result {
    this.scopes.push(scope);
    try {
      return action();
    } finally {
      this.scopes.pop();
    }
  }

  find(name: string): Meaning | undefined {
    return this.scopes.findLast(({ names }) => names.has(name))?.names.get(name);
  }

  scopeOfTag(tag: string): Scope | undefined {
    return this.scopes.findLast(({ tags }) => tags.has(tag));
  }

  visible(): string[] {
    return this.scopes.flatMap(({ names }) => [...names.keys()]);
  }

  declare(name: Token, meaning: Meaning): void {
    const earlier = this.innermost.names.get(name.text) ?? meaning;
    const repeats = earlier.kind === "typedef" && meaning.kind === "typedef" && compatible(earlier.type, meaning.type);
    if (earlier !== meaning && !repeats) throw new Problem(name, `${quoted(name.text)} is already declared here.`);
    this.innermost.names.set(name.text, meaning);
  }

  /** The function or global of a name, which may have been declared before. */
  link(name: Token, type: Type): Declared {
    const site: Site = { name: name.text, storage: type.kind === "function" ? "function" : "static", size: 0 };
    const declared = this.linked.get(name.text) ?? { kind: "variable", site, type };
    // A function that is called before it is declared is taken to return int. That does no harm if it returns nothing.
    const wasGuessed = declared.type.kind === "function" && declared.type.isGuessed;
    const returnsNothing = type.kind === "function" && type.result.kind === "void";
    if (!compatible(declared.type, type) && !(wasGuessed && returnsNothing)) {
      const before = `${wasGuessed ? "its first call made it" : "it was declared as"} ${typeName(declared.type)}`;
      throw new Problem(name, `${quoted(name.text)} is ${typeName(type)} here, but ${before}.`);
    }
    const saysMore = type.kind === "function" ? type.parameters || wasGuessed : type.kind === "array" && type.length;
    if (saysMore) declared.type = type;
    this.linked.set(name.text, declared);
    return declared;
  }

  /** A static object with no name in the file's scope. The dot keeps its label apart from every name of C. */
  addStatic(stem: string, place: Place): Site {
    const count = (this.counts.get(stem) ?? 0) + 1;
    this.counts.set(stem, count);
    const site: Site = { name: `${stem}.${count}`, storage: "static", size: 0 };
    this.statics.set(site, place);
    return site;
  }
}
