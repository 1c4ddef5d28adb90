// Reads the emitted text, so that what is said of a design's modules cannot drift from them.

export interface VerilogModule {
  readonly name: string;
  /** The first sentence of its comment. */
  readonly job: string;
  /** How many of it the whole processor has. */
  readonly instances: number;
  /** The registers and memories that it assigns at the clock's edge. No other module does. */
  readonly owns: readonly string[];
  /** Its text, comment included. */
  readonly source: string;
}

export const MODULE = /^((?:\/\/.*\n)*)module (\w+)[\s\S]*?^endmodule/gm;
export const INSTANCE = /^ {4}(\w+) +(?:#\(.*?\)\) +)?\w+ +\((?:$|\.)/gm;
const DECLARATION = /\breg +(?:\[.*?\] +)?([\w, ]+)/g;

/** In the order of the text, which begins with the top module. */
export function modulesOf(verilog: string): VerilogModule[] {
  const modules = [...verilog.matchAll(MODULE)].map(([source, comment, name]) => {
    const code = source.replace(/ *\/\/.*/g, "");
    const parts = [...code.matchAll(INSTANCE)].map(([, part]) => part);
    return { name, job: firstSentence(comment), owns: clockedIn(code), source, parts };
  });
  const instancesOf = (name: string): number =>
    name === modules[0].name
      ? 1
      : modules
          .flatMap((parent) => parent.parts.filter((part) => part === name).map(() => instancesOf(parent.name)))
          .reduce((sum, count) => sum + count, 0);
  return modules.map(({ name, job, owns, source }) => ({ name, job, instances: instancesOf(name), owns, source }));
}

function firstSentence(comment: string): string {
  const prose = comment.replace(/^\/\/ ?/gm, "").replaceAll("\n", " ");
  return prose.split(/(?<=\.) /)[0];
}

/** A `reg` is a register only if it has a non-blocking assignment. */
function clockedIn(code: string): string[] {
  const declared = [...code.matchAll(DECLARATION)].flatMap(([, names]) => names.match(/\w+/g) ?? []);
  return declared.filter((name) => new RegExp(`\\b${name}(\\[.*\\])? +<= `).test(code));
}
