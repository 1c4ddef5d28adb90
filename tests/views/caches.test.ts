import { inspect } from "node:util";
import { describe, expect, test } from "vitest";
import { cacheChart, cacheMap } from "../../kernel-lib/api/caches.js";
import { run } from "../../kernel-lib/api/runs.js";
import { sweep } from "../../kernel-lib/api/sweeps.js";
import { workload } from "../../kernel-lib/api/workloads.js";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { programFromVmem } from "../../kernel-lib/assembler/vmem.js";

/** Each of 16 trips loads an x and a y, and stores the y. Each array is 4 lines. */
const conflict = workload("conflict", { size: 16 });
const halt = assemble("sys 0", { name: "<b>&" });

describe("cacheMap", () => {
  test("names the labels that evict each other, their sets, and the source lines that miss", () => {
    const { labels, fights, text } = cacheMap(run(conflict, { dataCacheWords: 32 }));
    const lineOf = (statement: string) => conflict.source.split("\n").findIndex((line) => line.includes(statement)) + 1;
    expect(labels).toMatchObject([
      { label: "xs", accesses: 16, compulsory: 4, conflict: 12, lossesBySet: [3, 3, 3, 3, 0, 0, 0, 0] },
      { label: "ys", accesses: 32, compulsory: 4, conflict: 12 },
    ]);
    expect(fights).toEqual([
      { label: "xs", evictedBy: "ys", line: lineOf("li   $6"), misses: 12, sets: [0, 1, 2, 3], example: "xs+1 by ys" },
      {
        label: "ys",
        evictedBy: "xs",
        line: lineOf("li   $0"),
        misses: 12,
        sets: [0, 1, 2, 3],
        example: "ys+1 by xs+1",
      },
    ]);
    expect(text).toContain("Of 32 misses, 24 came from conflicts");
  });

  test("finds no fight where a second way ends it", () => {
    expect(cacheMap(run(conflict, { dataCacheWords: 32, ways: 2 })).fights).toEqual([]);
  });

  test("maps the text cache of a program without labels, and a data cache that was never used", () => {
    const both = run(programFromVmem(halt.text[0].bits.toString(16), { name: "<b>&" }), {
      dataCacheWords: 4096,
      textCacheWords: 8,
    });
    expect(cacheMap(both, { cache: "text" }).labels).toMatchObject([{ label: "0x0000…", accesses: 1 }]);
    expect(cacheMap(both).text).toContain("no access");
    expect(cacheMap(both).svg).toContain("&lt;b&gt;&amp; in its data cache");
  });

  test("says which knob is missing", () => {
    expect(() => cacheMap(run(halt))).toThrow("has no data cache. Add dataCacheWords");
    expect(() => cacheMap(run(halt, { dataCacheWords: 8 }), { cache: "text" })).toThrow("Add textCacheWords");
    expect(() => cacheMap(run(halt), { cache: "both" as never })).toThrow('cache must be "data" or "text", not "both"');
  });
});

describe("cacheChart", () => {
  test("gives each cache's miss rate, and the smallest that does as well as any", async () => {
    const { text, svg } = await cacheChart(
      await sweep(conflict, { memoryDelay: 4, dataCacheWords: [0, 8, 32], ways: [1, 2] }),
    );
    expect(text).toMatch(/32-word data cache, 1 way +66\.7%/);
    expect(text).toMatch(/32-word data cache, 2 ways +16\.7%/);
    for (const words of ["4-word lines", "2 ways", "no data cache"]) expect(svg).toContain(`>${words}<`);
  });

  test("takes the cache whose size varies, with a curve for each encoding", async () => {
    const grid = { dataCacheWords: 64, textCacheWords: [8, 16], encoding: ["course", "short"] };
    const { svg } = await cacheChart(await sweep(halt, grid));
    for (const words of ["Words of text cache", "1 way, short"]) expect(svg).toContain(`>${words}<`);
  });

  test("refuses a sweep without caches, or without a complete run", async () => {
    await expect(cacheChart(await sweep(halt))).rejects.toThrow("No design in this sweep has a data cache");
    const stopped = await sweep(conflict, { dataCacheWords: 8 }, { maxCycles: 5 });
    await expect(cacheChart(stopped)).rejects.toThrow("nothing to chart");
  });
});

test("the tables of a run and of a sweep give misses, and cycles beside IPC", async () => {
  expect(inspect(run(conflict, { dataCacheWords: 32 }))).toMatch(/data +48 +16 +32 +66\.7% +8 +0 +24 +12/);
  expect(inspect(await sweep(conflict, { dataCacheWords: 32 }))).toMatch(/Miss rate of the data cache[^%]*66\.7%/);
  const padded = assemble(`${"add $2, add $2\n".repeat(20)}sys 0`, { name: "padded" });
  expect(inspect(await sweep([halt, padded]))).toMatch(/Cycles \(lower is better\).*<b>& +5\npadded +25/s);
});

test("blocking the transpose more than halves its misses", () => {
  const [plain, blocked] = (["transpose", "transpose-blocked"] as const).map((name) =>
    run(workload(name), { dataCacheWords: 128 }),
  );
  expect(blocked.memory).toEqual(plain.memory);
  expect(blocked.caches.data.misses).toBeLessThan(plain.caches.data.misses / 2);
});
