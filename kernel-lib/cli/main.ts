#!/usr/bin/env node
import { Command, CommanderError } from "commander";
import { InputError } from "../common/errors.js";
import { printable } from "../common/format.js";
import { Interrupted } from "../jupyter/interruptible.js";
import { packagePath, readText } from "../system/files.js";
import * as asm from "./commands/asm.js";
import * as cc from "./commands/cc.js";
import * as check from "./commands/check.js";
import * as encoding from "./commands/encoding.js";
import * as grade from "./commands/grade.js";
import * as init from "./commands/init.js";
import * as kernel from "./commands/kernel.js";
import * as lab from "./commands/lab.js";
import * as notebook from "./commands/notebook.js";
import * as play from "./commands/play.js";
import * as run from "./commands/run.js";
import * as schedule from "./commands/schedule.js";
import * as submit from "./commands/submit.js";
import * as sweep from "./commands/sweep.js";
import * as synth from "./commands/synth.js";
import * as verilog from "./commands/verilog.js";
import { ExitCode } from "./exit-code.js";

const { version, description } = JSON.parse(readText(packagePath("package.json"))) as Record<string, string>;
const tacky = new Command("tacky").description(description).version(version).exitOverride();

const commands = [
  asm,
  cc,
  run,
  play,
  schedule,
  sweep,
  encoding,
  verilog,
  synth,
  check,
  grade,
  notebook,
  lab,
  kernel,
  init,
  submit,
];
for (const { register } of commands) register(tacky);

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
  } else if (error instanceof Interrupted) {
    process.exitCode = ExitCode.interrupted;
  } else {
    throw error;
  }
}
