import { MEMORY_WORDS } from "../../isa/value.js";
import { adapt, type WorkingCopy } from "../verilog/adapt.js";
import { type Rewiring, waitingOnCounters } from "../verilog/sensitivity.js";
import type { Compiler } from "./compiler.js";
import { guardCalls } from "./guard.js";
import { type ArrayShape, leafOf, ownerOf, type Variable } from "./shapes.js";
import { filledIn, socketFor, type Wiring } from "./socket.js";

/** Anything larger would take longer to restore than a program takes to run, or for `always @*` to wait on. */
const MAX_SMALL_WORDS = 1024;

/** A core, compiled with the harness around it. */
export interface Harness extends Wiring {
  readonly file: string;
  /** The core as it was compiled. */
  readonly copy: WorkingCopy & Rewiring;
  /** Arrays that the core reads from a missing file, and that we have nothing for. */
  readonly unfilled: readonly string[];
}

export async function buildHarness(compiler: Compiler, wiring: Wiring): Promise<Harness> {
  const { top, storage } = wiring;
  const loaded = [storage.registers, storage.text, storage.data];
  const others = top.arrays.filter((array) => !loaded.includes(array));
  const adapted = adapt(compiler.text, compiler.sources, loaded, others);
  for (const [name, { text }] of adapted.tables) compiler.write({ [name]: text });
  compiler.write({ "zeros.hex": "0\n".repeat(MEMORY_WORDS) });

  const large = top.arrays
    .filter(({ words }) => words > MAX_SMALL_WORDS)
    .map((array) => ({
      module: ownerOf(top, array).module,
      name: leafOf(array),
      width: array.width,
      words: array.words,
    }));
  const theirs = others.filter((array) => !storage.tables.includes(array));
  const file = `harness-${compiler.freshNumber()}.vvp`;
  let copy = { ...adapted, ...waitingOnCounters(adapted.text, large) };
  let restored = [...top.variables, ...theirs.filter(({ words }) => words <= MAX_SMALL_WORDS)];
  for (;;) {
    const lines = harnessText(wiring, copy, restored).split("\n");
    compiler.write({ "harness.v": lines.join("\n") });
    const errors = await compiler.compile(copy.text, file, "tacky_check", "harness.v");
    if (errors === undefined) break;
    // Some variables cannot be assigned from outside, such as an array of two dimensions.
    const refused = [...errors.matchAll(/harness\.v:(\d+)/g)].map(([, line]) => lines[Number(line) - 1]).join("\n");
    const accepted = restored.filter((_, index) => !new RegExp(`\\bsaved${index}\\b`).test(refused));
    if (accepted.length < restored.length) restored = accepted;
    else if (copy.counters.length > 0) copy = { ...adapted, counters: [], watched: [] };
    else throw compiler.refusal(`Icarus cannot connect ${top.name} to a testbench`, errors);
  }
  if (compiler.sources.confinement) guardCalls(compiler.read(file), compiler.sources);
  const unfilled = theirs.filter((array) => adapted.unfilled.has(leafOf(array))).map(({ path }) => path);
  return { ...wiring, file, copy, unfilled };
}

function harnessText(wiring: Wiring, { counters }: Rewiring, restored: readonly (Variable | ArrayShape)[]): string {
  const copies = restored.map(copyOf);
  const socket = socketFor(wiring, counters);
  return filledIn("harness.v", {
    ...socket,
    core: [...socket.core, ...copies.map(({ declaration }) => declaration)],
    save: copies.map(({ save }) => save),
    restore: copies.map(({ restore }) => restore),
  });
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
