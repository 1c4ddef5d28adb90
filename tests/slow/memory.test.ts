import { execFileSync } from "node:child_process";
import { expect, test } from "vitest";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scatter } from "../bench/programs.js";

/** An endless loop with every kind of stall, and a warning in each trip. */
const SOURCE = "ci8 $2, 1\ntop: li $3, st $2\nadd $3, div $4\njz8 $5, top";

function peakMemory(maxCycles: number) {
  const script = `
    import { assemble, run } from "tacky-lab";
    const { cycles } = run(assemble(process.argv[1]), { memoryPorts: 1 }, { maxCycles: ${maxCycles} });
    console.log(JSON.stringify({ cycles, peak: process.resourceUsage().maxRSS }));`;
  return inFreshProcess(script, SOURCE);
}

function inFreshProcess(script: string, source: string) {
  const args = ["--input-type=module", "-e", script, source];
  return JSON.parse(execFileSync(process.execPath, args, { cwd: packagePath(), encoding: "utf8" }));
}

test("a run of 100 million cycles takes no more memory than one of a million, within 10%", () => {
  const [short, long] = [1e6, 1e8].map(peakMemory);
  expect(long.cycles).toBe(1e8);
  expect(long.peak / short.peak).toBeLessThan(1.1);
});

test("nor does a sweep of caches over 20 million words, against one of 3 million", () => {
  const script = `
    import { assemble, sweep } from "tacky-lab";
    const grid = { dataCacheWords: [64, 256], textCacheWords: 8, ways: [1, 2] };
    const { runs } = await sweep(assemble(process.argv[1]), grid, { maxCycles: 1e12 });
    console.log(JSON.stringify({ words: runs[0].words, peak: process.resourceUsage().maxRSS }));`;
  const [short, long] = [7, 44].map((passes) => inFreshProcess(script, scatter(passes).source));
  expect(long.words).toBeGreaterThan(20e6);
  expect(long.peak / short.peak).toBeLessThan(1.1);
});
