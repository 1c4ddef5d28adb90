// Compiles kernel-lib/ to dist/, and bundles the player. On a fresh clone it installs the dependencies first.
import { spawnSync } from "node:child_process";
import { chmodSync, existsSync } from "node:fs";
import { fileURLToPath } from "node:url";

process.chdir(fileURLToPath(new URL("..", import.meta.url)));

function node(...args) {
  // Standard output is left to the command that follows the build.
  const { status } = spawnSync(process.execPath, args, { stdio: ["ignore", 2, 2] });
  if (status !== 0) process.exit(status ?? 1);
}

const compiler = "node_modules/typescript/bin/tsc";
if (!existsSync(compiler))
  node(process.env.npm_execpath, "ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund");
node(compiler);
await import("./bundle-player.mjs");
chmodSync("dist/cli/main.js", 0o755);
