// The Verilog that joins a testbench of ours to a user's core.
import { RECIPROCAL_TABLE } from "../../isa/float.js";
import { MEMORY_WORDS } from "../../isa/value.js";
import { packagePath, readText } from "../../system/files.js";
import type { Ports } from "./ports.js";
import type { ArrayShape } from "./shapes.js";
import type { Storage } from "./storage.js";
import type { TopModule } from "./top-module.js";

export interface Wiring {
  readonly top: TopModule;
  readonly ports: Ports;
  readonly storage: Storage;
}

/** Lines, by the name of the `// @insert` comment whose place they take. */
export type Insertions = Readonly<Record<string, readonly string[]>>;

/** How many words of a memory a program can address. */
export function wordsIn({ first, words }: ArrayShape): number {
  return Math.min(first + words, MEMORY_WORDS);
}

/** `counters` are those that the working copy waits on. */
export function socketFor(wiring: Wiring, counters: readonly string[]): Insertions {
  const { storage } = wiring;
  const helpers = ["reg unchanging;", "reg [255:0] new_word, stand_in [0:1];"];
  return {
    core: [
      ...macros(storage),
      instance(wiring),
      ...(counters.length > 0 ? helpers : []),
      ...counters.map((name) => `integer ${name} = 0;`),
    ],
    loaded: [...copiesCleared(wiring), ...counters.map((name) => `${name} = ${name} + 1;`)],
    reciprocals: storage.tables.flatMap(({ path, first }) =>
      Array.from(RECIPROCAL_TABLE, (fraction, index) => {
        const entry = `dut.${path}[${first + index}]`;
        return `if (^${entry} === 1'bx) ${entry} = ${fraction};`;
      }),
    ),
  };
}

export function filledIn(template: string, insertions: Insertions): string {
  return readText(packagePath("kernel-lib", "check", "bench", template)).replace(
    /^( *)\/\/ @insert (\w+)\n/gm,
    (_, indent: string, name: string) => insertions[name].map((line) => `${indent}${line}\n`).join(""),
  );
}

function instance({ top, ports: { halt, reset, activeLow, clock, tied } }: Wiring): string {
  const connections = [
    [halt, "halt"],
    ...(reset === undefined ? [] : [[reset, activeLow ? "!reset" : "reset"]]),
    [clock, "clk"],
    ...Array.from(tied, ([name, level]) => [name, `1'b${level}`]),
  ];
  return `${top.name} dut (${connections.map(([port, signal]) => `.${port}(${signal})`).join(", ")});`;
}

/** A core may keep a copy of its registers for each slot, and count on all of them starting as 0. */
function copiesCleared({ top, storage: { registers, tags } }: Wiring): string[] {
  const isCopy = (array: ArrayShape): boolean =>
    array !== registers && !tags && array.width === registers.width && array.words === registers.words;
  return top.arrays.filter(isCopy).map(({ path, first }) => {
    const word = `dut.${path}[i + ${first}]`;
    return `for (i = 0; i < 8; i = i + 1) if (^${word} === 1'bx) ${word} = int_zero & 17'h10001;`;
  });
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
