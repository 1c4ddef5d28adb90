import type { QuickInfo } from "@tslab/typescript-for-tslab";
import type { CompletionInfo, Converter, ConvertResult, Diagnostic } from "tslab/dist/converter.js";
import type { CodeMetadata } from "tslab/dist/metadata.js";
import { InputError } from "../../common/errors.js";
import { completingStrings, helpPositions } from "./assistance.js";
import { declarationsOf } from "./declarations.js";
import { emitCell } from "./emit.js";
import { Files } from "./files.js";
import { withoutModuleSyntax } from "./module-syntax.js";
import { LIBRARY, Modules } from "./modules.js";
import { type Problems, problemsOf } from "./problems.js";
import { ScopeTypes } from "./scope-types.js";
import { RUNTIME, SCOPE, ScopeValues } from "./scope-values.js";
import { type ParsedCell, Workspace } from "./workspace.js";

class CompileError extends InputError {
  override name: string = "CompileError";
}

const NEXT_RUNTIME = "tacky-lab.runtime";

/**
 * What tslab's executor takes for its converter: tslab's own, with one scope for all cells. The declarations that the
 * executor hands from cell to cell are not used, as it drops those of a cell that fails.
 */
export class Compiler implements Converter {
  readonly #files: Files;
  readonly #workspace: Workspace;
  readonly #types: ScopeTypes;
  readonly #values: ScopeValues;

  constructor(folder: string) {
    this.#files = new Files(folder);
    this.#workspace = new Workspace(this.#files);
    this.#types = new ScopeTypes(this.#files);
    this.#values = new ScopeValues(new Modules(this.#files));
  }

  /** Reads the types that nearly every cell needs, which the first would otherwise wait for. */
  prepare(): void {
    if (!this.#workspace.isStarted) this.#workspace.parse("", `import "${LIBRARY}";`);
  }

  /** Reads Node's types too, which a completion would otherwise wait for. */
  prepareFully(): void {
    if (this.#workspace.learnNode()) this.#workspace.parse(this.#types.all(), `import "${LIBRARY}";`);
  }

  convert(_declared: string, written: string): ConvertResult {
    const source = withoutModuleSyntax(written);
    const { cell, errors, warnings } = this.#checked(this.#types.usedBy(source), source);
    if (errors.length > 0) throw new CompileError(errors.join("\n"));
    for (const warning of warnings) console.error(warning);
    const declarations = declarationsOf(cell);
    const body = emitCell(cell, declarations, (name) => this.#values.has(name));
    Reflect.set(globalThis, Symbol.for(NEXT_RUNTIME), this.#values.runtime(this.#types.keep(source, declarations)));
    const output = `const ${RUNTIME} = globalThis[Symbol.for("${NEXT_RUNTIME}")], ${SCOPE} = ${RUNTIME}.scope;
      require = ${RUNTIME}.require;
      exports.last = await (async () => {\n${body}\n})();`;
    return { output, diagnostics: [], hasToplevelAwait: true, lastExpressionVar: "last" };
  }

  /** For a cell that starts with `@module NAME` in a doc comment. It is kept even if it has errors. */
  addModule(name: string, content: string, meta?: CodeMetadata): Diagnostic[] {
    this.#files.define(`${name}.${meta?.jsx ? "tsx" : "ts"}`, `${content}\nexport {};`);
    for (const error of this.#checked("", `import "./${name}";`).errors) console.error(error);
    return [];
  }

  inspect(_declared: string, source: string, position: number): QuickInfo {
    this.#workspace.learnNode();
    const { converter } = this.#workspace;
    let help: QuickInfo | undefined;
    for (const at of helpPositions(source, position))
      help ??= converter.inspect(this.#types.usedBy(source), source, at);
    return help as QuickInfo;
  }

  complete(_declared: string, source: string, position: number): CompletionInfo {
    this.#workspace.learnNode();
    return completingStrings(this.#workspace.converter.complete(this.#types.all(), source, position), source, position);
  }

  close(): void {}

  /** A problem may only be the lack of Node's types. */
  #checked(declarations: string, source: string): Problems & { readonly cell: ParsedCell } {
    const cell = this.#workspace.parse(declarations, source);
    const { errors, warnings } = problemsOf(cell);
    const inDoubt = errors.length + warnings.length > 0 && this.#workspace.learnNode();
    return inDoubt ? this.#checked(declarations, source) : { cell, errors, warnings };
  }
}
