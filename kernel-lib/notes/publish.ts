// Runs a notebook and writes it in the forms asked for. Nothing is written until every form has been made.
import { dirname, join, parse } from "node:path";
import { InputError } from "../common/errors.js";
import { type Notebook, notebookText, parseNotebook } from "../jupyter/notebook.js";
import { executeNotebook } from "../jupyter/runner.js";
import { isSameFile, readText, writeWhole } from "../system/files.js";
import { refuseObstacles, saveFiles } from "../system/save.js";
import { notebookToMarkdown } from "./markdown.js";
import { notebookToPage } from "./page/page.js";
import { unshownIn } from "./unshown.js";

export interface PublishOptions {
  /** The folder for the executed notebook and the other forms. */
  readonly out?: string;
  /** Saves the new outputs in the notebook itself. */
  readonly inPlace?: boolean;
  readonly pdf?: boolean;
  readonly markdown?: boolean;
  /** Seconds that one cell may take. */
  readonly timeout?: number;
}

export interface Published {
  readonly notebook: Notebook;
  readonly paths: readonly string[];
  readonly warnings: readonly string[];
}

type Files = Map<string, string | Uint8Array>;

interface Rendered {
  readonly files: Files;
  readonly warnings: string[];
}

export async function publishNotebook(path: string, options: PublishOptions): Promise<Published> {
  const original = readText(path);
  const source = parseNotebook(original, path);
  checkDestination(path, options);
  const folder = dirname(path);
  const notebook = await executeNotebook(source, { folder, name: path, timeoutSeconds: options.timeout });
  const { files, warnings } = await render(notebook, path, options);
  if (options.inPlace && readText(path) !== original)
    throw new InputError(`${path} was changed while it ran, so nothing was written.`);
  const others = [...files].filter(([each]) => !isSameFile(each, path));
  saveFiles(others.map(([each, content]) => ({ path: each, content })));
  // Only its outputs change, and on request, so it needs no backup.
  if (options.inPlace) writeWhole(path, notebookText(notebook));
  return { notebook, paths: [...others.map(([each]) => each), ...(options.inPlace ? [path] : [])], warnings };
}

async function render(notebook: Notebook, path: string, options: PublishOptions): Promise<Rendered> {
  const { out } = options;
  const files: Files = new Map();
  const warnings: string[] = [];
  if (out === undefined) return { files, warnings };
  const source = { name: parse(path).name, folder: dirname(path) };
  const add = (name: string, content: string | Uint8Array): Files => files.set(join(out, name), content);
  add(`${source.name}.ipynb`, notebookText(notebook));
  add(`${source.name}.html`, notebookToPage(notebook, source));
  warnings.push(...notebook.cells.flatMap((cell, index) => unshownIn(cell, index, "page", source.folder)));
  if (options.pdf) {
    const { notebookToPdf } = await import("./pdf/pdf.js");
    const printed = await notebookToPdf(notebook, source);
    add(`${source.name}.pdf`, printed.pdf);
    warnings.push(...printed.warnings);
  }
  if (options.markdown) {
    const written = notebookToMarkdown(notebook, source);
    for (const [name, content] of written.files) add(name, content);
    warnings.push(...written.warnings);
  }
  return { files, warnings: [...new Set(warnings)] };
}

/** Refuses before the run, which may be long. */
function checkDestination(path: string, { out, inPlace }: PublishOptions): void {
  if (out === undefined) return;
  const { name } = parse(path);
  refuseObstacles([join(out, `${name}.html`)]);
  for (const ending of [".ipynb", ".html", ".pdf", ".md"]) {
    const target = join(out, name + ending);
    if (isSameFile(target, path) && !(inPlace && ending === ".ipynb"))
      throw new InputError(
        `Writing ${target} would replace the notebook itself. Choose another folder, or add --in-place to refresh its outputs.`,
      );
  }
}
