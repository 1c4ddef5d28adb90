import { marked } from "marked";
import { describe, expect, it } from "vitest";
import { assemble, prose, setDesign, sweep, table } from "../../kernel-lib/index.js";
import { viewOf } from "../../kernel-lib/jupyter/display.js";
import { plainText } from "../../kernel-lib/notes/dom.js";

const html = ({ markdown }: { markdown: string }) => marked.parse(markdown, { async: false }).trim();

describe("prose", () => {
  it("is Markdown, with numbers, lists, nested prose and parts that are left out", () => {
    const items = [1, 2].map((n) => prose`\n- **${n * 1000}**`);
    expect(prose`At ${0.00012345}${false}${undefined}:${items}`.markdown).toBe(
      "At 0.000123:\n- **1,000**\n- **2,000**",
    );
  });

  it.each(["*a* _b_ `c` [d](e) <b>f</b> &amp; \\ ~~g~~ | $1 $2", "# h", "- i", "1. j", "> k"])(
    "keeps %s as text",
    (text) => {
      const rendered = html(prose`${text}`);
      expect(rendered.replace(/<\/?span>/g, "")).toMatch(/^<p>[^<]*<\/p>$/);
      expect(plainText(rendered)).toBe(text);
    },
  );

  it("keeps text as it is within code", () => {
    expect(html(prose`\`${"a_b $0 <c>"}\` ${"*d*"}`)).toBe("<p><code>a_b $0 &lt;c&gt;</code> *d*</p>");
    expect(plainText(html(prose`\`\`\`\n${"add $2\n  sys 0"}\n\`\`\``))).toBe("add $2\n  sys 0\n");
  });

  it("has a line for each paragraph and item in a terminal", () => {
    expect(prose`One\ntwo.\n\n- three\n  four\n- five`.text).toBe("One two.\n\n- three four\n- five");
  });

  it("refuses a call with parentheses, and a value that is not text", () => {
    expect(() => prose("text" as never)).toThrow("template tag");
    expect(() => prose`${{} as never}`).toThrow("Only text, numbers");
  });
});

describe("table", () => {
  it("has a column for every key, with figures flush right and code unquoted", () => {
    const { text, html } = table([
      { Name: "<a>", Cycles: 12345, Word: "`sys 0`" },
      { Name: "b", Cycles: 7, Share: "5%" },
    ]);
    expect(text.split("\n")).toEqual([
      "Name  Cycles  Word   Share",
      "----  ------  -----  -----",
      "<a>   12,345  sys 0",
      "b          7            5%",
    ]);
    expect(html).toContain("&lt;a&gt;");
  });

  it("takes the library's rows, with a column for each part of what nests", async () => {
    const results = await sweep(assemble("sys 0", { name: "halt" }), { stages: [4] });
    expect(table(results.rows).text).toMatch(/^halt +4 stages.* true /m);
    expect(table(results.runs).text).toContain("stalls.data");
    const nested = { design: { encoding: { name: "short", wide: {} } }, seeds: [1, 2.5], steps: [{}, {}] };
    expect(
      table([nested])
        .text.split("\n")
        .map((line) => line.split(/ {2,}/)),
    ).toMatchObject({
      0: ["design.encoding", "seeds", "steps"],
      2: ["short", "1, 2.5", "2 items"],
    });
  });

  it("refuses what is not rows of text and numbers", () => {
    expect(() => table("rows" as never)).toThrow("a list of rows");
    expect(() => table([{ Run: {} as never }])).toThrow('an object under "Run"');
  });
});

describe("setDesign", () => {
  it("fills in every knob, and shows those that matter", () => {
    const design = setDesign({ stages: 4, encoding: "short" });
    expect(design).toMatchObject({ stages: 4, forwarding: true, encoding: { name: "short" } });
    expect(viewOf(design)?.text).toMatch(/^encoding +short /m);
    expect(viewOf(design)?.text).not.toContain("memoryStage");
  });
});
