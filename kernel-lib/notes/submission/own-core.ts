// A core of the user's, checked and packed with what tests it.
import { toAik } from "../../assembler/aik/export.js";
import { type CheckPlan, runCheck } from "../../check/check.js";
import { type OwnFile, ownFilesIn } from "../../check/hand-in/own-files.js";
import { testKitFor } from "../../check/hand-in/test-kit.js";
import type { CheckReport } from "../../check/report.js";
import { type CoreFile, Sources } from "../../check/verilog/sources.js";
import { InputError } from "../../common/errors.js";
import type { Encoding } from "../../encoding/encoding.js";
import { packagePath, readBytes, readText } from "../../system/files.js";
import { type Entry, entriesOf, entryOf } from "./contents.js";

/** A core that is handed in. */
export interface Core {
  /** Its files, by their names in the tarball. */
  readonly files: readonly string[];
  readonly encoding: Encoding;
  /** Null if the core could not be checked at all. Then `problem` says why. */
  readonly report: CheckReport | null;
  readonly problem: string | null;
  /** What `make` runs. */
  readonly tests: readonly { readonly name: string; readonly passes: boolean }[];
  /** Why plain Icarus cannot run the files as they are. If there are any, `make` runs a copy that is mended. */
  readonly obstacles: readonly string[];
}

export interface OwnCore extends Core {
  /** The core's files come first. */
  readonly entries: readonly Entry[];
  /** Further files of the user's. */
  readonly added: readonly Entry[];
}

export interface CoreRequest {
  readonly files: readonly CoreFile[];
  readonly plan: CheckPlan;
  /** The path of the encoding's AIK specification, if it came from one. */
  readonly specification?: string;
  readonly added: readonly Entry[];
}

/** A core that fails, or does not even compile, can still be handed in. */
export async function prepareCore({ files, plan, specification, added }: CoreRequest): Promise<OwnCore> {
  // A file that cannot be read is a slip on the command line, and no fault of the core.
  const sources = new Sources(files);
  const { encoding } = plan;
  const aik = specification === undefined ? (encoding.aik ?? toAik(encoding)) : readBytes(specification);
  const packed = (own: readonly OwnFile[], ours: Record<string, string>): Pick<OwnCore, "files" | "entries"> => ({
    files: own.map(({ name }) => name),
    entries: [...own.map(({ name, content }) => entryOf(name, content)), ...entriesOf({ "tacky.aik": aik, ...ours })],
  });
  let report: CheckReport | null = null;
  try {
    report = await runCheck(files, plan);
    const { ownFiles, files: ours, tests, obstacles } = await testKitFor(files, plan, report.failures);
    return { ...packed(ownFiles, ours), added, encoding, report, problem: null, tests, obstacles };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    const ours = {
      Makefile: readText(packagePath("kernel-lib/notes/submission/untested.mk")),
      "problem.txt": `${error.message}\n`,
    };
    return {
      ...packed(ownFilesIn(sources), ours),
      added,
      encoding,
      report,
      problem: error.message,
      tests: [],
      obstacles: [],
    };
  }
}
