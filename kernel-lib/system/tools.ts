// Outside programs: simulators and synthesis tools. They are started with argument arrays, never through a shell.
import { type ChildProcess, spawn } from "node:child_process";
import { accessSync, constants, statSync } from "node:fs";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, delimiter, join, resolve } from "node:path";
import { createInterface } from "node:readline";
import { InputError } from "../common/errors.js";

const MAX_LOG_CHARACTERS = 2 ** 20;
const LINES_IN_MESSAGE = 20;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

/** The Debian and Homebrew packages of the tools whose package has another name. */
const PACKAGES: Readonly<Record<string, readonly [debian: string, homebrew: string]>> = {
  iverilog: ["iverilog", "icarus-verilog"],
  vvp: ["iverilog", "icarus-verilog"],
};

export interface ToolOptions {
  readonly cwd?: string;
  /** What messages call the tool, if not by the name of the program that runs it. */
  readonly name?: string;
  readonly timeoutMs: number;
  readonly signal?: AbortSignal;
  /** Given each line of standard output and standard error as it comes. If it throws, the tool is stopped. */
  readonly onLine?: (line: string) => void;
}

export type ToolFailure = "failed" | "timed-out" | "interrupted";

/** A tool did not finish well. The message ends with the last lines of its log. */
export class ToolError extends Error {
  override name: string = "ToolError";

  constructor(
    summary: string,
    readonly kind: ToolFailure,
    /** Standard output and standard error together; of a long log, the end. */
    readonly log: string,
  ) {
    const end = log.trimEnd().split("\n").slice(-LINES_IN_MESSAGE).join("\n");
    super(end === "" ? summary : `${summary} The end of its log:\n${end}`);
  }
}

/** The path of a program on PATH. */
export function findTool(name: string): string | undefined {
  const folders = (process.env.PATH ?? "").split(delimiter).filter((folder) => folder !== "");
  const names = process.platform === "win32" ? [`${name}.exe`, name] : [name];
  return folders.flatMap((folder) => names.map((file) => resolve(folder, file))).find(isProgram);
}

function howToInstall(tool: string): string {
  const [debian, homebrew] = Object.hasOwn(PACKAGES, tool) ? PACKAGES[tool] : [tool, tool];
  return `On Debian or Ubuntu, run "sudo apt install ${debian}"; on macOS, "brew install ${homebrew}".`;
}

/**
 * Runs a program, given by name or path, and resolves to its log. Rejects with a `ToolError` unless it exits with 0,
 * and with an `InputError` if it is not installed.
 */
export async function runTool(command: string, args: readonly string[], options: ToolOptions): Promise<string> {
  const name = options.name ?? basename(command);
  const path = basename(command) === command ? findTool(command) : command;
  if (path === undefined) throw new InputError(`${name} is not installed, or not on PATH. ${howToInstall(name)}`);
  if (options.signal?.aborted) throw new ToolError(`${name} was interrupted.`, "interrupted", "");

  // A group of its own, so that stopping it also stops what it has started, such as Verilator's compilers.
  const child = spawn(path, args, { cwd: options.cwd, detached: true, stdio: ["ignore", "pipe", "pipe"] });
  return supervise(child, name, options);
}

/** Gives `work` an empty folder, and removes it afterwards. */
export async function withScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = await mkdtemp(join(tmpdir(), "tacky-"));
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
  }
}

async function supervise(child: ChildProcess, name: string, options: ToolOptions): Promise<string> {
  const { timeoutMs, signal, onLine } = options;
  let stoppedBy: (() => unknown) | undefined;
  const stop = (error: () => unknown): void => {
    stoppedBy ??= error;
    killGroup(child);
  };
  const log = captureLog(child);
  if (onLine) {
    forEachLine(child, (line) => {
      try {
        if (stoppedBy === undefined) onLine(line);
      } catch (error) {
        stop(() => error);
      }
    });
  }
  const overdue = `${name} was stopped after ${timeoutMs / 1000} s.`;
  const timer = setTimeout(
    () => stop(() => new ToolError(overdue, "timed-out", log())),
    Math.min(timeoutMs, LONGEST_TIMER_MS),
  );
  const interrupt = (): void => stop(() => new ToolError(`${name} was interrupted.`, "interrupted", log()));
  signal?.addEventListener("abort", interrupt);
  process.once("exit", interrupt);
  try {
    const problem = await ending(child);
    if (stoppedBy) throw stoppedBy();
    if (problem) throw new ToolError(`${name} ${problem}.`, "failed", log());
    return log();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", interrupt);
    process.off("exit", interrupt);
  }
}

/** Resolves once the child has ended: to what went wrong, if anything did. */
function ending(child: ChildProcess): Promise<string | undefined> {
  return new Promise((settle) => {
    child.once("error", (error) => settle(`could not be started: ${error.message}`));
    child.once("close", (code, killedBy) => {
      if (code === 0) settle(undefined);
      else settle(code === null ? `was ended by ${killedBy}` : `failed with exit code ${code}`);
    });
  });
}

function captureLog({ stdout, stderr }: ChildProcess): () => string {
  let log = "";
  for (const stream of [stdout, stderr]) {
    stream?.setEncoding("utf8").on("data", (chunk: string) => {
      log += chunk;
      if (log.length > 2 * MAX_LOG_CHARACTERS) log = log.slice(-MAX_LOG_CHARACTERS);
    });
  }
  return () => log.slice(-MAX_LOG_CHARACTERS);
}

function forEachLine({ stdout, stderr }: ChildProcess, onLine: (line: string) => void): void {
  for (const input of [stdout, stderr]) if (input) createInterface({ input }).on("line", onLine);
}

function killGroup(child: ChildProcess): void {
  if (child.pid === undefined) return;
  try {
    process.kill(-child.pid, "SIGKILL");
  } catch {
    // The group is gone already, or this is Windows, which has none.
    child.kill("SIGKILL");
  }
}

function isProgram(path: string): boolean {
  try {
    accessSync(path, constants.X_OK);
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
