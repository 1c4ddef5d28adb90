import type { Command } from "commander";
import { InputError } from "../../common/errors.js";
import { printable } from "../../common/format.js";
import type { PublishOptions } from "../../notes/publish.js";
import { timeoutOption } from "../timeout-option.js";

export function register(tacky: Command): void {
  tacky
    .command("notebook")
    .description("run a notebook on the kernel, and write it with its outputs and as a web page")
    .argument("<file>", "the .ipynb file")
    .option("--out <dir>", "the folder to write into")
    .option("--pdf", "also write it as a paper, in PDF")
    .option("--markdown", "also write it as a paper, in Markdown with SVG files")
    .option("--in-place", "save the new outputs in the notebook itself")
    .option("--print", 'print the outputs of the cells tagged "summary"')
    .addOption(timeoutOption())
    .action(publish);
}

async function publish(file: string, options: PublishOptions & { print?: boolean }): Promise<void> {
  if (options.out === undefined && (options.pdf || options.markdown))
    throw new InputError("--pdf and --markdown need a folder to write into: add --out DIR.");
  if (options.out === undefined && !options.inPlace && !options.print)
    throw new InputError("Say where the results go: --out DIR, --in-place or --print.");
  const { publishNotebook } = await import("../../notes/publish.js");
  const { summaryText } = await import("../../jupyter/outputs.js");
  const { notebook, paths, warnings } = await publishNotebook(file, options);
  if (options.print) {
    const summary = summaryText(notebook);
    if (summary) console.log(summary);
    else console.error('Warning: there is nothing to print, as no cell tagged "summary" has an output.');
  }
  for (const warning of warnings) console.error(printable(`Warning: ${warning}`));
  for (const path of paths) console.error(printable(`Wrote ${path}`));
}
