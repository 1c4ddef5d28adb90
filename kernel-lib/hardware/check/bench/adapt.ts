// Edits that make a core, as it was written for another simulator and its own files, run under our harness.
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

/** `loaded` has the names, without their scopes, of the arrays that the harness fills. */
export function adapt(sources: Sources, loaded: readonly string[]): WorkingCopy {
  const copy: WorkingCopy = { files: {}, unfilled: new Set() };

  const readMemory = (source: Source, start: number, end: number, call: string): Edit[] => {
    const [, opening, name, target] = /^(\$\w+\s*\(\s*)(?:("[^"]*"|[^,]*),)?([^,)]*)/.exec(call) ?? [];
    const array = /(\w+)\s*$/.exec(target ?? "")?.[1] ?? "";
    const removed = [{ start, end, text: NEVER }];
    if (loaded.includes(array)) return removed;
    const standard = /^\$readmem[bh]\b/.test(call) && name !== undefined;
    if (standard && !name.startsWith('"')) return [];
    const from = start + opening?.length;
    const path = standard ? sources.locate(source.text.slice(from + 1, from + name.length - 1), source) : undefined;
    if (path === undefined) {
      copy.unfilled.add(array);
      return removed;
    }
    const file = `memory-${Object.keys(copy.files).length}.vmem`;
    copy.files[file] = sources.read(path);
    return [{ start: from, end: from + name.length, text: `"${file}"` }];
  };

  for (const source of sources.all) {
    const code = codeOf(source.text);
    const edits = [...code.matchAll(/(?<![\w$])\$\w+/g)].flatMap(({ 0: task, index: start }): Edit[] => {
      const end = endOfArguments(code, start + task.length);
      if (PRINTS.test(task)) return [{ start, end: start, text: NEVER }];
      if (WRITES_FILES.test(task)) return [{ start, end, text: NEVER }];
      if (ENDS_SIMULATION.test(task)) return [{ start, end, text: "tacky_check.finished = 1'b1" }];
      return READS_MEMORY.test(task) ? readMemory(source, start, end, code.slice(start, end)) : [];
    });
    copy.files[source.copyName] = withEdits(source.text, [...edits, ...clearingLoops(code, loaded)]);
  }
  return copy;
}

/** A loop that only zeroes a memory repeats the harness's work, and takes longer than a whole test program. */
function clearingLoops(code: string, loaded: readonly string[]): Edit[] {
  const zeroing = String.raw`\s*(?:${loaded.map((name) => name.replace(/\W/g, "\\$&")).join("|")})\s*\[\s*\w+\s*\]\s*<?=\s*(?:\d*'[bdho]?)?[0_]+\s*;`;
  const body = new RegExp(String.raw`${zeroing}|\s*begin(?:${zeroing})+\s*end\b`, "y");
  return [...code.matchAll(/\bfor\b/g)].flatMap(({ index: start }) => {
    body.lastIndex = endOfArguments(code, start + "for".length);
    return body.test(code) ? [{ start, end: start, text: NEVER }] : [];
  });
}
