// The flags of the commands that run a user's core.
import { type Command, InvalidArgumentError } from "commander";
import { SKIP_GROUPS } from "../check/programs/skips.js";

export function addSkipOption(command: Command): Command {
  const gather = (text: string, earlier: string[] = []): string[] => [
    ...earlier,
    ...text.split(",").map((name) => name.trim()),
  ];
  const help = `leave out ${SKIP_GROUPS.join(", ")} or single instructions, parted by commas`;
  return command.option("--skip <groups>", help, gather);
}

/** What a core is meant to compute, and how many random programs test that. */
export function addProgramOptions(command: Command): Command {
  return command
    .option("--int-divide <kind>", "what div is meant to be: unsigned (the default) or signed")
    .option("--right-shift <kind>", "what sh is meant to be: logical (the default) or arithmetic")
    .option("--random <n>", "how many random programs to run (default: 60)", wholeNumber(0))
    .option("--seed <n>", "the seed of the first (default: 1)", wholeNumber(0))
    .option("--max-failures <n>", "stop at this many distinct failures (default: 6)", wholeNumber(1));
}

/** Call it last: it starts a group of its own in the help. */
export function addCoreOptions(command: Command): Command {
  return addSkipOption(command)
    .optionsGroup("Where experiments on the core leave a doubt:")
    .option("--top <module>", "the top module (default: processor)")
    .option("--registers <array>", "the register file, such as decode.regs")
    .option("--text <array>", "the instruction memory")
    .option("--data <array>", "the data memory; for a unified memory, the same as --text");
}

export function wholeNumber(least: number): (text: string) => number {
  return (text) => {
    if (/^\d+$/.test(text) && Number(text) >= least) return Number(text);
    throw new InvalidArgumentError(`It must be a whole number of at least ${least}.`);
  };
}
