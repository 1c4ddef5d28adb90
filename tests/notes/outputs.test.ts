// What the page and the paper make of a notebook's pictures and odd outputs.
import { spawnSync } from "node:child_process";
import { crc32, deflateSync } from "node:zlib";
import { describe, expect, it } from "vitest";
import { bundleOf } from "../../kernel-lib/jupyter/bundle.js";
import { parseNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { notebookToMarkdown } from "../../kernel-lib/notes/markdown.js";
import { notebookToPage } from "../../kernel-lib/notes/page/page.js";
import { notebookToPdf } from "../../kernel-lib/notes/pdf/pdf.js";
import { unshownIn } from "../../kernel-lib/notes/unshown.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb, markdown } from "../support/notebooks.js";
import { hasTool } from "../support/tools.js";

function blackPng(width: number, height: number) {
  const number = (value: number) => Buffer.from(value.toString(16).padStart(8, "0"), "hex");
  const chunk = (type: string, data: Buffer) => {
    const body = Buffer.concat([Buffer.from(type), data]);
    return Buffer.concat([number(data.length), body, number(crc32(body))]);
  };
  return Buffer.concat([
    Buffer.from("89504e470d0a1a0a", "hex"),
    chunk("IHDR", Buffer.concat([number(width), number(height), Buffer.from([8, 0, 0, 0, 0])])),
    chunk("IDAT", deflateSync(Buffer.alloc((width + 1) * height))),
    chunk("IEND", Buffer.alloc(0)),
  ]).toString("base64");
}

const PNG = { "image/png": blackPng(60, 30) };
const notebookOf = (...cells: object[]) => parseNotebook(ipynb(...cells), "a");
const attached = (source: string, key = "w.png") => ({ ...markdown(source), attachments: { [key]: PNG } });
const showing = (data: object, metadata = {}) => code("x", {}, [{ output_type: "display_data", data, metadata }]);

it.each([
  ["\rstep 1\rstep 2", "step 2"],
  ["a\r\n100%\r5\n", "a\n500%"],
  ["working\r\x1b[Kdone", "done"],
  ["\x1b[1mab\bc\x1b[0m", "ac"],
])("printed text %j reads as it does on a terminal", (text, shown) => {
  expect(outputText({ output_type: "stream", name: "stdout", text })).toBe(shown);
});

it.each([
  ["wave%20form.png", "wave%20form.png"],
  ["wave%20form.png", "wave form.png"],
  ["wave form.png", "wave form.png"],
  ["wave form.png", "wave%20form.png"],
  ["shot (1) of 2.png", "shot (1) of 2.png"],
  ["100%.png", "100%.png"],
  ["é.png", "é.png"],
])("the attachment %s shows, stored as %s", (address, key) => {
  const notebook = notebookOf(attached(`See ![w](attachment:${address}) here.`, key));
  expect(notebookToPage(notebook, { name: "a" })).toContain(`<img src="data:image/png;base64,${PNG["image/png"]}"`);
  const { files, warnings } = notebookToMarkdown(notebook, { name: "a" });
  expect([[...files.keys()], warnings]).toEqual([["a-figures/figure-1.png", "a.md"], []]);
});

describe.skipIf(!hasTool("pdfimages"))("in the PDF, a picture of 60 by 30 pixels", () => {
  it("keeps its size, or takes the one asked for", async () => {
    const { pdf } = await notebookToPdf(
      notebookOf(
        attached("![w](attachment:w.png)"),
        showing(PNG),
        attached('<img src="attachment:w.png" width="120">'),
        showing(PNG, { "image/png": { height: 60 } }),
        attached('<img src="attachment:w.png" width="50%">'),
      ),
    );
    const list = spawnSync("pdfimages", ["-list", "a.pdf"], { cwd: scratchFolder({ "a.pdf": pdf }), encoding: "utf8" });
    const dotsPerInch = list.stdout
      .trim()
      .split("\n")
      .slice(2)
      .map((line) => Number(line.trim().split(/ +/)[12]));
    // A pixel is 0.66 points, and half the text is 3.25 inches wide.
    expect(dotsPerInch).toEqual([109, 109, 55, 55, 18]);
  });
});

describe("an output that cannot be shown gives a warning:", () => {
  const warningsOf = (cell: object) => {
    const notebook = notebookOf(cell);
    return [
      unshownIn(notebook.cells[0], 0, "page").join(),
      notebookToMarkdown(notebook, { name: "a" }).warnings.join(),
    ];
  };

  it.each([
    [{ "application/vnd.vegalite.v5+json": {} }, /^$/, /Cell 1: the paper .* chart\(spec\)/],
    [{ "application/vnd.vega.v5+json": {}, "text/plain": "<Vega>" }, /chart\(spec\)/, /chart\(spec\)/],
    [{ "text/latex": "$x$" }, /text\/latex/, /text\/latex/],
    [{ "image/gif": "R0lG" }, /^$/, /image\/gif/],
    [{ "text/html": "<canvas></canvas>" }, /<canvas>/, /<canvas>/],
    [{ "text/html": '<img src="far.png">' }, /far\.png/, /far\.png/],
    [{ "text/html": "<b>fine</b>", "application/json": {} }, /^$/, /^$/],
  ])("%j", (data, page, paper) => {
    expect(warningsOf(showing(data))).toEqual([expect.stringMatching(page), expect.stringMatching(paper)]);
  });

  it("but never one of the library's own pictures and charts", () => {
    const svg = '<svg xmlns="http://www.w3.org/2000/svg" width="9" height="9"/>';
    for (const view of [{ svg }, { svg, spec: { mark: "bar" } }])
      expect(warningsOf(showing(bundleOf({ ...view, text: "a picture" })))).toEqual(["", ""]);
  });

  it("a picture in prose that is not there", () => {
    expect(warningsOf(markdown("![](gone.png)"))).toEqual(Array(2).fill(expect.stringContaining("gone.png")));
  });
});
