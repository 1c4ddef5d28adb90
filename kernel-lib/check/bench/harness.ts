import { RECIPROCAL_TABLE } from "../../isa/float.js";
import { MEMORY_WORDS } from "../../isa/value.js";
import { packagePath, readText } from "../../system/files.js";
import { adapt } from "./adapt.js";
import type { Compiler } from "./compiler.js";
import { type ArrayShape, leafOf, type Variable } from "./shapes.js";
import type { Storage } from "./storage.js";
import { isActiveLow, type TopModule } from "./top-module.js";

/** Anything larger would take longer to restore than a program takes to run. */
const MAX_RESTORED_WORDS = 1024;

/** A core, compiled with the harness around it. */
export interface Harness {
  readonly file: string;
  readonly top: string;
  readonly storage: Storage;
  /** Arrays that the core reads from a missing file, and that we have nothing for. */
  readonly unfilled: readonly string[];
}

export async function buildHarness(compiler: Compiler, top: TopModule, storage: Storage): Promise<Harness> {
  const { registers, text, data, tables } = storage;
  const loaded = [registers, text, data];
  const { files, unfilled } = adapt(
    compiler.sources,
    loaded,
    top.arrays.filter((array) => !loaded.includes(array)),
  );
  compiler.write({ ...files, "zeros.hex": "0\n".repeat(MEMORY_WORDS) });

  const file = `harness-${top.arrays.indexOf(text)}-${top.arrays.indexOf(data)}.vvp`;
  const ours = [...loaded, ...tables];
  const arrays = top.arrays.filter((array) => array.words <= MAX_RESTORED_WORDS && !ours.includes(array));
  let restored: (Variable | ArrayShape)[] = [...top.variables, ...arrays];
  for (;;) {
    const lines = harnessText(top, storage, restored).split("\n");
    compiler.write({ "harness.v": lines.join("\n") });
    const errors = await compiler.compile(file, "tacky_check", "harness.v");
    if (errors === undefined) break;
    // Some variables cannot be assigned from outside, such as an array of two dimensions.
    const refused = [...errors.matchAll(/harness\.v:(\d+)/g)].map(([, line]) => lines[Number(line) - 1]).join("\n");
    const others = restored.filter((_, index) => !new RegExp(`\\bsaved${index}\\b`).test(refused));
    if (others.length === restored.length)
      throw compiler.refusal(`Icarus cannot connect ${top.name} to a testbench`, errors);
    restored = others;
  }
  const lacking = top.arrays.filter((array) => unfilled.has(leafOf(array)) && !ours.includes(array));
  return { file, top: top.name, storage, unfilled: lacking.map(({ path }) => path) };
}

/** How many words of a memory a program can address. */
export function wordsIn({ first, words }: ArrayShape): number {
  return Math.min(first + words, MEMORY_WORDS);
}

function harnessText(top: TopModule, storage: Storage, restored: readonly (Variable | ArrayShape)[]): string {
  const copies = restored.map(copyOf);
  const insertions: Record<string, string[]> = {
    core: [...macros(storage), instance(top), ...copies.map(({ declaration }) => declaration)],
    save: copies.map(({ save }) => save),
    restore: copies.map(({ restore }) => restore),
    reciprocals: storage.tables.flatMap(({ path, first }) =>
      Array.from(RECIPROCAL_TABLE, (fraction, index) => {
        const entry = `dut.${path}[${first + index}]`;
        return `if (^${entry} === 1'bx) ${entry} = ${fraction};`;
      }),
    ),
  };
  const template = readText(packagePath("kernel-lib", "check", "bench", "harness.v"));
  return template.replace(/\/\/ @insert (\w+)/g, (_, name: string) => insertions[name].join("\n"));
}

function instance({ name, ports: { halt, reset, clock } }: TopModule): string {
  return `${name} dut (.${halt}(halt), .${reset}(${isActiveLow(reset) ? "!" : ""}reset), .${clock}(clk));`;
}

function macros({ registers, tags, text, data }: Storage): string[] {
  const bits = `dut.${registers.path}[i + ${registers.first}]`;
  const register = tags ? `{dut.${tags.path}[i + ${registers.first}], ${bits}}` : bits;
  const memory = (name: string, array: ArrayShape): string[] => [
    `${name} dut.${array.path}`,
    `${name}_FIRST ${array.first}`,
    `${name}_LAST ${wordsIn(array) - 1}`,
  ];
  const definitions = [`REGISTER ${register}`, `REGISTER_BITS (${register} ^ 17'd0)`];
  return [...definitions, ...memory("TEXT", text), ...memory("DATA", data)].map((each) => `\`define TACKY_${each}`);
}

function copyOf(variable: Variable | ArrayShape, index: number): Record<"declaration" | "save" | "restore", string> {
  const [first, last] = "words" in variable ? [variable.first, variable.first + variable.words - 1] : [];
  const [range, loop, word] =
    first === undefined ? ["", "", ""] : [` [${first}:${last}]`, `for (i = ${first}; i <= ${last}; i = i + 1) `, "[i]"];
  const [theirs, saved] = [`dut.${variable.path}${word}`, `saved${index}${word}`];
  return {
    declaration: `reg [${variable.width - 1}:0] saved${index}${range};`,
    save: `${loop}${saved} = ${theirs};`,
    restore: `${loop}${theirs} = ${saved};`,
  };
}
