import { availableParallelism } from "node:os";
import { withScratchFolder } from "../system/tools.js";
import { Compiler } from "./bench/compiler.js";
import { Deadline, OutOfTime, TooSlow } from "./bench/deadline.js";
import { guardNames, guardSize } from "./bench/guard.js";
import { portChoices } from "./bench/ports.js";
import { type StorageNames, storageChoices } from "./bench/storage.js";
import { findTopModule } from "./bench/top-module.js";
import { calibrate } from "./calibrate.js";
import type { Subject } from "./subject.js";
import { type Confinement, type CoreFile, Sources } from "./verilog/sources.js";
import { type Intent, wireUp } from "./wire-up.js";

export interface Connection extends Omit<Intent, "processors">, StorageNames {
  readonly top?: string;
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
  /** How many to use. All, by default. */
  readonly processors?: number;
  /** For a stranger's core. */
  readonly confinement?: Confinement;
}

/** Copies a core's files, compiles them and finds out how to drive it. The copy lasts as long as `work`. */
export async function withSubject<T>(
  files: readonly CoreFile[],
  connection: Connection,
  work: (subject: Subject) => Promise<T>,
): Promise<T> {
  const { encoding, skip, intDivide, rightShift, timeoutSeconds, confinement } = connection;
  const intent = { encoding, skip, intDivide, rightShift, processors: connection.processors ?? availableParallelism() };
  const sources = new Sources(files, confinement);
  if (confinement) guardNames(sources);
  return withScratchFolder(async (folder) => {
    const compiler = new Compiler(sources, folder, new Deadline(timeoutSeconds, connection.signal));
    const top = await findTopModule(compiler, connection.top);
    if (confinement) guardSize(top);
    const ports = portChoices(top.instances[0]);
    const storage = storageChoices(top, connection, !skip.includes("float"));
    const subject = await wireUp(compiler, top, { ...ports, ...storage }, intent)
      .then((wired) => calibrate(compiler, wired))
      .catch((error) => {
        if (!(error instanceof OutOfTime)) throw error;
        throw new TooSlow(
          `The time limit of ${timeoutSeconds} s was up before the first test program. Raise it with --timeout.`,
        );
      });
    return work(subject);
  });
}
