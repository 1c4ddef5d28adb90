import { join } from "node:path";
import type { Command } from "commander";
import { KERNEL, kernelSpecIn, userDataFolder } from "../../jupyter/kernelspec.js";
import { saveFiles } from "../../system/save.js";

export function register(tacky: Command): void {
  tacky
    .command("kernel")
    .description("manage the Jupyter kernel")
    .command("install")
    .description("register the kernel with Jupyter and VS Code, for this user")
    .option("--prefix <dir>", "register it in this environment instead, under share/jupyter")
    .action(({ prefix }: { prefix?: string }) => {
      const spec = kernelSpecIn(prefix === undefined ? userDataFolder() : join(prefix, "share", "jupyter"));
      saveFiles([spec]);
      console.log(`Registered the kernel "${KERNEL.display_name}" in ${spec.path}`);
    });
}
