import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { costOf, measuredDesigns } from "../../kernel-lib/api/cost.js";
import { defineEncoding } from "../../kernel-lib/api/encodings.js";
import { DEFINITIONS } from "../../kernel-lib/encoding/built-in-definitions.js";
import { emitCore } from "../../kernel-lib/hardware/emit.js";
import { entriesIn, keepOnly } from "../../kernel-lib/hardware/synthesis/cache.js";
import { canonicalVerilog } from "../../kernel-lib/hardware/synthesis/canonical.js";
import { recipeFor } from "../../kernel-lib/hardware/synthesis/recipe.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { contentsOf, emptyCache, pretendMeasured, UNSHIPPED } from "./support.js";

describe("the hash", () => {
  const design = resolveDesign();
  const core = emitCore(design);
  const hashOf = (verilog: string) => recipeFor(design, verilog).hash;

  it("ignores comments and spacing", () => {
    const respaced = core
      .replace(/\/\/.*/g, "/* a */ // b")
      .replaceAll(" = ", "=\t")
      .replaceAll(";", " ;\r\n\n");
    expect(hashOf(respaced)).toBe(hashOf(core));
  });

  it("changes with any token", () => {
    expect(hashOf(core.replace("16'd1", "16'd2"))).not.toBe(hashOf(core));
  });

  it.each([
    ["a & &b", "a && b"],
    ["wire a", "wirea"],
    ['$readmemh("a // b")', '$readmemh("a // c")'],
    ['"a  b"', '"a b"'],
    ["`define A 1\n+ 2", "`define A 1 + 2"],
  ])("tells %j from %j", (a, b) => {
    expect(canonicalVerilog(a)).not.toBe(canonicalVerilog(b));
  });
});

describe("the cache", () => {
  it("gives the median of the seeds and their range, and null for any other design", () => {
    emptyCache();
    pretendMeasured({}, 100, [30, 10, 40, 20]);
    expect(costOf(UNSHIPPED)).toMatchObject({ area: 100, mhz: 20, minMhz: 10, maxMhz: 40 });
    expect(costOf({ ...UNSHIPPED, stages: 4 })).toBeNull();
    expect(costOf({ ...UNSHIPPED, encoding: "short" })).toBeNull();
    expect(measuredDesigns().at(-1)).toMatchObject(UNSHIPPED);
  });

  it("never shows an entry for other Verilog", () => {
    emptyCache();
    pretendMeasured({}, 100, [10], { hash: "0".repeat(64) });
    expect(costOf(UNSHIPPED)).toBeNull();
    expect(measuredDesigns()).not.toContainEqual(expect.objectContaining(UNSHIPPED));
  });

  it("opens an entry of the first release, keeps it and does not show it", () => {
    const folder = emptyCache();
    const released = readFileSync(new URL("cost-cache-1.json", import.meta.url), "utf8");
    const file = `${JSON.parse(released).hash.slice(0, 16)}.json`;
    pretendMeasured({}, 100, [10]);
    writeFileSync(join(folder, file), released);
    const entry = entriesIn(folder).find(({ area }) => area === 5389) ?? expect.fail("It does not open.");
    expect(entry.mhzBySeed).toEqual([20.77, 20.94, 20.21]);
    expect(costOf(entry.design)?.hash).not.toBe(entry.hash);
    expect(measuredDesigns()).toContainEqual(expect.objectContaining(UNSHIPPED));

    pretendMeasured(entry.design, 90, [10]);
    expect(costOf(entry.design)?.area).toBe(90);
    expect(contentsOf(folder)[file]).toBe(released);
  });

  it("knows an encoding by its layout, whatever its name", () => {
    emptyCache();
    const encoding = defineEncoding({ ...DEFINITIONS.course, name: "mine" });
    pretendMeasured({ encoding }, 100, [10]);
    expect(costOf(UNSHIPPED)).toMatchObject({ area: 100, design: { encoding: "course" } });
    expect(measuredDesigns()).not.toContainEqual(expect.objectContaining({ encoding: "mine" }));
  });

  it.each([
    ["cut short", (text: string) => text.slice(0, 200)],
    ["of a later format", (text: string) => text.replace('"format": 1', '"format": 2')],
    ["without a clock", (text: string) => text.replace(/"mhzBySeed": [^\]]*/, '"mhzBySeed": [')],
  ])("passes over an entry that is %s, and keeps the others", (_, damage) => {
    const folder = emptyCache();
    pretendMeasured({}, 100, [10]);
    const [[file, text]] = Object.entries(contentsOf(folder));
    writeFileSync(join(folder, file), damage(text));
    pretendMeasured({ stages: 4 }, 90, [10]);
    expect([costOf(UNSHIPPED), costOf({ ...UNSHIPPED, stages: 4 })?.area]).toEqual([null, 90]);
  });

  it("prunes unwanted entries and nothing else", () => {
    const folder = emptyCache();
    pretendMeasured({}, 100, [10]);
    pretendMeasured({ stages: 4 }, 90, [10]);
    writeFileSync(join(folder, "notes.json"), "mine");
    keepOnly(folder, [resolveDesign(UNSHIPPED)]);
    expect(entriesIn(folder).map(({ area }) => area)).toEqual([100]);
    expect(contentsOf(folder)["notes.json"]).toBe("mine");
  });
});
