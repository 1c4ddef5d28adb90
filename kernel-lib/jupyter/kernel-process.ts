import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { finished } from "node:stream/promises";
import { InputError } from "../common/errors.js";
import { endProcess, startProcess, temporaryFilesIn, withScratchFolder } from "../system/tools.js";
import type { Endpoints } from "./kernel/server.js";
import { kernelArguments } from "./kernelspec.js";

export interface KernelOptions {
  /** The kernel's working directory, from which cells import and read files. */
  readonly folder: string;
  /** Added to this process's environment. */
  readonly env?: Readonly<Record<string, string>>;
}

export interface KernelProcess {
  readonly endpoints: Endpoints;
  /** Rejects when the process ends, saying how. */
  readonly death: Promise<never>;
  /** Ends the process at once, and removes its temporary files. */
  end(): Promise<void>;
}

const LAST_WORDS_LENGTH = 2000;
const LAST_WORDS_MS = 200;

/** Starts a kernel on loopback, which obeys only messages signed with `key`. */
export function startKernelProcess(key: string, options: KernelOptions): Promise<KernelProcess> {
  return new Promise((resolve, reject) => {
    const lifetime = withScratchFolder(async (privateFolder) => {
      const child = launch(key, privateFolder, options);
      const death = deathOf(child);
      const end = async (): Promise<void> => {
        if (child.exitCode === null && child.signalCode === null) endProcess(child);
        await lifetime.catch(() => {});
      };
      child.once("message", (endpoints: Endpoints) => resolve({ endpoints, death, end }));
      await death;
    });
    lifetime.catch(reject);
  });
}

/** The kernel's temporary files go into `privateFolder`, so that none is left however it ends. */
function launch(key: string, privateFolder: string, { folder, env }: KernelOptions): ChildProcess {
  const file = join(privateFolder, "connection.json");
  const anyPorts = { shell_port: 0, iopub_port: 0, stdin_port: 0, control_port: 0, hb_port: 0 };
  writeFileSync(file, JSON.stringify({ transport: "tcp", ip: "127.0.0.1", key, ...anyPorts }));
  const ours = { ...temporaryFilesIn(privateFolder), JPY_PARENT_PID: String(process.pid) };
  return startProcess(process.execPath, kernelArguments(file), {
    cwd: folder,
    // Colour codes would make the saved outputs depend on the terminal.
    env: { ...process.env, FORCE_COLOR: undefined, ...env, ...ours },
    stdio: ["ignore", "ignore", "pipe", "ipc"],
  });
}

function deathOf(child: ChildProcess): Promise<never> {
  let lastWords = "";
  child.stderr?.setEncoding("utf8").on("data", (text: string) => {
    lastWords = (lastWords + text).slice(-LAST_WORDS_LENGTH);
  });
  const death = once(child, "exit").then(async ([code, signal]) => {
    // A process that a cell started may hold the pipe open, so its end is not waited for long.
    if (child.stderr) await finished(child.stderr, { signal: AbortSignal.timeout(LAST_WORDS_MS) }).catch(() => {});
    child.stderr?.destroy();
    const how = signal ? `was ended by ${signal}` : `exited with code ${code}`;
    throw new InputError(`The kernel ${how}.\n${lastWords}`.trimEnd());
  });
  death.catch(() => {});
  return death;
}
