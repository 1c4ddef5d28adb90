import { Mime } from "../jupyter/bundle.js";
import type { Notebook } from "../jupyter/notebook.js";
import { sizeAttributes } from "./images.js";
import { paperOf, type Source } from "./paper/paper.js";
import type { FigurePart, Part, TablePart } from "./paper/part.js";
import { escapeMarkdown, fenceFor } from "./paper/to-markdown.js";

export interface MarkdownFiles {
  /** NAME.md, and its figures under NAME-figures/. */
  readonly files: ReadonlyMap<string, string | Uint8Array>;
  readonly warnings: readonly string[];
}

const ENDINGS: Readonly<Record<string, string>> = { [Mime.svg]: "svg", [Mime.png]: "png", [Mime.jpeg]: "jpg" };

/** The same paper as the PDF, in GitHub's Markdown. */
export function notebookToMarkdown(notebook: Notebook, source: Source & { readonly name: string }): MarkdownFiles {
  const { title, authors, abstract, body, warnings } = paperOf(notebook, source);
  const files = new Map<string, string | Uint8Array>();
  const fileFor = ({ image }: FigurePart): string => {
    const path = `${source.name}-figures/figure-${files.size + 1}.${ENDINGS[image.mime]}`;
    files.set(path, image.bytes);
    return path;
  };
  const paragraphs = [
    `# ${escapeMarkdown(title)}`,
    escapeMarkdown(authors),
    abstract.length > 0 ? "## Abstract" : "",
    ...[...abstract, ...body].flatMap((part) => paragraphsOf(part, fileFor)),
  ];
  files.set(`${source.name}.md`, `${paragraphs.filter(Boolean).join("\n\n")}\n`);
  return { files, warnings };
}

function paragraphsOf(part: Part, fileFor: (figure: FigurePart) => string): string[] {
  switch (part.kind) {
    case "heading":
      return [`${"#".repeat(Math.min(6, part.level + 1))} ${part.number} ${part.markdown}`];
    case "prose":
      return [part.markdown];
    case "table":
      return [captionOf(part), part.markdown];
    case "figure":
      return [pictureOf(part, linkTo(fileFor(part))), captionOf(part)];
    case "listing": {
      const fence = fenceFor(part.text, 3);
      return [`${fence}${part.language}\n${part.text}\n${fence}`];
    }
  }
}

/** Markdown's own form has no place for a size. */
function pictureOf({ label, size = {} }: FigurePart, link: string): string {
  const sized = sizeAttributes(size);
  return sized ? `<img src="${link}" alt="${label}"${sized}>` : `![${label}](${link.replace(/[()]/g, "\\$&")})`;
}

function captionOf({ label, caption }: FigurePart | TablePart): string {
  return label ? `**${label}.** ${caption?.markdown ?? ""}`.trimEnd() : "";
}

function linkTo(path: string): string {
  return path.split("/").map(encodeURIComponent).join("/");
}
