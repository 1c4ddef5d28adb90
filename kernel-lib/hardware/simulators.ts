// Builds Verilog into something that runs, on either simulator.
import { copyFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { findTool, runTool, type ToolOptions } from "../system/tools.js";
import { verilogPath } from "./template.js";

export const SIMULATORS = ["icarus", "verilator"] as const;

export type Simulator = (typeof SIMULATORS)[number];

export function isInstalled(simulator: Simulator): boolean {
  return findTool(simulator === "icarus" ? "iverilog" : "verilator") !== undefined;
}

interface Build {
  readonly simulator: Simulator;
  readonly top: string;
  /** By file name. The `.v` files are compiled in this order, and the others are there to be read. */
  readonly files: Readonly<Record<string, string>>;
  /** Verilator only: the run leaves a count for each line in coverage.dat. */
  readonly countLines?: boolean;
}

type Command = readonly [program: string, ...args: string[]];

/** The tools work in a folder of their own, under one time limit each. */
type Workplace = ToolOptions & { readonly cwd: string };

/** Builds and runs a simulation, and gives each line that it prints to `onLine`. */
export async function runSimulation(build: Build, { onLine, ...workplace }: Workplace): Promise<void> {
  for (const [name, text] of Object.entries(build.files)) writeFileSync(join(workplace.cwd, name), text);
  const sources = Object.keys(build.files).filter((name) => name.endsWith(".v"));
  const compile = build.simulator === "icarus" ? compileWithIcarus : compileWithVerilator;
  const [program, ...args] = await compile(build, sources, workplace);
  await runTool(program, args, { ...workplace, onLine });
}

async function compileWithIcarus({ top }: Build, sources: string[], workplace: Workplace): Promise<Command> {
  await runTool("iverilog", ["-g2005", "-s", top, "-o", "simulation", ...sources], workplace);
  return ["vvp", "-n", "simulation"];
}

async function compileWithVerilator(build: Build, sources: string[], workplace: Workplace): Promise<Command> {
  // A copy, because make cannot cope with a space in the package's path.
  copyFileSync(verilogPath("main.cpp"), join(workplace.cwd, "main.cpp"));
  const flags = [
    ...["--cc", "--exe", "--build", "-j", "0", "--timing", "-Wno-fatal"],
    ...["--prefix", "Simulation", "--top-module", build.top],
    // Compiling takes far longer than most runs do, so it is not optimised.
    ...["-MAKEFLAGS", "OPT_FAST=-O0 OPT_GLOBAL=-O0"],
    // Verilator's own optimiser folds a function's `if` into an expression, and loses its counters.
    ...(build.countLines ? ["--coverage-line", "-O0"] : []),
  ];
  await runTool("verilator", [...flags, ...sources, "main.cpp"], workplace);
  return [join(workplace.cwd, "obj_dir", "Simulation")];
}
