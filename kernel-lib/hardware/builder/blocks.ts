// The kinds of paragraph that a module's body is made of, besides instances.
import { annotated, BODY_LENGTH, bracketed, columns, commentLines, declarations, indented } from "./layout.js";
import type { Block, IsLive } from "./module.js";
import { flat, type Nested, namesIn, type Range, type Signal } from "./signals.js";

export interface Wire extends Signal {
  /** A further line of it starts with an operator, which goes under the `=`. */
  readonly value: string;
}

export interface Register extends Signal {
  readonly next: string;
  /** Most need none, as nothing looks at them while their stage holds a bubble. */
  readonly reset?: string;
}

export function wire(range: Range, name: string, value: string, note?: string): Wire {
  return { name, range, value, note };
}

export function register(range: Range, name: string, next: string, reset?: string): Register {
  return { name, range, next, reset, isReg: true };
}

export function wires(...all: Nested<Wire>[]): Block {
  const drives = flat<Wire>(all);
  return {
    drives,
    reads: (isLive) => alive(drives, isLive).map(({ value }) => value),
    lines(isLive, isDeclared): readonly string[] {
      const fresh = alive(drives, isLive).filter(({ name }) => !isDeclared(name));
      const declared = alive(drives, isLive).filter(({ name }) => isDeclared(name));
      return [
        ...equations(fresh, (each) => ["wire", bracketed(each), each.name], true),
        ...(fresh.length > 0 && declared.length > 0 ? [""] : []),
        ...equations(declared, ({ name }) => ["assign", name], false),
      ];
    },
  };
}

/** Registers that are loaded together, at each edge at which `enable` holds. Without one, at every edge. */
export function latch(enable: string | undefined, ...all: Nested<Register>[]): Block {
  const drives = flat<Register>(all);
  return {
    drives,
    reads(isLive): string[] {
      const kept = alive(drives, isLive);
      return kept.flatMap(({ next, reset }) => flat<string>(["clk", enable, next, reset && "reset"]));
    },
    lines(isLive, isDeclared): readonly string[] {
      const kept = alive(drives, isLive);
      const fresh = declarations(kept.filter(({ name }) => !isDeclared(name)));
      return kept.length === 0 ? [] : [...fresh, ...(fresh.length > 0 ? [""] : []), ...clocked(kept, enable)];
    },
  };
}

/** Verilog as it is, such as a function or a `case`, which declares and drives the signals that are named. */
export function verbatim(names: string, lines: readonly string[]): Block {
  const isKept = (isLive: IsLive): boolean => namesIn(names).some(isLive);
  return {
    drives: [],
    reads: (isLive) => (isKept(isLive) ? lines.map((line) => line.replace(/\/\/.*/, "")) : []),
    lines: (isLive) => (isKept(isLive) ? lines : []),
  };
}

/** The comment goes if the block does. */
export function explained(comment: string | false, block: Block): Block {
  return {
    ...block,
    lines(isLive, isDeclared): readonly string[] {
      const lines = block.lines(isLive, isDeclared);
      return lines.length > 0 && comment ? [...commentLines(comment, BODY_LENGTH), ...lines] : lines;
    },
  };
}

export function heading(title: string): Block {
  return remark(`---- ${title} ----`);
}

export function remark(comment: string): Block {
  return { drives: [], reads: () => [], lines: () => commentLines(comment, BODY_LENGTH) };
}

function alive<Item extends Signal>(signals: readonly Item[], isLive: IsLive): Item[] {
  return signals.filter(({ name }) => isLive(name));
}

function equations(all: readonly Wire[], leftOf: (wire: Wire) => string[], withNotes: boolean): string[] {
  const lefts = columns(all.map((each) => [...leftOf(each), "="]));
  const texts = all.map(({ value }, index) => {
    const aligned = value.replace(/\n(\S+)/g, (_, operator: string) => `\n${operator.padStart(lefts[index].length)}`);
    return `${lefts[index]} ${aligned};`;
  });
  const notes = all.map(({ note }) => (withNotes ? note : undefined));
  return annotated(texts, notes).flatMap((text) => text.split("\n"));
}

function clocked(registers: readonly Register[], enable: string | undefined): string[] {
  const loads = columns(registers.map(({ name, next }) => [name, `<= ${next};`]));
  const resets = columns(registers.flatMap(({ name, reset }) => (reset ? [[name, `<= ${reset};`]] : [])));
  const guard = enable ? `if (${enable}) ` : "";
  const always = "always @(posedge clk)";
  if (registers.length === 1)
    return [
      always,
      ...indented(resets.length > 0 ? [`if (reset) ${resets[0]}`, `else ${guard}${loads[0]}`] : [guard + loads[0]]),
    ];
  if (resets.length === 0) return [`${always} ${guard}begin`, ...indented(loads), "end"];
  return [
    always,
    ...indented(["if (reset) begin", ...indented(resets), `end else ${guard}begin`, ...indented(loads), "end"]),
  ];
}
