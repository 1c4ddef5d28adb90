import { execFileSync } from "node:child_process";
import { describe, expect, it, vi } from "vitest";
import { parseNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { notebookToPdf } from "../../kernel-lib/notes/pdf/pdf.js";
import { code, drawing, ipynb, markdown, printed, tabulated } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

const pdfOf = (...cells: object[]) => notebookToPdf(parseNotebook(ipynb(...cells), "a"));
const range = (length: number) => Array.from({ length }, (_, index) => index);

describe("the PDF", () => {
  it("has the same bytes on another day", async () => {
    const cells = [markdown("# Notes\n\nText."), code("", {}, [drawing(100, 100)])];
    const first = await pdfOf(...cells);
    vi.setSystemTime("2040-02-03");
    const second = await pdfOf(...cells).finally(() => vi.useRealTimers());
    expect(Buffer.compare(first.pdf, second.pdf)).toBe(0);
  });

  it("warns of the characters that no font has, in prose and in drawings, and of no others", async () => {
    const { warnings } = await pdfOf(markdown("Dvořák → ✓ 漢"), code("", {}, [drawing(100, 100, "字")]));
    expect(warnings).toEqual(["The PDF's fonts lack 漢 (U+6F22) and 字 (U+5B57), so \ufffd is printed instead."]);
  });

  it("warns of a figure that becomes too small to read", async () => {
    const { warnings } = await pdfOf(code("", {}, [drawing(7090, 100)]));
    expect(warnings).toEqual(["Figure 1 is shrunk to 10% to fit the page, and may be hard to read."]);
  });

  it("names a figure that is no SVG", async () => {
    const broken = { output_type: "display_data", data: { "image/svg+xml": "<p>" } };
    await expect(pdfOf(code("", {}, [broken]))).rejects.toThrow("Figure 1 is not an SVG");
  });
});

describe.skipIf(!hasTool("pdftotext"))("the PDF, read back by Poppler,", () => {
  /** The lines of each page that lie within the margins, and the page's number below them. */
  async function pagesOf(...cells: object[]) {
    const { pdf } = await pdfOf(...cells);
    const withinMargins = "-x 71 -y 70 -W 471 -H 720".split(" ");
    const text = execFileSync("pdftotext", ["-layout", ...withinMargins, "-", "-"], { input: pdf, encoding: "utf8" });
    const linesOf = (page: string) => page.split("\n").map((line) => line.trim().replace(/\s+/g, " "));
    return text
      .split("\f")
      .slice(0, -1)
      .map((page) => linesOf(page).filter(Boolean));
  }

  it("has the front matter, numbered sections and figures, accents and a page number", async () => {
    const pages = await pagesOf(
      markdown("# Notes\n\nAuthors: Zoe\u0308 Dvořák\n\n## Abstract\n\nIn brief.\n\n## Design\n\nA <label> & `$1`."),
      code("// Figure: The *stages*.\nhidden()", {}, [drawing(300, 50, "é &lt;b&gt;")]),
    );
    expect(pages).toEqual([
      [
        "Notes",
        "Zoë Dvořák",
        "Abstract",
        "In brief.",
        "1 Design",
        "A <label> & $1.",
        "é <b>",
        "Figure 1. The stages.",
        "1",
      ],
    ]);
  });

  it("loses no cell of a table that is wider and longer than a page", async () => {
    const rows = range(90).map((row) => range(20).map((column) => `row${row}col${column}`));
    const table = tabulated({ columns: range(20).map((column) => ({ title: `c${column}` })), rows });
    const words = new Set((await pagesOf(code("", {}, [table]))).flat().join(" ").split(" "));
    expect(rows.flat().filter((cell) => !words.has(cell))).toEqual([]);
  });

  it("loses nothing of a long listing or of a long line in it", async () => {
    const lines = [...range(150).map((line) => `line${line}`), "x".repeat(400)];
    const [first, ...rest] = (await pagesOf(code("", {}, [printed(lines.join("\n"))]))).map((page) =>
      page.slice(0, -1),
    );
    expect([...first.slice(1), ...rest.flat()].join("")).toBe(lines.join(""));
  });

  it("keeps a tall figure on one page with its heading and caption", async () => {
    const pages = await pagesOf(markdown("Text.\n\n## Tall"), code("// Figure: Tall.", {}, [drawing(300, 1400)]));
    expect(pages[1]).toEqual(["1 Tall", "corner", "Figure 1. Tall.", "2"]);
  });
});
