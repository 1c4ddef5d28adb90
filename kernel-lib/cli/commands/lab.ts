import { statSync } from "node:fs";
import type { Command } from "commander";
import { InputError } from "../../common/errors.js";
import { ExitCode } from "../exit-code.js";

export function register(tacky: Command): void {
  tacky
    .command("lab")
    .description("open a folder of notebooks in JupyterLab, or else in the Jupyter Notebook")
    .usage("[dir] [-- jupyter-options...]")
    .argument("[dir...]", "the folder to open (default: ./notebooks if there is one, else this folder)")
    .action(async (words: string[]) => {
      const given = words[0]?.startsWith("-") ? undefined : words.shift();
      const folder = given ?? (isFolder("notebooks") ? "notebooks" : ".");
      if (!isFolder(folder)) throw new InputError(`Cannot open ${folder}: there is no such folder.`);
      const { openJupyter } = await import("../../jupyter/lab.js");
      if (!(await openJupyter(folder, words))) process.exitCode = ExitCode.failure;
    });
}

function isFolder(path: string): boolean {
  try {
    return statSync(path).isDirectory();
  } catch {
    return false;
  }
}
