import { DomUtils, parseDocument } from "htmlparser2";
import { describe, expect, it } from "vitest";
import { parseNotebook } from "../../kernel-lib/jupyter/notebook.js";
import { notebookToPage } from "../../kernel-lib/notes/page/page.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb, markdown } from "../support/notebooks.js";

function pageOf(cells: object[], folder?: string) {
  const page = parseDocument(notebookToPage(parseNotebook(ipynb(...cells), "a"), { name: "a", folder }));
  const all = (tag: string) => DomUtils.getElementsByTagName(tag, page);
  return { all, texts: (tag: string) => all(tag).map((element) => DomUtils.textContent(element)) };
}

describe("the exported page", () => {
  const markup = '</script><script>alert("&")</script>';

  it("keeps markup in code, output and prose as text", () => {
    const { all, texts } = pageOf([
      markdown(`Jump to <label>, ${markup}`),
      code(`// ${markup}`, {}, [{ output_type: "stream", name: "stdout", text: markup }]),
    ]);
    expect(all("script")).toEqual([]);
    expect(texts("pre").map((text) => text.trim())).toEqual([`// ${markup}`, markup]);
    expect(texts("p")[0]).toMatch(/^Jump to <label>, .*<script>alert\("&"\)<\/script>$/);
  });

  it("keeps harmless HTML and links in prose, and no attribute that runs", () => {
    const { all } = pageOf([markdown('x<sup onclick="f()">2</sup> [a](javascript:f()) [b](#Top)')]);
    expect([...all("sup"), ...all("a")].map(({ attribs }) => attribs)).toEqual([{}, {}, { href: "#Top" }]);
  });

  it("carries a chart's spec unharmed, with its picture as the fallback", () => {
    const data = { "application/vnd.vegalite.v5+json": { title: markup }, "image/svg+xml": "<svg><g/></svg>" };
    const { all } = pageOf([code("chart", {}, [{ output_type: "display_data", data }])]);
    expect(JSON.parse(all("figure")[0].attribs["data-spec"])).toEqual({ title: markup });
    expect(all("svg")).toHaveLength(1);
    expect(all("script").map(({ attribs }) => attribs)).toEqual([{}, {}, {}, {}]);
  });

  it("embeds a picture that lies beside the notebook, and names one that does not", () => {
    const { all } = pageOf([markdown("![A](a.png) ![](b.png)")], scratchFolder({ "a.png": "abc" }));
    expect(all("img").map(({ attribs }) => attribs)).toEqual([
      { src: "data:image/png;base64,YWJj", alt: "A" },
      { alt: "b.png" },
    ]);
  });
});
