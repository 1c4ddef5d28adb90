import { join } from "node:path";
import type { Command } from "commander";
import { KERNEL, userDataFolder, writeKernelSpec } from "../../jupyter/kernelspec.js";

export function register(tacky: Command): void {
  tacky
    .command("kernel")
    .description("manage the Jupyter kernel")
    .command("install")
    .description("register the kernel with Jupyter and VS Code, for this user")
    .option("--prefix <dir>", "register it in this environment instead, under share/jupyter")
    .action(({ prefix }: { prefix?: string }) => {
      const path = writeKernelSpec(prefix === undefined ? userDataFolder() : join(prefix, "share", "jupyter"));
      console.log(`Registered the kernel "${KERNEL.display_name}" in ${path}`);
    });
}
