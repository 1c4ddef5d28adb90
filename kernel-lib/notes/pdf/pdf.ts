import pdfmake, { type Content } from "pdfmake";
import type { Node, TDocumentDefinitions } from "pdfmake/interfaces.js";
import { InputError, messageOf } from "../../common/errors.js";
import type { Notebook } from "../../jupyter/notebook.js";
import { type Paper, paperOf, type Source } from "../paper/paper.js";
import { FONT_FILES, Lettering } from "./fonts.js";
import { type Block, BODY_SIZE, FAINT_INK, INK, PAGE, TEXT_WIDTH } from "./layout.js";
import { partBlocks } from "./parts.js";
import type { Setting } from "./prose.js";

export interface Printed {
  readonly pdf: Uint8Array;
  readonly warnings: string[];
}

const ABSTRACT_INDENT = 36;

/** Sets an executed notebook as a paper. The same notebook always gives the same bytes. */
export async function notebookToPdf(notebook: Notebook, source: Source = {}): Promise<Printed> {
  const paper = paperOf(notebook, source);
  const warnings = [...paper.warnings];
  const lettering = new Lettering();
  const setting: Setting = { style: { font: "serif", fontSize: BODY_SIZE }, width: TEXT_WIDTH, lettering, gap: 7 };
  const body = paper.body.flatMap((part) => partBlocks(part, setting, warnings));
  const content = [...titleContent(paper, lettering), ...abstractContent(paper, setting, warnings), ...paginated(body)];
  return { pdf: await print(definitionOf(paper, content)), warnings: [...warnings, ...lettering.warnings()] };
}

function titleContent({ title, authors }: Paper, lettering: Lettering): Content[] {
  const line = (text: string, fontSize: number, bold: boolean, above: number, below: number): Content => ({
    text: lettering.runs(text.replaceAll("\t", " "), { font: "serif", bold, fontSize }),
    alignment: "center",
    margin: [0, above, 0, below],
  });
  return [line(title, 19, true, 18, 10), line(authors, 11.5, false, 0, 18)];
}

function abstractContent({ abstract }: Paper, setting: Setting, warnings: string[]): Content[] {
  if (abstract.length === 0) return [];
  const narrow = { ...setting, width: TEXT_WIDTH - 2 * ABSTRACT_INDENT, style: { ...setting.style, fontSize: 9.2 } };
  const stack = abstract.flatMap((part) => partBlocks(part, narrow, warnings)).map(({ content }) => content);
  return [
    { text: "Abstract", bold: true, alignment: "center", margin: [0, 0, 0, 4] },
    { stack, margin: [ABSTRACT_INDENT, 0, ABSTRACT_INDENT, 6] },
  ];
}

/**
 * Puts an invisible mark before each block, which says how much room the block needs. pdfmake's own way to keep things
 * together silently cuts off whatever is taller than a page.
 */
function paginated(blocks: readonly Block[]): Content[] {
  const roomFrom = (index: number): number =>
    index < blocks.length ? blocks[index].room + (blocks[index].keepWithNext ? roomFrom(index + 1) : 0) : 0;
  return blocks.flatMap(({ content }, index): Content[] =>
    blocks[index - 1]?.keepWithNext
      ? [content]
      : [{ text: " ", fontSize: 0.01, headlineLevel: roomFrom(index) }, content],
  );
}

function lacksRoom({ headlineLevel: room, startPosition: { top } }: Node): boolean {
  return room !== undefined && top > PAGE.margin + 1 && top + room > PAGE.height - PAGE.margin;
}

function definitionOf({ title, authors }: Paper, content: Content[]): TDocumentDefinitions {
  return {
    // The file's id is derived from these, so the date must not be today's.
    info: { title, author: authors, creator: "tacky-lab", creationDate: new Date(0) },
    pageSize: { width: PAGE.width, height: PAGE.height },
    pageMargins: PAGE.margin,
    defaultStyle: { font: "serif", fontSize: BODY_SIZE, lineHeight: 1.17, color: INK },
    footer: (page) => ({ text: String(page), alignment: "center", color: FAINT_INK, fontSize: 9, marginTop: 26 }),
    pageBreakBefore: lacksRoom,
    content,
  };
}

async function print(definition: TDocumentDefinitions): Promise<Uint8Array> {
  const fontPaths = new Set(Object.values(FONT_FILES).flatMap(Object.values));
  pdfmake.setFonts(FONT_FILES);
  pdfmake.setUrlAccessPolicy(() => false);
  pdfmake.setLocalAccessPolicy((path) => fontPaths.has(path));
  try {
    return await pdfmake.createPdf(definition).getBuffer();
  } catch (error) {
    // pdfmake quotes a damaged picture in full.
    throw new InputError(`Cannot make the PDF: ${messageOf(error).replace(/data:\S+/g, "")}`);
  }
}
