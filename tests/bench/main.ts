// `npm run bench [NAME…]`. Every figure is a ratio between jobs that take turns in this one run.
import { cpus } from "node:os";
import { benchAssembler } from "./assembler.js";
import { benchPipeline } from "./pipeline.js";
import { benchReference } from "./reference.js";
import { benchStart } from "./start.js";
import { benchSuite, benchSweep } from "./sweep.js";

const BENCHMARKS: Record<string, () => Promise<void>> = {
  reference: benchReference,
  pipeline: benchPipeline,
  sweep: benchSweep,
  suite: benchSuite,
  assembler: benchAssembler,
  start: benchStart,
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
