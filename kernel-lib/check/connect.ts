import { InputError } from "../common/errors.js";
import { withScratchFolder } from "../system/tools.js";
import { Compiler } from "./bench/compiler.js";
import { Deadline, OutOfTime } from "./bench/deadline.js";
import { type CoreFile, Sources } from "./bench/sources.js";
import { type StorageNames, storageChoices } from "./bench/storage.js";
import { findTopModule } from "./bench/top-module.js";
import { calibrate, type Intent } from "./calibrate.js";
import type { Subject } from "./subject.js";

export interface Connection extends Intent, StorageNames {
  readonly top?: string;
  readonly timeoutSeconds: number;
  readonly signal?: AbortSignal;
}

/** Copies a core's files, compiles them and finds out how to drive it. The copy lasts as long as `work`. */
export async function withSubject<T>(
  files: readonly CoreFile[],
  connection: Connection,
  work: (subject: Subject) => Promise<T>,
): Promise<T> {
  const { encoding, skip, intDivide, rightShift, timeoutSeconds } = connection;
  const sources = new Sources(files);
  return withScratchFolder(async (folder) => {
    const compiler = new Compiler(sources, folder, new Deadline(timeoutSeconds, connection.signal));
    const top = await findTopModule(compiler, connection.top);
    const choices = storageChoices(top, connection, !skip.includes("float"));
    const subject = await calibrate(compiler, top, choices, { encoding, skip, intDivide, rightShift }).catch(
      (error) => {
        if (!(error instanceof OutOfTime)) throw error;
        throw new InputError(
          `The time limit of ${timeoutSeconds} s was up before the first test program. Raise it with --timeout.`,
        );
      },
    );
    return work(subject);
  });
}
