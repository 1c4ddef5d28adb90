import type { Command } from "commander";
import { formatWarnings } from "../../assembler/diagnostics.js";
import { compileProgram } from "../../compiler/compile.js";
import { resolveDesign } from "../../pipeline/design.js";
import { readText } from "../../system/files.js";
import { refuseInputs, refuseObstacles, saveFiles } from "../../system/save.js";
import { addDesignOptions, type DesignFlags, designFrom } from "../design-options.js";
import { type LevelFlags, levelOption } from "../level-option.js";

interface Flags extends DesignFlags, LevelFlags {
  out?: string;
  passes?: boolean;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("cc")
    .description("compile C to assembly for a design")
    .argument("<file>", "a C program")
    .addOption(levelOption())
    .option("-o, --out <file>", "write the assembly here instead of to standard output")
    .option("--passes", "print the compiler's intermediate code after each pass, on standard error");
  addDesignOptions(command).action(cc);
}

function cc(file: string, flags: Flags): void {
  const design = resolveDesign(designFrom(flags));
  const outputs = flags.out === undefined ? [] : [flags.out];
  refuseInputs(outputs, [file]);
  refuseObstacles(outputs);

  const afterPass = flags.passes ? (pass: string, code: string) => console.error(`--- ${pass}\n${code}\n`) : undefined;
  const program = compileProgram(readText(file), design, { name: file, level: flags.optimise, afterPass });
  for (const warning of formatWarnings(program, program.warnings)) console.error(warning);
  const content = `${program.source?.trimEnd()}\n`;
  if (flags.out === undefined) process.stdout.write(content);
  else saveFiles([{ path: flags.out, content }]);
}
