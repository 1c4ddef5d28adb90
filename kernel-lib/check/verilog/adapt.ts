// Edits that make a core, as it was written for another simulator and its own files, run under our harness.
import { leafOf, type Variable } from "../bench/shapes.js";
import type { Sources } from "./sources.js";
import { codeOf, type Edit, endOfArguments, inserted, withEdits } from "./text.js";

/** Put before a statement, it never runs. Unlike `if (0)`, it cannot capture an `else` that follows. */
const NEVER = "if (1) ; else ";

export const PRINTS = /^\$(f?(display|write|strobe|monitor)[bho]?|monitor(on|off)|info|warning|error|fclose|fflush)$/;
const WRITES_FILES = /^\$(dump\w+|writemem[bh]\d*)$/;
const NAMES_FILE = /^\$(dumpfile|writemem[bh]|fopen[rwa]?)$/;
const ENDS_SIMULATION = /^\$(finish|stop|fatal|finish_and_return)$/;
const READS_MEMORY = /^\$readmem[bh]\d*$/;

export interface WorkingCopy {
  readonly text: string;
  /** The files that the core reads tables from, by the names that the text now has for them. */
  readonly tables: ReadonlyMap<string, { readonly path: string; readonly text: string }>;
  /** The arrays that were to be read from a file which is not there. */
  readonly unfilled: ReadonlySet<string>;
}

interface Call {
  readonly task: string;
  readonly start: number;
  readonly end: number;
  /** The last name in the argument behind the file. */
  readonly array: string;
  /** The first argument. The web simulator's numbered tasks have none. */
  readonly file?: { readonly start: number; readonly end: number; readonly name?: string };
}

/** `loaded` are the arrays that the harness fills, and `others` the rest. */
export function adapt(
  text: string,
  sources: Sources,
  loaded: readonly Variable[],
  others: readonly Variable[],
): WorkingCopy {
  const tables = new Map<string, { path: string; text: string }>();
  const unfilled = new Set<string>();
  const names = loaded.map(leafOf);
  const code = codeOf(text);

  /** A table of the core's own is read from a copy of its file, if that is there. */
  const redirected = ({ start, end, array, file }: Call): Edit => {
    const { source } = sources.originOf(text.slice(0, start).split("\n").length);
    const path = file?.name && sources.locate(file.name, source);
    if (!file || !path) {
      unfilled.add(array);
      return { start, end, text: NEVER };
    }
    const copyName = `memory-${tables.size}.vmem`;
    tables.set(copyName, { path, text: sources.read(path) });
    return { ...file, text: `"${copyName}"` };
  };

  const edits = callsIn(text, code).flatMap((call): Edit | Edit[] => {
    const { task, start, end, file } = call;
    // It stays as it is, so that it is refused if it turns out to be a part of the core.
    if (sources.confinement && NAMES_FILE.test(task) && file && !staysInside(file.name)) return [];
    if (PRINTS.test(task)) return inserted(start, NEVER);
    if (WRITES_FILES.test(task)) return { start, end, text: NEVER };
    if (NAMES_FILE.test(task) && (sources.confinement || !/,\s*"rb?"/.test(text.slice(start, end))))
      return { start, end, text: "32'd0" };
    if (ENDS_SIMULATION.test(task)) return { start, end, text: "tacky_check.finished = 1'b1" };
    if (!READS_MEMORY.test(task)) return [];
    if (names.includes(call.array)) return { start, end, text: NEVER };
    return file && file.name === undefined && !sources.confinement ? [] : redirected(call);
  });
  const unambiguous = names.filter((name) => !others.some((other) => leafOf(other) === name));
  return { text: withEdits(text, [...edits, ...fillingLoops(code, unambiguous)]), tables, unfilled };
}

function callsIn(text: string, code: string): Call[] {
  return Array.from(code.matchAll(/(?<![\w$])\$\w+/g), ({ 0: task, index: start }) => {
    const end = endOfArguments(code, start + task.length);
    const [, opening = "", first = "", second] =
      /^(\$\w+\s*\(\s*)([^,]*)(?:,([^,]*))?/.exec(code.slice(start, end - 1)) ?? [];
    const array = /(\w+)\s*$/.exec(second ?? first)?.[1] ?? "";
    if (first === "" || /\d$/.test(task) || (second === undefined && READS_MEMORY.test(task)))
      return { task, start, end, array };
    const file = { start: start + opening.length, end: start + opening.length + first.length };
    return {
      task,
      start,
      end,
      array,
      file: { ...file, name: fileName(text.slice(file.start, file.end).trim(), text) },
    };
  });
}

/** A string, or a parameter that is given one. */
function fileName(argument: string, text: string): string | undefined {
  if (!/^\w+$/.test(argument)) return /^"([^"]*)"$/.exec(argument)?.[1];
  const given = new RegExp(`\\.${argument}\\s*\\(\\s*"([^"]*)"`).exec(text);
  return (given ?? new RegExp(`\\b${argument}\\s*=\\s*"([^"]*)"`).exec(text))?.[1];
}

function staysInside(name: string | undefined): boolean {
  return name !== undefined && !/^([/~]|\w:)|\\|(^|\/)\.\.(\/|$)/.test(name);
}

/** A loop that fills a memory with a constant is undone by the harness, and takes longer than a whole test program. */
function fillingLoops(code: string, names: readonly string[]): Edit[] {
  const filling = /(\w+)\s*\[\s*\w+\s*\]\s*<?=([^;]*);/g;
  const isConstant = (value: string): boolean => /^[\d{},\s()]*$/.test(value.replace(/'\w+/g, ""));
  const body = /\s*begin\b([\s\S]*?)\bend\b|([^;]*;)/y;
  return [...code.matchAll(/\bfor\b/g)].flatMap(({ index: start }) => {
    body.lastIndex = endOfArguments(code, start + "for".length);
    const [, block, single] = body.exec(code) ?? [];
    const rest = (block ?? single)?.replace(filling, (all, array, value) =>
      names.includes(array) && isConstant(value) ? "" : all,
    );
    return rest?.trim() === "" ? inserted(start, NEVER) : [];
  });
}
