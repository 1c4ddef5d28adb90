#!/usr/bin/env node
import { readdirSync } from "node:fs";
import { Command, CommanderError } from "commander";
import { InputError } from "../common/errors.js";
import { printable } from "../common/format.js";
import { packagePath, readText } from "../system/files.js";
import { ExitCode } from "./exit-code.js";

const { version, description } = JSON.parse(readText(packagePath("package.json"))) as Record<string, string>;
const tacky = new Command("tacky").description(description).version(version).exitOverride();

const commands = new URL("commands/", import.meta.url);
for (const file of readdirSync(commands).filter((name) => name.endsWith(".js"))) {
  const { register } = (await import(new URL(file, commands).href)) as { register(tacky: Command): void };
  register(tacky);
}

// A reader such as `head` may close the pipe early, which is no fault.
process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  if (error.code !== "EPIPE") throw error;
  process.exit();
});

try {
  await tacky.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) {
    process.exitCode = error.exitCode === 0 ? ExitCode.success : ExitCode.badInput;
  } else if (error instanceof InputError) {
    console.error(printable(error.message));
    process.exitCode = ExitCode.badInput;
  } else {
    throw error;
  }
}
