import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { chart, InputError } from "../../kernel-lib/index.js";
import { labelSpots } from "../../kernel-lib/views/charts/label-spots.js";
import { STRONG } from "../../kernel-lib/views/palette.js";
import { scratchFolder } from "../support/cli.js";

const encoding = { x: { field: "name" }, y: { field: "cycles", type: "quantitative" } };
const bars = { data: { values: [{ name: "<b>&", cycles: 3 }] }, mark: "bar", encoding };

describe("chart", () => {
  it("draws a specification in our theme, under its own config, and keeps its text as text", async () => {
    const { svg, spec, text } = await chart({ ...bars, title: "Mine", config: { background: "#abcdef" } });
    expect(svg).toContain(`fill="${STRONG}"`);
    expect(svg).toContain('fill="#abcdef"');
    expect(svg).toContain("&lt;b&gt;&amp;");
    expect(spec).toMatchObject(bars);
    expect(text).toBe("Chart: Mine");
  });

  it("carries the data of a file with it, from any layer", async () => {
    const url = join(scratchFolder({ "a.csv": "name,cycles\r\nsieve,40\r\n" }), "a.csv");
    const { svg, spec } = await chart({ width: "container", layer: [{ ...bars, data: { url } }] });
    expect(svg).toContain(">sieve<");
    expect(JSON.stringify(spec)).toContain("sieve,40");
    expect(spec?.width).toBe(640);
  });

  it("passes on Vega-Lite's warnings", async () => {
    const warn = vi.spyOn(console, "warn").mockImplementation(() => {});
    onTestFinished(() => warn.mockRestore());
    await chart({ ...bars, encoding: { y: { field: "cycels", type: "quantitative" } } });
    expect(warn).toHaveBeenCalledWith(expect.stringContaining("cycels"));
  });

  it.each([
    ["bar", "Expected a Vega-Lite specification"],
    [{ data: bars.data }, '"mark"'],
    [{ ...bars, mark: "barr" }, "misspelt mark"],
    [{ ...bars, data: { url: "missing.csv" } }, "missing.csv: there is no such file"],
  ])("refuses %j", async (spec, message) => {
    await expect(chart(spec)).rejects.toThrow(InputError);
    await expect(chart(spec)).rejects.toThrow(message);
  });
});

it("the labels of a crowd of points all lie apart, and inside the chart", () => {
  const points = Array.from({ length: 12 }, (_, index) => ({ x: 36 + (index % 3), y: 344 - index }));
  const spots = labelSpots(points, points, { x: 720, y: 380 });
  const overlap = (a, b) => a !== b && Math.abs(a.x - b.x) < 14 && Math.abs(a.y - b.y) < 12;
  expect(spots.filter((a) => spots.some((b) => overlap(a, b)))).toEqual([]);
  expect(spots.filter(({ x, y }) => x < 7 || y > 374)).toEqual([]);
});
