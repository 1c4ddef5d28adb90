import { InputError, messageOf } from "../common/errors.js";
import { counted } from "../common/format.js";
import { type Execution, KernelClient } from "./client.js";
import type { KernelOptions } from "./kernel-process.js";
import { KERNEL, LANGUAGE_INFO } from "./kernelspec.js";
import { type CodeCell, hasTag, type Notebook, type NotebookCell } from "./notebook.js";
import { outputText } from "./outputs.js";
import { progressBar } from "./progress.js";

export interface RunOptions extends KernelOptions {
  /** What errors call the notebook. */
  readonly name: string;
  /** How long one cell may take. There is no limit by default. */
  readonly timeoutSeconds?: number;
}

const EXCERPT_LENGTH = 60;

/** A copy of `notebook` with the outputs of a run on a fresh kernel. The first cell that fails stops it. */
export async function executeNotebook(notebook: Notebook, options: RunOptions): Promise<Notebook> {
  const language = notebook.metadata.kernelspec?.language ?? KERNEL.language;
  if (!/^(type|java)script$/i.test(language))
    throw new InputError(`${options.name} is a ${language} notebook, and this kernel runs TypeScript.`);
  const kernel = await KernelClient.start(options);
  const progress = progressBar("Running cells");
  const cells = withIds(notebook.cells);
  const executions = new Map<NotebookCell, Execution>();
  const stop = (cell: NotebookCell, reason: string): never => {
    const position = cells.indexOf(cell) + 1;
    throw new InputError(`Cell ${position} of ${options.name} (${excerpt(cell.source)}) failed:\n${reason}`);
  };
  // Work that a cell left running can fail at any time, so the earlier cells are looked at again.
  const stopAtError = (): void => {
    for (const [cell, { outputs }] of executions) {
      const failure = outputs.find(({ output_type }) => output_type === "error");
      if (failure && !hasTag(cell, "raises-exception")) stop(cell, outputText(failure));
    }
  };
  try {
    for (const [index, cell] of cells.entries()) {
      progress.update(index, cells.length);
      if (cell.cell_type !== "code" || cell.source.trim() === "") continue;
      const running = withinTime(kernel.execute(cell.source), options.timeoutSeconds);
      executions.set(cell, await running.catch((error: unknown) => stop(cell, messageOf(error))));
      stopAtError();
    }
    const finished = await withinTime(kernel.finish(), options.timeoutSeconds).catch((error: unknown) => {
      if (error instanceof InputError) throw error;
      return false;
    });
    stopAtError();
    progress.close();
    if (!finished) console.error(`Warning: ${options.name} left work running, such as a timer. It was stopped.`);
  } finally {
    progress.close();
    await kernel.close();
  }
  const metadata = { ...notebook.metadata, kernelspec: KERNEL, language_info: LANGUAGE_INFO };
  const executed = cells.map((cell) => (cell.cell_type === "code" ? withOutputs(cell, executions.get(cell)) : cell));
  return { nbformat: 4, nbformat_minor: 5, metadata, cells: executed };
}

function withOutputs(cell: CodeCell, execution: Execution | undefined): CodeCell {
  // Jupyter records the times of a run under this key.
  const { execution: _times, ...metadata } = cell.metadata;
  return { ...cell, metadata, execution_count: execution?.count ?? null, outputs: execution?.outputs ?? [] };
}

function withinTime<T>(running: Promise<T>, seconds: number | undefined): Promise<T> {
  if (seconds === undefined) return running;
  return new Promise((resolve, reject) => {
    const late = new Error(`It was still running after ${counted(seconds, "second")}.`);
    const timer = setTimeout(reject, 1000 * seconds, late);
    running.then(resolve, reject).finally(() => clearTimeout(timer));
  });
}

function excerpt(source: string): string {
  const [line] = source.trim().split("\n");
  return line.length > EXCERPT_LENGTH ? `${line.slice(0, EXCERPT_LENGTH)}…` : line;
}

/** The format wants a different id for every cell. Jupyter draws them at random; ours are the same in every run. */
function withIds(cells: readonly NotebookCell[]): NotebookCell[] {
  const given = new Set(cells.map(({ id }) => id));
  const used = new Set<string>();
  return cells.map((cell, index) => {
    let id = cell.id ?? "";
    if (!/^[\w-]{1,64}$/.test(id) || used.has(id)) {
      id = `cell-${index + 1}`;
      while (given.has(id)) id += "a";
    }
    used.add(id);
    return { ...cell, id };
  });
}
