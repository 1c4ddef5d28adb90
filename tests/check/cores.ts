// The test cores, and faults to plant in them.
import { packagePath, readText } from "../../kernel-lib/system/files.js";

export const corePath = (name: string) => packagePath("tests", "fixtures", "cores", name);
export const OPCODE_LAST = packagePath("tests", "fixtures", "aik", "opcode-last.aik");

export type Edit = readonly [from: string, to: string];

function edited(names: string[], edits: readonly Edit[]) {
  const files = Object.fromEntries(names.map((name) => [name, readText(corePath(name))]));
  for (const [from, to] of edits) {
    const name = names.find((each) => files[each].includes(from));
    if (name === undefined) throw new Error(`No core has the text ${from}`);
    files[name] = files[name].replaceAll(from, () => to);
  }
  return files;
}

export const pipelined = (...edits: Edit[]) => edited(["pipelined.v", "floats.v", "sizes.vh"], edits);
export const unified = (...edits: Edit[]) => edited(["unified.v", "floats.v"], edits);

/** A core that takes a word in each cycle, and has no floats. The others in its folder each add one habit or fault. */
export const singleCycle = (...edits: Edit[]) => ({
  "core.v": edited(["habits/shadow-registers.v"], [["reg [16:0] old", "reg [17:0] old"], ...edits])[
    "habits/shadow-registers.v"
  ],
});
export const smallSingleCycle = (...edits: Edit[]) => singleCycle(["[65535:0]", "[1023:0]"], ...edits);

/** With memories of 1,024 words, Icarus starts in half the time. */
export const smallPipelined = (...edits: Edit[]) => pipelined(["[65535:0]", "[1023:0]"], ...edits);
export const smallUnified = (...edits: Edit[]) => unified(["BITS = 16", "BITS = 10"], ...edits);

interface Fault {
  readonly core: "pipelined" | "unified";
  readonly edits: Edit[];
  readonly cause: string;
  /** Found in the shrunk program. */
  readonly shows: RegExp;
  readonly kind?: string;
}

const inPipeline = (cause: string, shows: RegExp, ...edits: Edit[]): Fault => ({
  core: "pipelined",
  edits,
  cause,
  shows,
});
const inUnified = (cause: string, shows: RegExp, ...edits: Edit[]): Fault => ({ core: "unified", edits, cause, shows });

const IN_FLIGHT = "(w2a | w2b | w3a | w3b)";

export const FAULTS: Record<string, Fault> = {
  "a sys behind a jump halts": inPipeline("squashed-word", /j.*\n.*sys/, ["go && opa == `OPsys", "opa == `OPsys"]),
  "the squash never fires": inPipeline("squashed-word", /\tj/, ["squash = jump", "squash = 0"]),
  "the interlock is tied to zero": inPipeline("hazard", /ci8/, [IN_FLIGHT, "8'd0"]),
  "jr does not wait for its register": inPipeline("hazard", /jr/, [
    "|| op == `OPjr || op == `OPjz8",
    "|| op == `OPjz8",
  ]),
  "jr does nothing in slot 1": inPipeline("instruction", /, jr/, [" || op2b == `OPjr;", ";"]),
  "float subtraction adds": inPipeline("instruction", /cf8[\s\S]*sub/, ["b ^ 16'h8000", "b"]),
  "division is signed": inPipeline("signed-division", /div/, ["f : a / b", "f : $unsigned($signed(a) / $signed(b))"]),
  "the right shift is arithmetic": inPipeline("arithmetic-shift", /sh/, [
    "a >> places",
    "$unsigned($signed(a) >>> places)",
  ]),
  "a store also goes to another address": inPipeline("instruction", /st/, [
    "if (op3b == `OPst) mem1[v3b `WORD] <= acc3b `WORD;",
    "if (op3b == `OPst) {mem1[v3b `WORD], mem1[v3b `WORD ^ 16'h0200]} <= {2{acc3b `WORD}};",
  ]),
  "the halt stops the last writes": inPipeline("early-halt", /ci8/, ["if (we0) r", "if (we0 && !processor.halt) r"]),
  "the slots run in order": inUnified(
    "slots-in-order",
    /\$\d, \w+ \$/,
    ["if (held_writes) regs[held_to] <= held;", ""],
    ["state <= op >= CF8", "if (writes) regs[to] <= result;\nstate <= op >= CF8"],
  ),
  "a jump forgets pre": {
    ...inUnified("instruction", /origin/, ["JP8: pc <= k;", "JP8: pc <= ir[7:0];"]),
    kind: "never-halts",
  },
  "one reciprocal is wrong": inUnified("instruction", /div/, ["initial $readmemh0(look);", "initial look[85] = 0;"]),
  "not leaves unknown bits": { ...inUnified("instruction", /not/, ["= ~b;", "= ~b ^ 1'bx;"]), kind: "unknown-values" },
};
