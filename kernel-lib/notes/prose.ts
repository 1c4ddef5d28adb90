import { Parser } from "htmlparser2";
import { Marked } from "marked";
import { escapeMarkup } from "../common/format.js";
import type { TextCell } from "../jupyter/notebook.js";
import { askedSize, dataUrl, imageAt, sizeAttributes } from "./images.js";

const EMPTY_TAGS = new Set(["br", "hr"]);
const TAGS = new Set([
  ..."p div span blockquote pre code kbd h1 h2 h3 h4 h5 h6 ul ol li details summary".split(" "),
  ..."a b strong i em u s del sub sup small table thead tbody tr th td br hr".split(" "),
]);
/** Each attribute that is kept, and the values that it may have. */
const ATTRIBUTES: Readonly<Record<string, RegExp>> = {
  href: /^(https?:|mailto:|[^:]*$)/i,
  align: /^(left|center|right)$/,
  class: /^language-[\w-]+$/,
  start: /^\d+$/,
  colspan: /^\d+$/,
};

/** Markdown wants the spaces in an address escaped, but people paste a picture's name as it is. */
const SPACED_PICTURE = /^!\[([^\]]*)\]\(([^\n<>"[\] ]+ [^\n<>"[\]]*?\.(?:png|jpe?g|svg|gif|webp))\)/i;

export const marked: Marked = new Marked({
  extensions: [
    {
      name: "spacedPicture",
      level: "inline",
      tokenizer(source) {
        const [raw, text, href] = SPACED_PICTURE.exec(source) ?? [];
        return raw ? { type: "image", raw, text, href, tokens: this.lexer.inlineTokens(text) } : undefined;
      },
    },
  ],
});

export function proseHtml(cell: TextCell, folder?: string): string {
  return safeHtml(marked.parse(cell.source, { async: false }), cell, folder);
}

/** For text that is Markdown but stands in no cell of its own. */
export function markdownCell(source: string): TextCell {
  return { cell_type: "markdown", source, metadata: {} };
}

/**
 * Rendered Markdown as HTML that runs and fetches nothing. Any other tag stays text, as in "jump to <label>".
 * Pictures are embedded, from the cell or from `folder`; one that is not found has no `src`.
 */
export function safeHtml(rendered: string, cell: TextCell, folder?: string): string {
  let html = "";
  const asWritten = (): string => escapeMarkup(rendered.slice(parser.startIndex, parser.endIndex + 1));
  const parser: Parser = new Parser({
    ontext: (text) => (html += escapeMarkup(text)),
    onopentag: (name, attributes) => {
      if (name === "img") html += imageHtml(attributes, cell, folder);
      else if (name === "input" && attributes.type === "checkbox") html += "checked" in attributes ? "☑" : "☐";
      else html += TAGS.has(name) ? `<${name}${keptAttributes(attributes)}>` : asWritten();
    },
    onclosetag: (name, implied) => {
      if (TAGS.has(name)) html += EMPTY_TAGS.has(name) ? "" : `</${name}>`;
      else if (!implied) html += asWritten();
    },
  });
  parser.end(rendered);
  return html;
}

function keptAttributes(attributes: Readonly<Record<string, string>>): string {
  return Object.entries(ATTRIBUTES)
    .filter(([name, allowed]) => name in attributes && allowed.test(attributes[name]))
    .map(([name]) => ` ${name}="${escapeMarkup(attributes[name])}"`)
    .join("");
}

function imageHtml(attributes: Readonly<Record<string, string>>, cell: TextCell, folder?: string): string {
  const { src = "", alt } = attributes;
  const image = imageAt(src, cell, folder);
  return image
    ? `<img src="${dataUrl(image)}" alt="${escapeMarkup(alt ?? "")}"${sizeAttributes(askedSize(attributes))}>`
    : `<img alt="${escapeMarkup(alt || src)}">`;
}
