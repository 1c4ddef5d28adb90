// Prints what a build of the package offers, a line for each thing: `node surface.mjs FOLDER`. A line with a value
// holds a count that no release may change.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";

const root = process.argv[2];
const lab = await import(pathToFileURL(join(root, "dist/index.js")));
const lines = new Set(Object.keys(lab).map((name) => `export ${name}`));
const fixture = (path) => fileURLToPath(new URL(`../fixtures/${path}`, import.meta.url));
const tacky = (...args) =>
  spawnSync(process.execPath, [join(root, "dist/cli/main.js"), ...args], { encoding: "utf8" }).stdout;

function addKeys(path, value, depth = 0) {
  if (value === null || value === undefined) lines.add(path);
  else if (Array.isArray(value)) for (const item of value) addKeys(`${path}[]`, item, depth);
  else if (typeof value !== "object" || depth === 3) lines.add(path).add(`${path}: ${typeof value}`);
  else
    for (const key of Object.getOwnPropertyNames(value).filter((name) => !/^\d/.test(name))) {
      lines.add(`${path}.${key}`);
      addKeys(`${path}.${key}`, value[key], depth + 1);
    }
}

for (const [, command] of tacky("--help").matchAll(/^ {2}(?!help)(\w+) /gm))
  for (const [, flag] of tacky(command, "--help").matchAll(/^ {2}(--[\w-]+)/gm)) lines.add(`tacky ${command} ${flag}`);

const file = fixture("aik/every-op.s");
addKeys("run --json", JSON.parse(tacky("run", file, "--json")));
addKeys("run --model reference --json", JSON.parse(tacky("run", file, "--model", "reference", "--json")));
addKeys("sweep --json", JSON.parse(tacky("sweep", file, "--designs", "{}", "--json")));
addKeys("synth --json", JSON.parse(tacky("synth", "--json")));
const core = [fixture("cores/pipelined.v"), fixture("cores/floats.v"), "--encoding", fixture("aik/opcode-last.aik")];
// The core passes as it is, and fails if it is held to another kind of shift.
for (const flags of [[], ["--right-shift", "arithmetic", "--max-failures", "1"]])
  addKeys("check --json", JSON.parse(tacky("check", ...core, "--random", "0", "--timeout", "500", "--json", ...flags)));
const [header] = tacky("sweep", file, "--designs", "{}", "--csv").split("\n");
for (const [index, column] of header.split(",").entries()) lines.add(`sweep --csv ${column} = column ${index + 1}`);

const program = lab.workload("gcd", { size: 1 });
const results = await lab.sweep(lab.workloads, lab.designSpace);
const stepper = lab.stepper(program);
const values = {
  program: { ...program, encoding: null },
  run: { ...lab.run(program), program: null, design: null },
  cycles: Array.from({ length: 40 }, () => stepper.step()),
  rows: results.rows.slice(0, 1),
  speedups: lab.speedups(results),
  knobEffects: lab.knobEffects(results),
  describeEncoding: lab.describeEncoding("short"),
  toDefinition: Object.keys(lab.toDefinition("short")).reduce((keys, key) => Object.assign(keys, { [key]: null }), {}),
  coverage: await lab.coverage(program, {}, { lines: false }),
  cosimulate: { ...(await lab.cosimulate(program)), design: null },
};
for (const [name, value] of Object.entries(values)) addKeys(name, value);
for (const { label } of results.designs) {
  const cycles = results.rows.filter(({ design }) => design === label).reduce((sum, row) => sum + row.cycles, 0);
  lines.add(`cycles on ${label} = ${cycles}`);
}
const ports = /^module processor\b[^;]*;/m.exec(lab.toVerilog().text)[0].replace(/\/\/.*/g, "");
// One direction may stand before several names.
const declared = [...ports.matchAll(/(input|output)\s+(?:wire|reg)?(.*?)(?=input|output|\))/gs)];
const each = declared.flatMap(([, way, names]) => names.match(/\w+/g).map((name) => `${way} ${name}`));
lines.add(`ports of processor = ${each}`);

console.log([...lines].sort().join("\n"));
