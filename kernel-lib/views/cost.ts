import { counted, grouped, listed } from "../common/format.js";
import { type AreaAndClock, type CostedResults, type RunTimes, runTimesOf } from "../experiment/analysis/run-time.js";
import type { TradeOff } from "../experiment/analysis/trade-offs.js";
import type { Cost } from "../hardware/synthesis/cost.js";
import { designLabel } from "../pipeline/design.js";
import { describeKnob } from "../pipeline/knobs.js";
import { type Block, blocksView, type Column, type Table } from "./blocks.js";
import type { View } from "./view.js";

export function costView(cost: Cost): View {
  const { design, area, luts, flipFlops, blockRams, mhz, mhzBySeed, criticalPath } = cost;
  const clock =
    mhzBySeed.length > 1
      ? `the median of ${mhzBySeed.length} placement seeds, which gave ${clockRange(cost)}`
      : "from one placement seed, so the spread is not known";
  return blocksView([
    { heading: designLabel(design) },
    {
      paragraph:
        `${grouped(area)} logic cells of an iCE40 HX8K, with ${grouped(luts)} LUTs and ${grouped(flipFlops)} ` +
        `flip-flops, and ${counted(blockRams, "block RAM")}.`,
    },
    { paragraph: `${mhz.toFixed(1)} MHz, ${clock}. Measured with ${toolsOf(cost)}.` },
    {
      columns: [{ title: "Stage" }, { title: "Critical path" }, ...numbers("ns")],
      rows: criticalPath.map(({ stage, unit, ns }) => [stage, unit, ns.toFixed(1)]),
    },
  ]);
}

export function costListView(costs: readonly Cost[]): View {
  const rows = costs.map((cost) => [
    designLabel(cost.design),
    ...[cost.area, cost.luts, cost.flipFlops].map(grouped),
    cost.mhz.toFixed(1),
    clockRange(cost),
    cost.criticalPath.toSorted((a, b) => b.ns - a.ns)[0]?.unit ?? "-",
  ]);
  const figures = numbers("Logic cells", "LUTs", "Flip-flops", "MHz", "Seeds");
  return blocksView([{ columns: [{ title: "Design" }, ...figures, { title: "Slowest unit" }], rows }]);
}

/** The part of a sweep's view that is about its measured designs. One among several is no comparison, and is left out. */
export function runTimeBlocks(results: CostedResults): Block[] {
  const times = results.costs.size >= Math.min(2, results.designs.length) ? runTimesOf(results) : undefined;
  if (!times?.designs.length) return [];
  return [
    { heading: `Area, clock and run time (${meanOver(times)})` },
    runTimeTable(times),
    ...costNotes(results).map((paragraph) => ({ paragraph })),
  ];
}

export function runTimeTable({ designs }: RunTimes): Table {
  const rows = designs.map(({ label, cost, cycles, runTimeUs, onFrontier }) => [
    label,
    grouped(cost.area),
    cost.mhz.toFixed(1),
    clockRange(cost),
    grouped(Math.round(cycles)),
    microseconds(runTimeUs),
    onFrontier ? "yes" : "",
  ]);
  const figures = numbers("Logic cells", "MHz", "Seeds", "Cycles", "Time (µs)");
  const width = designs.length > 1 ? undefined : -1;
  return {
    columns: [{ title: "Design" }, ...figures, { title: "Frontier" }].slice(0, width),
    rows: rows.map((row) => row.slice(0, width)),
  };
}

export function meanOver({ programs }: RunTimes): string {
  return programs.length === 1 ? programs[0] : `geometric mean of ${counted(programs.length, "program")}`;
}

/** What a reader must know before comparing a sweep's costs. */
export function costNotes({ designs, costs }: CostedResults): string[] {
  const missing = designs.length - costs.size;
  const tools = [...new Set([...costs.values()].map(toolsOf))];
  return [
    ...(missing > 0
      ? [`Not measured, and so left out: ${grouped(missing)} of ${counted(designs.length, "design")}.`]
      : []),
    ...(tools.length > 1 ? [`Different tools measured these designs, so compare with care: ${tools.join("; ")}.`] : []),
  ];
}

export function tradeOffsView(tradeOffs: readonly TradeOff[]): View {
  if (tradeOffs.length === 0)
    return blocksView([{ paragraph: "No two measured designs in this sweep differ in that knob alone." }]);
  const { knob, from } = tradeOffs[0];
  const { label } = describeKnob(knob);
  const tables = [...new Set(tradeOffs.map(({ to }) => to))].flatMap((to): Block[] => [
    { heading: `From ${label(from)} to ${label(to)}` },
    {
      columns: [
        { title: "Design" },
        ...numbers("Area", "Cycles", "Clock", "Run time", "Over the seeds"),
        { title: "Verdict" },
      ],
      rows: tradeOffs.filter((each) => each.to === to).map(tradeOffRow),
    },
  ]);
  return blocksView(tables);
}

/** Three digits at least, and all of the whole part. */
export function microseconds(time: number): string {
  return time >= 100 ? grouped(Math.round(time)) : time.toPrecision(3);
}

function tradeOffRow({ context, area, cycles, mhz, runTime, runTimeRange, verdict }: TradeOff): string[] {
  return [context, ...[area, cycles, mhz, runTime].map(change), runTimeRange.map(change).join(" to "), verdict];
}

function change(ratio: number): string {
  const text = Math.abs(100 * (ratio - 1)).toFixed(1);
  return `${text === "0.0" ? "" : ratio < 1 ? "−" : "+"}${text}%`;
}

function clockRange({ minMhz, maxMhz, mhzBySeed }: AreaAndClock): string {
  return mhzBySeed.length > 1 ? `${minMhz.toFixed(1)} to ${maxMhz.toFixed(1)}` : "only one";
}

function toolsOf({ tools }: AreaAndClock): string {
  return listed([`Yosys ${tools.yosys}`, `nextpnr ${tools.nextpnr}`]);
}

function numbers(...titles: string[]): Column[] {
  return titles.map((title) => ({ title, kind: "number" }));
}
