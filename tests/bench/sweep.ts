import { execFileSync } from "node:child_process";
import { designSpace, run, sweep, workload } from "tacky-lab";
import { grouped } from "../../kernel-lib/common/format.js";
import { DEFINITIONS, SUITE_NAMES } from "../../kernel-lib/workloads/suite.js";
import { interleaved, median, report, seconds } from "./harness.js";
import { checksum, longPrograms, scatter, UNLIMITED } from "./programs.js";

const EVERY_DESIGN = { ...designSpace, encoding: ["course", "grouped", "short"] } as const;

/** 1,134 designs, each of which needs a timer of its own. */
const PIPELINES = {
  stages: [4, 5, 6],
  bypass: ["all", "accumulator", "write"],
  memoryStage: ["late", "early"],
  branchStage: ["execute", "read"],
  prediction: ["not-taken", "none", "backward-taken", "bimodal"],
  predictorEntries: [4, 16],
  floatAddCycles: [1, 2, 3],
  multiplyCycles: [1, 2, 3],
};

/** 60 caches on 18 pipelines. */
const CACHES = {
  dataCacheWords: [64, 128, 256, 512, 1024],
  lineWords: [1, 2, 4, 8],
  ways: [1, 2, 4],
  stages: [4, 5, 6],
  forwarding: [true, false],
  prediction: ["not-taken", "backward-taken", "bimodal"],
};

export async function benchSweep() {
  for (const program of longPrograms()) await againstOneRun(program, designSpace, "at most 1");
  for (const program of longPrograms()) await againstOneRun(program, PIPELINES, "at most 2");
  for (const program of [checksum(), scatter()]) await againstOneRun(program, CACHES, "at most 6", " with 60 caches");
}

async function againstOneRun(program, grid, goal: string, remark = "") {
  let designs = 0;
  const { all, one } = await interleaved({
    all: async () => (designs = (await sweep(program, grid, UNLIMITED)).runs.length),
    one: () => run(program, {}, UNLIMITED).cycles,
  });
  const what = `${grouped(designs)} designs${remark} against one run of the model, ${program.name}`;
  report(what, seconds(all), seconds(one), all.seconds / one.seconds, goal);
}

/** The workloads on 90 designs and 3 encodings, their assembly included. */
export async function benchSuite() {
  const sweepAt = (scale: number) => async () => {
    const programs = sizesAt(scale).map(([name, size]) => workload(name, { size }));
    return (await sweep(programs, EVERY_DESIGN)).rows.length;
  };
  const { tenfold, plain } = await interleaved({ tenfold: sweepAt(10), plain: sweepAt(1) });
  const ratio = tenfold.seconds / plain.seconds;
  report("The suite at ten times its size, time", seconds(tenfold), seconds(plain), ratio, "at most 10");

  const [large, small] = [10, 1].map((scale) => [1, 2, 3].map(() => inFreshProcess(scale)));
  const [more, less] = [large, small].map((runs) => median(runs.map(({ megabytes }) => megabytes)));
  report("The suite at ten times its size, peak memory", `${more} MB`, `${less} MB`, more / less, "about 1");
  console.log(`The suite in a fresh process: ${seconds({ seconds: median(small.map((run) => run.seconds)) })}`);
}

function sizesAt(scale: number) {
  return SUITE_NAMES.map((name) => [name, scale * DEFINITIONS[name].defaultSize] as const);
}

function inFreshProcess(scale: number) {
  const script = `
    import { sweep, workload } from "tacky-lab";
    const [sizes, designs] = JSON.parse(process.argv[1]);
    const start = performance.now();
    (await sweep(sizes.map(([name, size]) => workload(name, { size })), designs)).rows;
    const seconds = (performance.now() - start) / 1000;
    console.log(JSON.stringify({ seconds, megabytes: process.resourceUsage().maxRSS >> 10 }));`;
  const args = ["--input-type=module", "-e", script, JSON.stringify([sizesAt(scale), EVERY_DESIGN])];
  return JSON.parse(execFileSync(process.execPath, args, { encoding: "utf8" }));
}
