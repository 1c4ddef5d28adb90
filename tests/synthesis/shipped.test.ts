import { describe, expect, it } from "vitest";
import { ENCODING_NAMES } from "../../kernel-lib/encoding/built-in.js";
import { entriesIn, SHIPPED_FOLDER } from "../../kernel-lib/hardware/synthesis/cache.js";
import { costFrom } from "../../kernel-lib/hardware/synthesis/cost.js";
import { shippedDesigns } from "../../kernel-lib/hardware/synthesis/designs.js";
import { recipeFor } from "../../kernel-lib/hardware/synthesis/recipe.js";
import { designKey, varyingKnobs } from "../../kernel-lib/pipeline/design.js";
import { tacky } from "../support/cli.js";
import { emptyCache, mockTools } from "./support.js";

const entries = entriesIn(SHIPPED_FOLDER);

describe("the shipped entries", () => {
  it("are those of today's Verilog", () => {
    const hashes = Object.fromEntries(entries.map(({ design, hash }) => [designKey(design), hash]));
    const current = Object.fromEntries(shippedDesigns().map((design) => [designKey(design), recipeFor(design).hash]));
    expect(hashes, "Measure them again with: npm run tacky -- synth --shipped").toEqual(current);
    expect(entries).toHaveLength(shippedDesigns().length);
  });

  it("span the timing knobs and the encodings", () => {
    const designs = entries.map(({ design }) => design);
    expect(designs.length).toBeGreaterThanOrEqual(16);
    expect(new Set(designs.map(({ encoding }) => encoding))).toEqual(new Set(ENCODING_NAMES));
    expect(varyingKnobs(designs)).toEqual(
      expect.arrayContaining([
        ...["stages", "forwarding", "bypass", "writeThrough", "memoryStage", "memoryPorts", "branchStage"],
        ...["prediction", "floatAddCycles", "multiplyCycles", "divider", "dataCacheWords", "textCacheWords"],
      ]),
    );
  });

  it("come from one set of tools, and have three seeds and a critical path as long as a cycle", () => {
    expect(new Set(entries.map(({ tools }) => JSON.stringify(tools))).size).toBe(1);
    for (const { mhz, mhzBySeed, criticalPath } of entries.map(costFrom)) {
      expect(mhzBySeed).toHaveLength(3);
      expect(criticalPath.reduce((sum, { ns }) => sum + ns, 0)).toBeCloseTo(1000 / mhz, 1);
    }
  });

  it("are shown by the command, with no tools", () => {
    emptyCache();
    mockTools({ yosys: null, "nextpnr-ice40": null });
    expect(tacky(["synth"]).stdout).toMatch(/median of 3 placement seeds.*Execute +integer divider/s);
    expect(JSON.parse(tacky(["synth", "--list", "--json"]).stdout)).toHaveLength(entries.length);
    expect(tacky(["synth", "--list", "--stages", "4"])).toMatchObject({
      status: 2,
      stderr: "--list takes no design.\n",
    });
  });
});
