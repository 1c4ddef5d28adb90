import type { Command } from "commander";
import { InputError } from "../../common/errors.js";
import { listed, printable } from "../../common/format.js";
import { resolveDesign } from "../../pipeline/design.js";
import { simulate } from "../../pipeline/simulate.js";
import { inFolder, saveFiles } from "../../system/save.js";
import { addDesignOptions, type DesignFlags, designFrom } from "../design-options.js";
import { type LevelFlags, levelOption } from "../level-option.js";
import { openProgram } from "../open-program.js";

interface Flags extends DesignFlags, LevelFlags {
  out: string;
  data?: string;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("verilog")
    .description("write a design as Verilog, with a self-checking testbench and a program's memories")
    .argument("[file]", "assembly, C, or the text memory as .vmem (default: the directed test program)")
    .requiredOption("--out <dir>", "the folder for tacky.v, testbench.v, text.vmem and data.vmem")
    .option("--data <file>", "the data memory of a .vmem program")
    .addOption(levelOption());
  addDesignOptions(command).action(write);
}

async function write(file: string | undefined, flags: Flags): Promise<void> {
  const { verilogFiles } = await import("../../hardware/emit.js");
  const { testProgram } = await import("../../hardware/test-programs.js");
  if (file === undefined && flags.data !== undefined)
    throw new InputError("A data file goes with a .vmem program, but no program is named.");
  const design = resolveDesign(designFrom(flags));
  const { data, optimise: level } = flags;
  const program =
    file === undefined ? testProgram("directed", design.encoding) : openProgram(file, { design, data, level });

  const files = verilogFiles(program, design);
  saveFiles(inFolder(flags.out, files), { inputs: [file, flags.data] });
  console.log(printable(`Wrote ${listed(Object.keys(files))} to ${flags.out}. There, run: iverilog *.v && vvp a.out`));

  const { status, end, divergence } = simulate(program, design);
  const trouble = divergence?.message ?? (status === "halted" ? undefined : end.message);
  if (trouble) console.error(`Warning: the testbench is likely to fail. ${trouble}`);
}
