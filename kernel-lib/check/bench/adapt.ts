// Edits that make a core, as it was written for another simulator and its own files, run under our harness.
import { leafOf, type Variable } from "./shapes.js";
import type { Source, Sources } from "./sources.js";
import { codeOf, type Edit, endOfArguments, withEdits } from "./verilog-text.js";

/** Put before a statement, it never runs. Unlike `if (0)`, it cannot capture an `else` that follows. */
const NEVER = "if (1) ; else ";

const PRINTS = /^\$(f?(display|write|strobe|monitor)[bho]?|monitor(on|off)|info|warning|error)$/;
const WRITES_FILES = /^\$(dump\w+|writemem[bh]\d*)$/;
const ENDS_SIMULATION = /^\$(finish|stop|fatal)$/;
const READS_MEMORY = /^\$readmem[bh]\d*$/;

export interface WorkingCopy {
  /** By name in the scratch folder. */
  readonly files: Record<string, string>;
  /** The arrays that were to be read from a file which is not there. */
  readonly unfilled: Set<string>;
}

/** `loaded` are the arrays that the harness fills, and `others` the rest. */
export function adapt(sources: Sources, loaded: readonly Variable[], others: readonly Variable[]): WorkingCopy {
  const copy: WorkingCopy = { files: {}, unfilled: new Set() };
  const names = loaded.map(leafOf);
  const unambiguous = names.filter((name) => !others.some((other) => leafOf(other) === name));
  for (const source of sources.all) {
    const code = codeOf(source.text);
    const edits = [...code.matchAll(/(?<![\w$])\$\w+/g)].flatMap(({ 0: task, index: start }): Edit[] => {
      const end = endOfArguments(code, start + task.length);
      if (PRINTS.test(task)) return [{ start, end: start, text: NEVER }];
      if (WRITES_FILES.test(task)) return [{ start, end, text: NEVER }];
      if (ENDS_SIMULATION.test(task)) return [{ start, end, text: "tacky_check.finished = 1'b1" }];
      if (!READS_MEMORY.test(task)) return [];
      const read = memoryRead(code.slice(start, end), start);
      return names.includes(read.array) ? [{ start, end, text: NEVER }] : redirect(read, source, sources, copy);
    });
    copy.files[source.copyName] = withEdits(source.text, [...edits, ...fillingLoops(code, unambiguous)]);
  }
  return copy;
}

interface MemoryRead {
  readonly start: number;
  readonly end: number;
  readonly array: string;
  /** The first argument. The web simulator's numbered forms have none. */
  readonly file?: { readonly start: number; readonly end: number };
}

function memoryRead(call: string, start: number): MemoryRead {
  const [, opening = "", file, target = ""] = /^(\$\w+\s*\(\s*)(?:("[^"]*"|[^,]*),)?([^,)]*)/.exec(call) ?? [];
  const read = { start, end: start + call.length, array: /(\w+)\s*$/.exec(target)?.[1] ?? "" };
  if (file === undefined || /^\$\w+\d/.test(call)) return read;
  return { ...read, file: { start: start + opening.length, end: start + opening.length + file.length } };
}

/** A table of the core's own is read from a copy of its file, if that is there. */
function redirect(
  { start, end, array, file }: MemoryRead,
  source: Source,
  sources: Sources,
  copy: WorkingCopy,
): Edit[] {
  const name = file && source.text.slice(file.start, file.end);
  if (name?.startsWith('"') === false) return [];
  const path = name && sources.locate(name.slice(1, -1), source);
  if (!file || !path) {
    copy.unfilled.add(array);
    return [{ start, end, text: NEVER }];
  }
  const copyName = `memory-${Object.keys(copy.files).length}.vmem`;
  copy.files[copyName] = sources.read(path);
  return [{ ...file, text: `"${copyName}"` }];
}

/** A loop that fills a memory with a constant is undone by the harness, and takes longer than a whole test program. */
function fillingLoops(code: string, names: readonly string[]): Edit[] {
  const filling = /(\w+)\s*\[\s*\w+\s*\]\s*<?=([^;]*);/g;
  const isConstant = (value: string): boolean => /^[\d{},\s]*$/.test(value.replace(/['`]\w+/g, ""));
  const body = /\s*begin\b([\s\S]*?)\bend\b|([^;]*;)/y;
  return [...code.matchAll(/\bfor\b/g)].flatMap(({ index: start }) => {
    body.lastIndex = endOfArguments(code, start + "for".length);
    const [, block, single] = body.exec(code) ?? [];
    const rest = (block ?? single)?.replace(filling, (all, array, value) =>
      names.includes(array) && isConstant(value) ? "" : all,
    );
    return rest?.trim() === "" ? [{ start, end: start, text: NEVER }] : [];
  });
}
