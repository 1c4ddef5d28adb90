import { type Command, Option } from "commander";
import { withData } from "../../assembler/input-data.js";
import { InputError } from "../../common/errors.js";
import { outcomeJson, runJson } from "../../experiment/json.js";
import type { Outcome } from "../../machine/outcome.js";
import { runOnReference } from "../../machine/reference.js";
import { resolveDesign } from "../../pipeline/design.js";
import { simulate } from "../../pipeline/simulate.js";
import { formatWarning, referenceView, runView } from "../../views/run.js";
import { addDesignOptions, type DesignFlags, designFrom, maxCyclesOption } from "../design-options.js";
import { ExitCode } from "../exit-code.js";
import { type InputFlags, inputOption } from "../input-option.js";
import { type LevelFlags, levelOption } from "../level-option.js";
import { openProgram } from "../open-program.js";
import { addTraceOptions, printTrace, type TraceFlags, traceJson, traceOptionsFrom } from "../trace-options.js";

interface Flags extends DesignFlags, InputFlags, LevelFlags, TraceFlags {
  data?: string;
  model: "pipeline" | "reference";
  maxCycles?: number;
  json?: boolean;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("run")
    .description("run a program, and report its cycles, stalls and final state")
    .argument("<file>", "assembly, C, or the text memory as .vmem")
    .option("--data <file>", "the data memory of a .vmem program")
    .addOption(
      new Option("--model <model>", "the machine to run on").choices(["pipeline", "reference"]).default("pipeline"),
    )
    .addOption(levelOption())
    .addOption(inputOption())
    .addOption(maxCyclesOption())
    .option("--json", "print the result as JSON");
  addDesignOptions(addTraceOptions(command)).action(run);
}

async function run(file: string, flags: Flags): Promise<void> {
  const design = resolveDesign(designFrom(flags));
  const program = withData(openProgram(file, { design, level: flags.optimise, data: flags.data }), flags.set);
  const traced = traceOptionsFrom(flags);
  // Warnings are taken out of the tables, as they belong on standard error.
  if (flags.model === "reference") {
    if (traced) throw new InputError("A trace gives the cycles of a pipeline. Leave out --model reference.");
    const outcome = runOnReference(program, design, flags.maxCycles);
    console.log(flags.json ? JSON.stringify(outcomeJson(outcome)) : referenceView({ ...outcome, warnings: [] }).text);
    reportTrouble(outcome);
  } else {
    const result = simulate(program, design, flags.maxCycles);
    if (flags.json) {
      console.log(JSON.stringify({ ...runJson(result), trace: traced && traceJson(result, traced) }));
    } else {
      if (traced) await printTrace(result, traced);
      console.log(runView({ ...result, warnings: [], divergence: null }).text);
    }
    if (result.divergence) console.error(`Warning: ${result.divergence.message}`);
    reportTrouble(result);
  }
}

function reportTrouble({ warnings, status, end }: Outcome): void {
  for (const warning of warnings) console.error(formatWarning(warning));
  if (status === "halted") return;
  console.error(end.message);
  process.exitCode = ExitCode.failure;
}
