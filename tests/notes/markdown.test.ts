import { describe, expect, it } from "vitest";
import { parseNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { notebookToMarkdown } from "../../kernel-lib/notes/markdown.js";
import { code, drawing, ipynb, markdown, printed, tabulated } from "../support/notebooks.js";

function written(...cells: object[]) {
  const { files, warnings } = notebookToMarkdown(parseNotebook(ipynb(...cells), "a"), { name: "my notes" });
  return { files, warnings, paragraphs: String(files.get("my notes.md")).trimEnd().split("\n\n") };
}

describe("a notebook as a paper", () => {
  it("opens with its title, authors and abstract, and numbers its sections", () => {
    const { paragraphs } = written(
      markdown("# Notes\n\n**Authors:** Zoë and Ana\n\n## Abstract\n\nIn *brief*."),
      markdown("## Design\n\n#### Fetch\n\n### Decode\n\n## Results"),
    );
    expect(paragraphs).toEqual([
      ...["# Notes", "Zoë and Ana", "## Abstract", "In *brief*."],
      ...["## 1 Design", "### 1.1 Fetch", "### 1.2 Decode", "## 2 Results"],
    ]);
  });

  it("numbers a heading that a cell computes", () => {
    const output = { output_type: "display_data", data: { "text/html": "<h4>Why *?</h4><p>Because.</p>" } };
    const { paragraphs } = written(markdown("## Decisions"), code("", {}, [output]));
    expect(paragraphs.slice(1)).toEqual(["## 1 Decisions", "### 1.1 Why \\*?", "Because."]);
  });

  it("shows code only when asked, and leaves hidden cells out", () => {
    const { paragraphs } = written(
      code("quiet()", {}, [printed("```\n")]),
      code("loud()", { tags: ["show-code"] }),
      code("secret()", { tags: ["hide"] }, [printed("secret")]),
      markdown("A hint.", { tags: ["hide"] }),
    );
    expect(paragraphs).toEqual(["# my notes", "````\n```\n````", "```typescript\nloud()\n```"]);
  });

  it("numbers figures, writes their files, and takes captions from comments and metadata", () => {
    const { paragraphs, files, warnings } = written(
      code("// Figure: First.\n// Figure: Second.\n// Table: None.", {}, [drawing(10, 10), drawing(20, 20)]),
      code("", { caption: "Third." }, [drawing(30, 30)]),
    );
    expect(paragraphs.slice(1)).toEqual(
      ["First", "Second", "Third"].flatMap((caption, index) => [
        `![Figure ${index + 1}](my%20notes-figures/figure-${index + 1}.svg)`,
        `**Figure ${index + 1}.** ${caption}.`,
      ]),
    );
    expect(String(files.get("my notes-figures/figure-2.svg"))).toContain('width="20"');
    expect(warnings).toEqual(['The caption "None." is left out: its cell shows no table for it.']);
  });

  it("turns the library's tables into Markdown, in which users' text stays text", () => {
    const columns = [{ title: "Name" }, { title: "Code", kind: "code" }, { title: "Cycles", kind: "number" }] as const;
    const { paragraphs } = written(
      code("// Table: Runs.", {}, [
        tabulated({ columns, rows: [["<b>*a|b*", "add $1", { text: "45", strong: true }]] }),
      ]),
      markdown("Table: Stages.\n\n| a |\n|---|\n| b |"),
    );
    expect(paragraphs.slice(1)).toEqual([
      "**Table 1.** Runs.",
      "| Name | Code | Cycles |\n| --- | --- | --: |\n| \\<b\\>\\*a\\|b\\* | `add $1` | **45** |",
      "**Table 2.** Stages.",
      "| a |\n|---|\n| b |",
    ]);
  });

  it("makes a figure of an attached picture, and warns of one that it would have to download", () => {
    const cell = markdown("![Board](attachment:a.png) ![](https://example.org/b.png)");
    const { files, warnings } = written({ ...cell, attachments: { "a.png": { "image/png": "YWJj" } } });
    expect(String(files.get("my notes-figures/figure-1.png"))).toBe("abc");
    expect(warnings).toEqual([expect.stringContaining('"https://example.org/b.png" is left out')]);
  });
});
