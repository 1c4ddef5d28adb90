// `npm run bench [NAME…]`. Every figure is a ratio between jobs that take turns in this one run.
import { cpus } from "node:os";
import { benchAssembler } from "./assembler.js";
import { benchCheck } from "./check.js";
import { benchCompiler } from "./compiler.js";
import { benchPipeline } from "./pipeline.js";
import { benchPlayer } from "./player.js";
import { benchReference } from "./reference.js";
import { benchScheduler } from "./scheduler.js";
import { benchStart } from "./start.js";
import { benchSuite, benchSweep } from "./sweep.js";

const BENCHMARKS: Record<string, () => Promise<void>> = {
  reference: benchReference,
  pipeline: benchPipeline,
  sweep: benchSweep,
  suite: benchSuite,
  assembler: benchAssembler,
  scheduler: benchScheduler,
  compiler: benchCompiler,
  start: benchStart,
  check: benchCheck,
  // Last, as the copies of a core that it makes would slow the model for the others.
  player: benchPlayer,
};

const known = Object.keys(BENCHMARKS);
const names = process.argv.length > 2 ? process.argv.slice(2) : known;
const unknown = names.find((name) => !known.includes(name));
if (unknown !== undefined) {
  console.error(`There is no benchmark "${unknown}". They are: ${known.join(", ")}.`);
  process.exit(2);
}

console.log(`Node ${process.version} on ${cpus().length} cores of ${cpus()[0].model.trim()}`);
for (const name of names) await BENCHMARKS[name]();
