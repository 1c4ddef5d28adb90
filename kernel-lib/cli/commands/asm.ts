import { existsSync, realpathSync } from "node:fs";
import { resolve } from "node:path";
import type { Command } from "commander";
import { disassembleProgram } from "../../assembler/disassemble-program.js";
import { toVmem } from "../../assembler/vmem.js";
import { InputError } from "../../common/errors.js";
import { counted } from "../../common/format.js";
import { writeWhole } from "../../system/files.js";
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
    .argument("<file>", "assembly, or a .vmem file to list or disassemble")
    .option("--encoding <encoding>", "course, grouped, short, or a .json or .aik file", "course")
    .option("--text <file>", "write the text memory here instead of to standard output")
    .option("--data <file>", "write the data memory here")
    .option("--listing", "print a listing instead of the VMEM")
    .option("--disassemble", "print the words as assembly instead of the VMEM")
    .action(asm);
}

function asm(file: string, flags: Flags): void {
  refuseOverwriting([file, flags.encoding], [flags.text, flags.data]);
  const program = openProgram(file, { encoding: openEncoding(flags.encoding) });
  if (flags.text !== undefined) writeWhole(flags.text, toVmem(program.text));
  if (flags.data !== undefined) writeWhole(flags.data, toVmem(program.data));
  if (flags.listing) console.log(listingView({ ...program, warnings: [] }).text);
  if (flags.disassemble) process.stdout.write(disassembleProgram(program));
  if (flags.listing || flags.disassemble) return;
  if (flags.text === undefined) process.stdout.write(toVmem(program.text));
  if (flags.data === undefined && program.data.length > 0)
    console.error(
      `Note: the program also has ${counted(program.data.length, "word")} of data, which --data FILE writes.`,
    );
}

function refuseOverwriting(inputs: readonly string[], outputs: readonly (string | undefined)[]): void {
  // Writing follows a link, so two names may be one file.
  const located = (path: string): string => (existsSync(path) ? realpathSync(path) : resolve(path));
  const taken = inputs.map(located);
  for (const path of outputs.filter((each) => each !== undefined)) {
    if (taken.includes(located(path)))
      throw new InputError(`${path} is named twice: give each output a file of its own.`);
    taken.push(located(path));
  }
}
