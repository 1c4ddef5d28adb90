import { dirname, parse } from "node:path";
import { InputError } from "../../common/errors.js";
import { readNotebook } from "../../jupyter/notebook.js";
import { executeNotebook } from "../../jupyter/runner.js";
import { type Design, resolveDesign } from "../../pipeline/design.js";
import { isSameFile } from "../../system/files.js";
import { refuseInputs, refuseObstacles, saveFiles } from "../../system/save.js";
import { notebookToPdf } from "../pdf/pdf.js";
import { archive } from "./archive.js";
import { cautionsOn, mismatchIn } from "./cautions.js";
import { type Request, withChannel } from "./channel.js";
import { entriesOf, entryOf, readEntries, withAdded } from "./contents.js";
import type { OwnCore } from "./own-core.js";
import { submissionSources } from "./sources.js";

export interface SubmitOptions {
  readonly out: string;
  readonly request: Request;
  /** Further files and folders for the tarball. */
  readonly add?: readonly string[];
  /** Where the cells run. By default, beside the notebook. */
  readonly folder?: string;
  /** Seconds that one cell may take. */
  readonly timeout?: number;
  /** Checks and packs the requested core, for notes that do not. */
  readonly prepareCore?: () => Promise<OwnCore>;
}

export interface Submitted {
  readonly design: Design;
  /** The user's own, if the tarball holds that and not the design's. */
  readonly core?: OwnCore;
  readonly warnings: readonly string[];
  /** Set if the notes are about another core than the tarball's. */
  readonly mismatch?: string;
}

/** Runs the notes, and writes them with the core that they set: the user's own, or that of a design. */
export async function submit(path: string, options: SubmitOptions): Promise<Submitted> {
  const { out, request, add = [], folder = dirname(path), timeout } = options;
  const source = readNotebook(path);
  checkDestination(out, path);
  refuseInputs([out], [...add, ...(request.core ?? [])]);
  const added = readEntries(add);
  const requested = resolveDesign(request.knobs);
  // What is known to fail is refused before the run, which may be long.
  if (request.whole && !request.core) submissionSources(requested);

  const { result: notebook, ...answers } = await withChannel(request, (env) =>
    executeNotebook(source, { folder, env, name: path, timeoutSeconds: timeout }),
  );
  const design = answers.design ?? requested;
  const core = answers.core ?? (await options.prepareCore?.());
  const sources = core?.entries ?? entriesOf(submissionSources(design));
  const printed = await notebookToPdf(notebook, { name: parse(path).name, folder });
  const { entries, warnings } = withAdded(
    [...sources, entryOf("notes.pdf", printed.pdf)],
    [...(core?.added ?? []), ...added],
  );
  saveFiles([{ path: out, content: await archive(entries, !/\.tar$/i.test(out)) }]);

  const untied = core
    ? !answers.core && `${path} does not call setCore, so nothing ties notes.pdf to your core.`
    : !answers.design && `${path} does not call setDesign, so nothing ties notes.pdf to the design of the Verilog.`;
  return {
    design,
    core,
    warnings: [
      ...(untied ? [untied] : []),
      ...((core ?? design).encoding.warnings ?? []),
      ...(core ? cautionsOn(core) : []),
      ...warnings,
      ...printed.warnings,
    ],
    mismatch: answers.core ? undefined : mismatchIn(answers, sources, core),
  };
}

function checkDestination(out: string, notebook: string): void {
  if (!/\.(tgz|tar|tar\.gz)$/i.test(out))
    throw new InputError(`The submission's name must end in .tgz, .tar.gz or .tar, which ${out} does not.`);
  if (isSameFile(out, notebook)) throw new InputError(`Writing ${out} would replace the notebook itself.`);
  refuseObstacles([out]);
}
