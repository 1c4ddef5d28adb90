import { z } from "zod";
import type { Program } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { listed } from "../common/format.js";
import { didYouMean } from "../common/suggest.js";
import { validate } from "../common/validate.js";
import {
  type Cosimulation,
  type CosimulationOptions,
  defaultCycleLimit,
  type Limits,
  cosimulate as runBoth,
} from "../hardware/cosimulation/cosimulate.js";
import { functionalCoverage } from "../hardware/coverage/functional.js";
import { lineCoverage } from "../hardware/coverage/lines.js";
import type { Coverage } from "../hardware/coverage/report.js";
import { emitCore, verilogFiles } from "../hardware/emit.js";
import { modulesOf, type VerilogModule } from "../hardware/modules.js";
import { isInstalled, SIMULATORS, type Simulator } from "../hardware/simulators.js";
import { testPrograms as shippedPrograms, testProgram } from "../hardware/test-programs.js";
import { interruptible, interruptibleAsync, showable } from "../jupyter/display.js";
import { checkMaxCycles } from "../machine/ending.js";
import { type Design, type DesignOptions, type GivenDesign, resolveDesign } from "../pipeline/design.js";
import { inFolder, saveFiles } from "../system/save.js";
import { cosimulationView } from "../views/cosimulation.js";
import { coverageView } from "../views/coverage.js";
import { programView } from "../views/program.js";
import { modulesView, moduleView, verilogView } from "../views/verilog.js";
import { expectOptions, expectProgram } from "./arguments.js";

export type { Cosimulation, CosimulationOptions, Coverage, Simulator, VerilogModule };

/** A design as Verilog. */
export interface Verilog {
  readonly design: GivenDesign;
  /** All of tacky.v. */
  readonly text: string;
  /** From the top module down. Shows as a table of their jobs and the registers that they own. */
  readonly modules: readonly VerilogModule[];
  /** One module, which shows as its source. */
  module(name: string): VerilogModule;
  /** Writes tacky.v, and the testbench and memories for a program: the directed test by default. */
  save(folder: string, program?: Program): void;
}

export interface CoverageOptions extends Limits {
  /** Whether to add Verilator's line coverage. By default, if Verilator is installed. */
  readonly lines?: boolean;
}

const LIMITS = ["maxCycles", "timeoutSeconds", "signal"] as const;

const optionsSchema = z.object({
  simulator: z.enum(SIMULATORS).optional(),
  verilog: z.string().optional(),
  lines: z.boolean().optional(),
  timeoutSeconds: z.number().positive().optional(),
  signal: z.instanceof(AbortSignal).optional(),
});

/** The Verilog of a design. */
export function toVerilog(options: DesignOptions = {}): Verilog {
  const design = resolveDesign(options);
  const text = emitCore(design);
  const modules = modulesOf(text).map((each) => showable(each, moduleView));
  const verilog: Verilog = {
    design: design as GivenDesign,
    text,
    modules: showable(modules, modulesView),
    module: (name) => moduleNamed(name, modules),
    save: (folder, program = testProgram("directed", design.encoding)) => {
      if (typeof folder !== "string") throw new InputError("save needs the name of a folder.");
      const files = verilogFiles(expectProgram(program), design);
      saveFiles(inFolder(folder, files), { inputs: [program.path] });
    },
  };
  return showable(verilog, () => verilogView(design, text, modules));
}

/** The shipped self-checking programs, `directed` and `corners`. Each ends in `sys 0` if it passes. */
export function testPrograms(design: DesignOptions = {}): Program[] {
  return shippedPrograms(resolveDesign(design).encoding).map((program) => showable(program, programView));
}

/** Whether a simulator is installed. */
export function hasSimulator(simulator: Simulator = "icarus"): boolean {
  validate(optionsSchema, { simulator }, "Bad argument");
  return isInstalled(simulator);
}

/** Runs programs on a design's Verilog and on its model, and compares every word that they complete. */
export async function cosimulate(
  programs: Program | readonly Program[],
  design: DesignOptions = {},
  options: CosimulationOptions = {},
): Promise<Cosimulation> {
  checkOptions(expectOptions(options, ["simulator", "verilog", ...LIMITS]));
  const subject = subjectOf(programs, design);
  return showable(await stoppable(options, (all) => runBoth(...subject, all)), cosimulationView);
}

/** What a set of programs reaches of a design, and what it misses. */
export async function coverage(
  programs: Program | readonly Program[],
  design: DesignOptions = {},
  options: CoverageOptions = {},
): Promise<Coverage> {
  checkOptions(expectOptions(options, ["lines", ...LIMITS]));
  const subject = subjectOf(programs, design);
  const { lines: wantsLines = isInstalled("verilator"), maxCycles = defaultCycleLimit(subject[1]) } = options;
  const points = interruptible(() => functionalCoverage(...subject, maxCycles));
  const lines = wantsLines ? await stoppable(options, (limits) => lineCoverage(...subject, limits)) : null;
  return showable({ ...points, lines }, coverageView);
}

function moduleNamed(name: string, modules: readonly VerilogModule[]): VerilogModule {
  const found = modules.find((each) => each.name === name);
  if (found) return found;
  const names = modules.map((each) => each.name);
  throw new InputError(
    `This design has no module "${name}".${didYouMean(String(name), names)} It has ${listed(names)}.`,
  );
}

function checkOptions(options: Limits): void {
  validate(optionsSchema, options, "Bad option");
  checkMaxCycles(options.maxCycles);
}

/** One core has one decoder, so a design that names no encoding takes the first program's for them all. */
function subjectOf(programs: Program | readonly Program[], design: DesignOptions): [Program[], Design] {
  const checked = [programs].flat().map(expectProgram);
  if (checked.length === 0) throw new InputError("Expected at least one program.");
  return [checked, resolveDesign(design, checked[0].encoding)];
}

function stoppable<Options extends Limits, T>(options: Options, work: (options: Options) => Promise<T>): Promise<T> {
  return interruptibleAsync((signal) => work({ ...options, signal }), options.signal);
}
