import type { CheckFailure, CheckReport } from "../check/report.js";
import type { Speed } from "../check/speed.js";
import { counted, grouped, hex, listed } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { Tagged } from "../isa/value.js";
import { describeValue } from "../machine/state.js";
import { type Block, blocksView, type Table } from "./blocks.js";
import type { View } from "./view.js";

const MAX_DIFFERENCES = 12;

const TITLES: Readonly<Record<CheckFailure["kind"], string>> = {
  "wrong-state": "a wrong result",
  "unknown-values": "unknown values (x or z)",
  "never-halts": "the core never halts",
  hangs: "the simulator hangs",
};

export function checkView(report: CheckReport): View {
  const { failures, speed, notes } = report;
  return blocksView([
    { heading: headline(report) },
    { paragraph: wiring(report) },
    ...failures.flatMap((failure, index) => failureBlocks(failure, index, report.encoding)),
    ...stageBlocks(report),
    ...(speed ? [{ paragraph: speedSentences(speed).join(" ") }, speedTable(speed), ...hazardTables(report)] : []),
    ...sharedRegisters(report).map((paragraph) => ({ paragraph })),
    ...notes.map((note) => ({ paragraph: `Note: ${note}` })),
  ]);
}

export function speedSentences({ nearestLabel, ratio, workloads }: Speed): string[] {
  const same = workloads.every(({ cycles, nearestCycles }) => cycles === nearestCycles);
  const comparison = same
    ? "exactly the same cycles on every workload"
    : `${ratio.toFixed(2)}× its cycles, in the geometric mean`;
  return [`The nearest design is: ${nearestLabel}.`, `The core takes ${comparison}.`];
}

export function speedTable({ workloads }: Speed): Table {
  const figures = ["Cycles", "IPC", "Nearest design's cycles"].map((title) => ({ title, kind: "number" as const }));
  return {
    columns: [{ title: "Workload" }, ...figures],
    rows: workloads.map(({ name, instructions, cycles, nearestCycles }) => [
      name,
      grouped(cycles),
      (instructions / cycles).toFixed(3),
      grouped(nearestCycles),
    ]),
  };
}

/** None, if no hazard was measured. */
export function hazardTables({ hazards = [], speed }: CheckReport): Table[] {
  const titles = ["Cycles lost", ...(speed ? ["By the nearest design"] : [])];
  const rows = hazards.map(({ name, cycles, nearestCycles }) => [
    name,
    ...[cycles, nearestCycles ?? []].flat().map(grouped),
  ]);
  const figures = titles.map((title) => ({ title, kind: "number" as const }));
  return rows.length > 0 ? [{ columns: [{ title: "Hazard" }, ...figures], rows }] : [];
}

/** A sentence for each set of `always` blocks that write the same registers. */
export function sharedRegisters({ modules = [] }: CheckReport): string[] {
  return modules.flatMap(({ name: module, shared }) =>
    Array.from(
      groupBy(shared, ({ writers }) => listed(writers.map(({ heading, place }) => `${heading} at ${place}`))),
      ([blocks, registers]) =>
        `In ${module}, ${listed(registers.map(({ name }) => name))} ${registers.length > 1 ? "have" : "has"} more than one owner: ${blocks}.`,
    ),
  );
}

function headline({ status, core, stages, failures }: CheckReport): string {
  const programs = counted(
    stages.reduce((sum, { passed }) => sum + passed, 0),
    "program",
  );
  if (status === "failed") return `FAIL: ${core.top} has ${counted(failures.length, "distinct failure")}`;
  const notRun = stages.reduce((sum, stage) => sum + stage.notRun, 0);
  return status === "passed"
    ? `PASS: ${core.top} agrees with the reference on ${programs}${notRun > 0 ? `; there was no time for ${grouped(notRun)} more` : ""}`
    : `TIMED OUT: ${core.top} had passed only ${programs}`;
}

function wiring({ core: { registers, text, data }, encoding, skipped }: CheckReport): string {
  const memories = text === data ? `unified memory: ${text}` : `text: ${text}; data: ${data}`;
  return `Encoding: ${encoding}; registers: ${registers}; ${memories}.${skipped.length > 0 ? ` Skipped: ${listed(skipped)}.` : ""}`;
}

function failureBlocks(failure: CheckFailure, index: number, encoding: string): Block[] {
  const { kind, words, listing, data, differences } = failure;
  const lines = [
    ...listing.map(({ address, bits, text, executed }) =>
      `${hex(address)}  ${hex(bits)}  ${text.padEnd(18)}${executed ? "" : "; not executed"}`.trimEnd(),
    ),
    ...Object.entries(data).map(([address, bits]) => `data[0x${hex(Number(address))}] starts as 0x${hex(bits)}`),
  ];
  const sentences = [symptom(failure), causeSentence(failure), basicHint(failure, index, encoding)];
  return [
    { heading: `Failure ${index + 1}: ${TITLES[kind]}, in ${counted(words, "word")}` },
    { code: lines.join("\n") },
    ...(differences.length > 0 ? differenceBlocks(failure) : []),
    ...sentences.flatMap((paragraph) => (paragraph ? { paragraph } : [])),
  ];
}

export function causeSentence({ cause, clue }: CheckFailure): string {
  return cause ? `Likely cause: ${cause.message}` : `The experiments isolated no cause.${clue ? ` ${clue}` : ""}`;
}

function symptom({ kind, halted, cycles }: CheckFailure): string | undefined {
  if (kind === "hangs")
    return "Simulated time stopped advancing. Look for a loop with no delay in it, or for logic that feeds itself.";
  if (kind === "never-halts") return `halt was still low after ${counted(cycles, "cycle")}.`;
  if (kind === "wrong-state") return undefined;
  return `${halted ? "" : `halt was unknown after ${counted(cycles, "cycle")}. `}Look for a register that the reset misses, or a wire that nothing drives.`;
}

/** A core that cannot even halt or set a register has most often been given another encoding's words. */
function basicHint({ kind, listing, cause }: CheckFailure, index: number, encoding: string): string | undefined {
  if (cause && cause.kind !== "instruction") return undefined;
  if (index > 0 || kind === "hangs" || !listing.every(({ text }) => /^(sys|pre|ci8) /.test(text))) return undefined;
  return listing.length > 3 ? undefined : `Is the core's encoding ${encoding}? If not, name its own with --encoding.`;
}

function differenceBlocks({ differences }: CheckFailure): Block[] {
  const rows = differences
    .slice(0, MAX_DIFFERENCES)
    .map(({ place, expected, actual }) => [place, valueText(place, expected), valueText(place, actual)]);
  const more = differences.length - rows.length;
  return [
    { columns: ["Differs", "Expected", "Actual"].map((title) => ({ title, kind: "code" })), rows },
    ...(more > 0 ? [{ paragraph: `${grouped(more)} more are in the report's differences.` }] : []),
  ];
}

function valueText(place: string, tagged: Tagged | null): string {
  if (tagged === null) return "unknown";
  const { type, bits, value } = describeValue(tagged);
  return place.startsWith("$") ? `0x${hex(bits)} (${type} ${Number(value.toPrecision(6))})` : `0x${hex(bits)}`;
}

function stageBlocks({ stages }: CheckReport): Block[] {
  const titles = { passed: "Passed", failed: "Failed", setAside: "Set aside", notRun: "Not run" };
  const counts = (Object.keys(titles) as (keyof typeof titles)[]).filter(
    (count) => count === "passed" || stages.some((stage) => stage[count] > 0),
  );
  const table: Table = {
    columns: [{ title: "Programs" }, ...counts.map((count) => ({ title: titles[count], kind: "number" as const }))],
    rows: stages.map((stage) => [stage.name, ...counts.map((count) => grouped(stage[count]))]),
  };
  const aside = "A program is set aside if it could fail for a reason given above. Check again once that is mended.";
  return counts.includes("setAside") ? [table, { paragraph: aside }] : [table];
}
