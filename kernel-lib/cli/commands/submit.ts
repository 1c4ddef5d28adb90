import type { Command } from "commander";
import { printable } from "../../common/format.js";
import { designLabel, recordOf } from "../../pipeline/design.js";
import { packagePath } from "../../system/files.js";
import { addDesignOptions, type DesignFlags, designFrom } from "../design-options.js";
import { timeoutOption } from "../timeout-option.js";

interface Flags extends DesignFlags {
  out: string;
  timeout?: number;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("submit")
    .description("build the tarball to hand in: Verilog, AIK specification, test programs, Makefile and notes.pdf")
    .argument("[notes]", "the notebook of the implementor's notes (default: the shipped one)")
    .requiredOption("--out <file>", "the .tgz or .tar file to write")
    .addOption(timeoutOption())
    .addHelpText("after", "\nThe design is the notebook's. --design replaces it, and a knob's flag changes that knob.");
  addDesignOptions(command).action(build);
}

async function build(notes: string | undefined, flags: Flags): Promise<void> {
  const { out, timeout } = flags;
  const request = { knobs: designFrom(flags), whole: flags.design !== undefined };
  const { submit } = await import("../../notes/submission/submit.js");
  const path = notes ?? packagePath("notebooks", "implementors-notes.ipynb");
  const { design, warnings } = await submit(path, { out, request, timeout });
  for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
  console.log(printable(`Wrote ${out}, for ${designLabel(recordOf(design))}. Unpack it and run make.`));
}
