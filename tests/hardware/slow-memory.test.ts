import fc from "fast-check";
import { expect, test } from "vitest";
import { toVerilog } from "../../kernel-lib/api/verilog.js";
import { canonicalVerilog } from "../../kernel-lib/hardware/synthesis/canonical.js";
import { recipeFor } from "../../kernel-lib/hardware/synthesis/recipe.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { anyPipeline, seeded } from "../support/arbitraries.js";

const MEMORY_MODULES = /memory|cache|line_ram/;

test("with fast memory, the caches' knobs leave no token in the Verilog, and do not move its hash", () => {
  fc.assert(
    fc.property(anyPipeline, (design) => {
      const { memoryDelay, dataCacheWords, textCacheWords, lineWords, ways, replacement, storePolicy, ...plain } =
        design;
      const { text } = toVerilog(design);
      expect(text).toBe(toVerilog(plain).text);
      expect(canonicalVerilog(text)).not.toMatch(/cache|main_memory|(text|data)_busy|text_needed|\bwaits\b/);
      expect(recipeFor(resolveDesign(design), text).hash).toBe(recipeFor(resolveDesign(plain), text).hash);
    }),
    seeded(8),
  );
});

test.each<[DesignOptions, Record<string, number>]>([
  [{}, { text_memory: 1, data_memory: 1 }],
  [{ memoryDelay: 9 }, { text_memory: 1, uncached_port: 1, main_memory: 1 }],
  [{ dataCacheWords: 8 }, { text_memory: 1, data_cache: 1, cache_directory: 1, line_ram: 1, main_memory: 1 }],
  [{ textCacheWords: 8 }, { text_cache: 1, uncached_port: 1, cache_directory: 1, line_ram: 1, main_memory: 2 }],
])("the memory of %j is made of %j", (design, expected) => {
  const modules = toVerilog(design).modules.filter(({ name }) => MEMORY_MODULES.test(name));
  expect(Object.fromEntries(modules.map(({ name, instances }) => [name, instances]))).toEqual(expected);
});

test.each<[DesignOptions, string[]]>([
  [{}, ["dirty"]],
  [{ storePolicy: "through" }, []],
  [{ ways: 2, replacement: "fifo" }, ["ranks", "dirty"]],
  [{ ways: 2 }, ["reuses", "ranks", "dirty"]],
])("a data cache with %j has only the logic for %j", (knobs, expected) => {
  const tokens = canonicalVerilog(toVerilog({ dataCacheWords: 64, ...knobs }).text).split(" ");
  expect(["reuses", "ranks", "dirty"].filter((name) => tokens.includes(name))).toEqual(expected);
});
