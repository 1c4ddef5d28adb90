import type { Node, SourceFile, TransformerFactory } from "@tslab/typescript-for-tslab";
import { ts } from "./tslab.js";

/** What `import.meta` is called in compiled code. */
export const META = "__meta";

export function isImportMeta(node: Node): boolean {
  return ts.isMetaProperty(node) && node.keywordToken === ts.SyntaxKind.ImportKeyword;
}

const nameImportMeta: TransformerFactory<SourceFile> = (context) => (file) => {
  const visit = (node: Node): Node =>
    isImportMeta(node) ? ts.factory.createIdentifier(META) : ts.visitEachChild(node, visit, context);
  return ts.visitEachChild(file, visit, context);
};

/** A user's module as CommonJS, which unlike an ES module can be loaded again. */
export function toCommonJs(text: string, path: string): string {
  return ts.transpileModule(text.replace(/^#!.*/, ""), {
    fileName: path.replace(/\.[cm]([jt]s)$/, ".$1"),
    transformers: { before: [nameImportMeta] },
    compilerOptions: {
      module: ts.ModuleKind.CommonJS,
      target: ts.ScriptTarget.ES2022,
      jsx: ts.JsxEmit.React,
      esModuleInterop: true,
      experimentalDecorators: true,
    },
  }).outputText;
}
