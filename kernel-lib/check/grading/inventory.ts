// What a submission's files are, by their contents: students' names for them can be anything.
import { posix } from "node:path";
import { decodeText, isBinary } from "../../common/decode-text.js";
import { WORKING_COPY } from "../verilog/sources.js";
import { codeOf } from "../verilog/text.js";
import type { Files } from "./contents.js";

export const MAX_TEXT_BYTES = 2 * 2 ** 20;

/** These may quote Verilog or a specification. */
const NO_SOURCE = /\.(vvp|vcd|out|log|md|tex|html?|rtf|ipynb|json|swp)$/i;
const STALE = /(^|[^a-z])(old|bak|backup|orig|copy|prev|previous|broken|draft|sample|example|tmp)([^a-z]|$)|~$/i;
const MODULE = /\bmodule\s+(\w+)([^;]*);/g;

export interface VerilogFile {
  readonly path: string;
  readonly modules: readonly { readonly name: string; readonly ports: string }[];
  readonly macros: readonly string[];
  /** Every name in it, and each macro that it uses, with its backtick. */
  readonly words: ReadonlySet<string>;
}

export interface Inventory {
  /** Every file that is text, and not too long for a source. */
  readonly texts: ReadonlyMap<string, string>;
  /** The likeliest to be meant come first, here and below. */
  readonly verilog: readonly VerilogFile[];
  readonly specifications: readonly string[];
  /** The parts of a submission that no file could be. */
  readonly missing: readonly string[];
}

export function inventoryOf(files: Files): Inventory {
  const decoded = [...files].flatMap(([path, bytes]) =>
    bytes.length > MAX_TEXT_BYTES ? [] : [[path, decodeText(bytes)] as const],
  );
  const texts = new Map(decoded.filter(([, text]) => !isBinary(text)));
  const sources = [...texts]
    .filter(([path]) => !NO_SOURCE.test(path) && posix.basename(path) !== WORKING_COPY)
    .sort(([a, first], [b, second]) => doubtOf(a) - doubtOf(b) || second.length - first.length);
  const verilog = sources.flatMap(([path, text]) => verilogIn(path, text) ?? []);
  const specifications = sources
    .filter(
      ([path, text]) =>
        /\.aik$/i.test(path) || (/:=/.test(text) && /\.(this|alias)\b/.test(text) && !/\bendmodule\b/.test(text)),
    )
    .map(([path]) => path);
  const has = {
    Verilog: verilog.some(({ modules }) => modules.length > 0),
    "AIK specification": specifications.length > 0,
    testbench: verilog.some(({ modules }) => modules.some(({ ports }) => !/\w/.test(ports))),
    notes: [...files.keys()].some((path) => /\.(pdf|docx?|odt|tex)$|(notes|readme|report)[^/]*$/i.test(path)),
  };
  return {
    texts,
    verilog,
    specifications,
    missing: Object.entries(has).flatMap(([part, found]) => (found ? [] : part)),
  };
}

/** The core's file, and those that define the modules and macros that it needs. A testbench is not among them. */
export function filesNeededBy(top: VerilogFile, verilog: readonly VerilogFile[]): VerilogFile[] {
  const namesIn = ({ modules, macros }: VerilogFile): string[] => [...modules.map(({ name }) => name), ...macros];
  const isBeside = ({ path }: VerilogFile): number => Number(posix.dirname(path) === posix.dirname(top.path));
  const nearestFirst = [...verilog].sort((a, b) => isBeside(b) - isBeside(a));
  const needed = [top];
  const defined = new Set(namesIn(top));
  for (const { words } of needed)
    for (const file of nearestFirst) {
      const clashes = file.modules.some(({ name }) => defined.has(name));
      if (clashes || !namesIn(file).some((name) => words.has(name) && !defined.has(name))) continue;
      needed.push(file);
      for (const name of namesIn(file)) defined.add(name);
    }
  return needed;
}

/** The files that could hold the top module. */
export function topFiles(verilog: readonly VerilogFile[]): VerilogFile[] {
  const having = (test: (module: VerilogFile["modules"][number]) => boolean): VerilogFile[] =>
    verilog.filter(({ modules }) => modules.some(test));
  const halting = having(({ ports }) => /halt|done|stop|finish/i.test(ports));
  const isPartOf = (part: VerilogFile, whole: VerilogFile): boolean =>
    part.modules.some(({ name }) => whole.words.has(name) && !whole.modules.some((module) => module.name === name));
  const outermost = halting.filter((file) => !halting.some((other) => isPartOf(file, other)));
  const choices = [having(({ name }) => name === "processor"), outermost, halting, having(() => true)];
  return choices.find(({ length }) => length > 0) ?? [];
}

function verilogIn(path: string, text: string): VerilogFile | undefined {
  const code = codeOf(text);
  const isNamedSo = /\.s?vh?$/i.test(path);
  const modules = isNamedSo || /\bendmodule\b/.test(code) ? [...code.matchAll(MODULE)] : [];
  const macros = Array.from(code.matchAll(/`define\s+(\w+)/g), ([, name]) => `\`${name}`);
  if (modules.length + macros.length === 0) return undefined;
  const words = new Set(code.match(/`?\w+/g));
  return { path, modules: modules.map(([, name, ports]) => ({ name, ports })), macros, words };
}

function doubtOf(path: string): number {
  const oddEnding = !/\.(s?vh?|aik)$/i.test(path);
  return (
    100 * Number(STALE.test(path)) + 50 * Number(oddEnding) + 2 * path.split("/").length - Number(/final/i.test(path))
  );
}
