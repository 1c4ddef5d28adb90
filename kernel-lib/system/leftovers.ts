// Processes and temporary folders that must not outlive us, however we end.
import { type ChildProcess, spawn, spawnSync } from "node:child_process";
import { rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { packagePath } from "./files.js";

/** A process stands for all that it has started too. */
export type Leftover = { readonly pid: number } | { readonly folder: string };

const ENDING_SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

const pending = new Set<Leftover>();
let janitor: ChildProcess | undefined;

/** Clears `leftover` away when this process ends, unless the function that it returns is called first. */
export function clearAtExit(leftover: Leftover): () => void {
  pending.add(leftover);
  updateWatch();
  return () => {
    pending.delete(leftover);
    updateWatch();
  };
}

/** The latest first, so that a tool has stopped before its folder goes. */
export function clearAway(leftovers: readonly Leftover[]): void {
  for (const leftover of leftovers.toReversed()) {
    try {
      if ("pid" in leftover) endProcessTree(leftover.pid);
      else rmSync(leftover.folder, { recursive: true, force: true, maxRetries: 5 });
    } catch {
      // It is gone already, or cannot be helped. The others still can.
    }
  }
}

function endProcessTree(pid: number): void {
  if (process.platform === "win32") spawnSync("taskkill", ["/pid", String(pid), "/t", "/f"], { windowsHide: true });
  else process.kill(-pid, "SIGKILL");
}

function updateWatch(): void {
  if (pending.size > 0) {
    if (!janitor) startWatching();
    janitor?.stdin?.write(`${JSON.stringify([...pending])}\n`);
  } else {
    stopWatching();
  }
}

function startWatching(): void {
  janitor = startJanitor();
  process.on("exit", clearPending);
  // First in line, so that it still sees the listeners that are called only once.
  for (const signal of ENDING_SIGNALS) process.prependListener(signal, endBy);
}

function stopWatching(): void {
  janitor?.kill();
  janitor = undefined;
  process.off("exit", clearPending);
  for (const signal of ENDING_SIGNALS) process.off(signal, endBy);
}

function clearPending(): void {
  clearAway([...pending]);
  pending.clear();
  stopWatching();
}

/** A signal that somebody else listens for does not end the process. */
function endBy(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  clearPending();
  process.kill(process.pid, signal);
}

/** A process that is killed runs no code of its own, and on Windows there is no gentler way to end one. */
function startJanitor(): ChildProcess {
  const child = spawn(process.execPath, [packagePath("dist", "system", "janitor.js")], {
    cwd: tmpdir(),
    detached: true,
    windowsHide: true,
    stdio: ["pipe", "ignore", "ignore"],
  });
  // The work can go on without one.
  for (const source of [child, child.stdin]) source?.on("error", () => {});
  child.unref();
  return child;
}
