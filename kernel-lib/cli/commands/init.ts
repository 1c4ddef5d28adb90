import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Command } from "commander";
import { printable } from "../../common/format.js";
import { isTaken, packagePath, writeWhole } from "../../system/files.js";

export function register(tacky: Command): void {
  tacky
    .command("init")
    .description("copy the starter notebooks into a folder, overwriting nothing")
    .argument("<dir>", "the folder, which is made if need be")
    .action((folder: string) => {
      const names = readdirSync(packagePath("notebooks")).filter((name) => name.endsWith(".ipynb"));
      for (const name of names.sort()) {
        const path = join(folder, name);
        const taken = isTaken(path);
        if (!taken) writeWhole(path, readFileSync(packagePath("notebooks", name)));
        console.log(printable(taken ? `Kept ${path}, which is already there` : `Wrote ${path}`));
      }
    });
}
