// Both ends of verilog/monitor.v: the programs that it reads, and the report that it prints.
import type { Program } from "../../assembler/program.js";
import { hex } from "../../common/format.js";
import type { Retirement } from "../../machine/retirement.js";
import type { Design } from "../../pipeline/design.js";
import { planOf, stageNamed } from "../../pipeline/plan.js";
import { benchText } from "../bench.js";
import { memoryFile } from "../emit.js";

/** A word in the cycle in which it is in Write. A number with an x or z bit in the Verilog is NaN. */
export interface Completion extends Omit<Retirement, "jumpedTo"> {
  readonly cycle: number;
}

export interface FinalState {
  readonly cycle: number;
  readonly halted: boolean;
  readonly registers: readonly number[];
  /** By address. A word that is not here is zero. */
  readonly memory: Readonly<Record<number, number>>;
}

export type Report = { readonly word: Completion } | { readonly end: FinalState };

export function monitorFiles(
  core: string,
  design: Design,
  runs: readonly { readonly program: Program; readonly cycleLimit: number }[],
): Record<string, string> {
  const rows = runs.flatMap(({ program: { text, data }, cycleLimit }) => [
    [cycleLimit, text.length, data.length],
    ...[...text, ...data].map(({ address, bits }) => [address, bits]),
  ]);
  return {
    "tacky.v": core,
    "monitor.v": monitorOf(design),
    "programs.txt": rows.map((row) => `${row.map((value) => hex(value)).join(" ")}\n`).join(""),
    "text.vmem": memoryFile([]),
    "data.vmem": memoryFile([]),
  };
}

function monitorOf(design: Design): string {
  const plan = planOf(design);
  const { position } = stageNamed(plan, plan.memory.stage);
  const pipeline = [
    `localparam EXECUTE = 0, MEMORY = ${position}, WRITE = ${plan.executeStages};`,
    // Edited Verilog need not have the signal if it never freezes.
    `wire advance = ${plan.freezes.length > 0 ? "dut.core.advance" : "1'b1"};`,
  ];
  return benchText("monitor.v", plan, { pipeline });
}

/** Undefined for a line that the simulator or the core has printed. */
export function parseReport(line: string): Report | undefined {
  const [kind, cycleField, subject, ...effects] = line.split(" ");
  if (kind !== "@word" && kind !== "@end") return undefined;
  const cycle = fromHex(cycleField);
  const writes = pairsAfter("r", effects).map(([register, value]) => ({ register, value }));
  const words = pairsAfter("m", effects);
  if (kind === "@end") {
    const registers = writes.map(({ value }) => value);
    return { end: { cycle, halted: subject === "1", registers, memory: Object.fromEntries(words) } };
  }
  const stores = words.map(([address, bits]) => ({ address, bits }));
  return { word: { cycle, address: fromHex(subject), writes, stores } };
}

function pairsAfter(mark: string, fields: readonly string[]): [number, number][] {
  return fields.flatMap((field, at) => (field === mark ? [[fromHex(fields[at + 1]), fromHex(fields[at + 2])]] : []));
}

function fromHex(digits: string): number {
  return Number(`0x${digits}`);
}
