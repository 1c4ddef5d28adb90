// Outside programs: simulators and synthesis tools. They are started with argument arrays, never through a shell.
import type { ChildProcess, SpawnOptions } from "node:child_process";
import { mkdtempSync } from "node:fs";
import { rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { basename, join } from "node:path";
import { createInterface } from "node:readline";
import spawn from "cross-spawn";
import { InputError } from "../common/errors.js";
import { findTool, howToInstall } from "./find-tool.js";
import { clearAtExit, clearAway } from "./leftovers.js";

export { findTool };

const MAX_LOG_CHARACTERS = 2 ** 20;
const LINES_IN_MESSAGE = 20;
/** Node fires a longer timer at once. */
const LONGEST_TIMER_MS = 2 ** 31 - 1;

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

/**
 * Runs a program, given by name or path, and resolves to its log. Rejects with a `ToolError` unless it exits with 0,
 * and with an `InputError` if it is not installed.
 */
export async function runTool(command: string, args: readonly string[], options: ToolOptions): Promise<string> {
  const name = options.name ?? basename(command);
  const path = basename(command) === command ? findTool(command) : command;
  if (path === undefined) throw new InputError(`${name} is not installed, or not on PATH. ${howToInstall(name)}`);
  if (options.signal?.aborted) throw new ToolError(`${name} was interrupted.`, "interrupted", "");

  // A tool that is stopped leaves its temporary files, so it gets a folder for them.
  return withScratchFolder((folder) => {
    const env = { ...process.env, ...temporaryFilesIn(folder) };
    return supervise(
      startProcess(path, args, { cwd: options.cwd, env, stdio: ["ignore", "pipe", "pipe"] }),
      name,
      options,
    );
  });
}

/** Starts a program or a `.cmd` file, with no window. It ends when we do, at the latest. */
export function startProcess(path: string, args: readonly string[], options: SpawnOptions): ChildProcess {
  // A group of its own lets us stop what it starts, such as Verilator's compilers. On Windows that would open a console.
  const child = spawn(path, args, { detached: process.platform !== "win32", windowsHide: true, ...options });
  if (child.pid !== undefined) child.once("close", clearAtExit({ pid: child.pid }));
  return child;
}

/** Ends a process from `startProcess` at once, with all that it has started. */
export function endProcess({ pid }: ChildProcess): void {
  if (pid !== undefined) clearAway([{ pid }]);
}

/** The variables that send a child's temporary files to `folder`, on any system. */
export function temporaryFilesIn(folder: string): Record<string, string> {
  return { TMPDIR: folder, TMP: folder, TEMP: folder };
}

/** Gives `work` an empty folder, and removes it afterwards, or when the process ends first. */
export async function withScratchFolder<T>(work: (folder: string) => T | Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), "tacky-"));
  const cleared = clearAtExit({ folder });
  try {
    return await work(folder);
  } finally {
    await rm(folder, { recursive: true, force: true, maxRetries: 3 });
    cleared();
  }
}

async function supervise(child: ChildProcess, name: string, options: ToolOptions): Promise<string> {
  const { timeoutMs, signal, onLine } = options;
  let stoppedBy: (() => unknown) | undefined;
  const stop = (error: () => unknown): void => {
    stoppedBy ??= error;
    endProcess(child);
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
  try {
    const problem = await ending(child);
    if (stoppedBy) throw stoppedBy();
    if (problem) throw new ToolError(`${name} ${problem}.`, "failed", log());
    return log();
  } finally {
    clearTimeout(timer);
    signal?.removeEventListener("abort", interrupt);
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
