import type { Command } from "commander";
import { disassembleProgram } from "../../assembler/disassemble-program.js";
import { toVmem } from "../../assembler/vmem.js";
import { counted } from "../../common/format.js";
import { refuseInputs, saveFiles } from "../../system/save.js";
import { listingView } from "../../views/program.js";
import { openEncoding, openProgram } from "../open-program.js";

interface Flags {
  encoding: string;
  text?: string;
  data?: string;
  listing?: boolean;
  disassemble?: boolean;
}

export function register(tacky: Command): void {
  tacky
    .command("asm")
    .description("assemble a program to VMEM")
    .argument("<file>", "assembly, C for the default design, or a .vmem file to list or disassemble")
    .option("--encoding <encoding>", "course, grouped, short, or a .json or .aik file", "course")
    .option("--text <file>", "write the text memory here instead of to standard output")
    .option("--data <file>", "write the data memory here")
    .option("--listing", "print a listing instead of the VMEM")
    .option("--disassemble", "print the words as assembly instead of the VMEM")
    .action(asm);
}

function asm(file: string, flags: Flags): void {
  const outputs = (["text", "data"] as const).flatMap((memory) =>
    flags[memory] === undefined ? [] : [{ memory, path: flags[memory] }],
  );
  refuseInputs(
    outputs.map(({ path }) => path),
    [file, flags.encoding],
  );
  const program = openProgram(file, { encoding: openEncoding(flags.encoding) });
  saveFiles(outputs.map(({ memory, path }) => ({ path, content: toVmem(program[memory]) })));
  if (flags.listing) console.log(listingView({ ...program, warnings: [] }).text);
  if (flags.disassemble) process.stdout.write(disassembleProgram(program));
  if (flags.listing || flags.disassemble) return;
  if (flags.text === undefined) process.stdout.write(toVmem(program.text));
  if (flags.data === undefined && program.data.length > 0)
    console.error(
      `Note: the program also has ${counted(program.data.length, "word")} of data, which --data FILE writes.`,
    );
}
