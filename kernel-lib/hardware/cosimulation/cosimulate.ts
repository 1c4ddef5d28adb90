import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { forDesign } from "../../compiler/compile.js";
import type { Design } from "../../pipeline/design.js";
import { ToolError, withScratchFolder } from "../../system/tools.js";
import { emitCore } from "../emit.js";
import { runSimulation, type Simulator } from "../simulators.js";
import { type ComparedRun, Comparison } from "./comparison.js";
import { monitorFiles, parseReport } from "./monitor.js";

const DEFAULT_TIMEOUT_SECONDS = 600;

export interface Limits {
  /** Where a run that has not ended is stopped. By default 100,000, or 10,000 × `memoryDelay` if that is more. */
  readonly maxCycles?: number;
  /** For the build, and again for all the runs together. 600 by default. */
  readonly timeoutSeconds?: number;
  /** Stops the simulator, as an interrupt does. */
  readonly signal?: AbortSignal;
}

export interface CosimulationOptions extends Limits {
  /** Icarus by default. Verilator takes longer to start, and then runs faster. */
  readonly simulator?: Simulator;
  /** An edited tacky.v, to run in place of the design's own. */
  readonly verilog?: string;
}

/** Programs that were run on a design's model and on its Verilog. */
export interface Cosimulation {
  readonly design: Design;
  readonly simulator: Simulator;
  /** No run has a difference. */
  readonly agrees: boolean;
  readonly runs: readonly ComparedRun[];
}

/** Enough for the test programs, however slow the memory. */
export function defaultCycleLimit({ memoryDelay }: Design): number {
  return 10_000 * Math.max(memoryDelay, 10);
}

/** Builds the design once, and runs all the programs on it. */
export function cosimulate(
  programs: readonly Program[],
  design: Design,
  options: CosimulationOptions = {},
): Promise<Cosimulation> {
  return withScratchFolder((folder) => cosimulateIn(folder, programs, design, options));
}

export async function cosimulateIn(
  folder: string,
  programs: readonly Program[],
  design: Design,
  options: CosimulationOptions & { readonly countLines?: boolean },
): Promise<Cosimulation> {
  const { simulator = "icarus", verilog = emitCore(design), countLines, signal } = options;
  const { maxCycles = defaultCycleLimit(design), timeoutSeconds = DEFAULT_TIMEOUT_SECONDS } = options;
  const comparisons = programs.map((program) => new Comparison(forDesign(program, design), design, maxCycles));
  const runs: ComparedRun[] = [];
  const onLine = (line: string): void => {
    const report = parseReport(line);
    if (report === undefined) return;
    if ("word" in report) comparisons[runs.length].word(report.word);
    else runs.push(comparisons[runs.length].end(report.end));
  };
  await runSimulation(
    { simulator, top: "monitor", files: monitorFiles(verilog, design, comparisons), countLines },
    { cwd: folder, timeoutMs: 1000 * timeoutSeconds, signal, onLine },
  ).catch((error: unknown) => {
    // Verilog that does not compile, or a limit that is too short, is for the user to mend.
    const isUsers = error instanceof ToolError && (error.kind === "timed-out" || options.verilog !== undefined);
    throw isUsers ? new InputError(error.message) : error;
  });
  if (runs.length < programs.length)
    throw new InputError(`The simulation stopped during ${programs[runs.length].name}. Does the Verilog call $finish?`);
  return { design, simulator, agrees: runs.every(({ difference }) => difference === null), runs };
}
