import { dirname, parse } from "node:path";
import { InputError } from "../../common/errors.js";
import { readNotebook } from "../../jupyter/notebook.js";
import { executeNotebook } from "../../jupyter/runner.js";
import { type Design, resolveDesign } from "../../pipeline/design.js";
import { isSameFile } from "../../system/files.js";
import { refuseObstacles, saveFiles } from "../../system/save.js";
import { notebookToPdf } from "../pdf/pdf.js";
import { archive } from "./archive.js";
import { type Request, withChannel } from "./channel.js";
import { submissionSources } from "./sources.js";

export interface SubmitOptions {
  readonly out: string;
  readonly request: Request;
  /** Seconds that one cell may take. */
  readonly timeout?: number;
}

export interface Submitted {
  readonly design: Design;
  readonly warnings: readonly string[];
}

/** Runs the notes, and writes them with the sources of the design that they set. */
export async function submit(path: string, { out, request, timeout }: SubmitOptions): Promise<Submitted> {
  const source = readNotebook(path);
  checkDestination(out, path);
  const requested = resolveDesign(request.knobs);
  // What is known to fail is refused before the run, which may be long.
  if (request.whole) submissionSources(requested);

  const folder = dirname(path);
  const { result: notebook, design: set } = await withChannel(request, (env) =>
    executeNotebook(source, { folder, env, name: path, timeoutSeconds: timeout }),
  );
  const design = set ?? requested;
  const sources = submissionSources(design);
  const { pdf, warnings } = await notebookToPdf(notebook, { name: parse(path).name, folder });
  saveFiles([{ path: out, content: await archive({ ...sources, "notes.pdf": pdf }, !/\.tar$/i.test(out)) }]);
  const unset = `${path} does not call setDesign, so nothing ties notes.pdf to the design of the Verilog.`;
  return { design, warnings: [...(set ? [] : [unset]), ...(design.encoding.warnings ?? []), ...warnings] };
}

function checkDestination(out: string, notebook: string): void {
  if (!/\.(tgz|tar|tar\.gz)$/i.test(out))
    throw new InputError(`The submission's name must end in .tgz, .tar.gz or .tar, which ${out} does not.`);
  if (isSameFile(out, notebook)) throw new InputError(`Writing ${out} would replace the notebook itself.`);
  refuseObstacles([out]);
}
