// Everything that the tools are given for a design, and its hash.
import { createHash } from "node:crypto";
import { hex } from "../../common/format.js";
import type { Design } from "../../pipeline/design.js";
import { emitCore } from "../emit.js";
import { canonicalVerilog } from "./canonical.js";
import { harnessFor } from "./harness.js";
import { unitsOf } from "./units.js";

export const SCRIPT_FILE = "synthesis.ys";
export const NETLIST_FILE = "netlist.json";

export const PLACE_AND_ROUTE = ["--hx8k", "--package", "ct256", "--timing-allow-fail", "--json", NETLIST_FILE];

/** Yosys commands that fail on a latch, a loop, or a net with no driver or several, before optimising can hide one. */
export const SOUNDNESS_CHECKS = ["proc", "select -assert-none t:$*latch* t:$sr", "check -assert"];

const TEXT_WORDS = 256;

export interface Recipe {
  /** By name. */
  readonly files: Readonly<Record<string, string>>;
  readonly hash: string;
}

/** Yosys reads the very text that is hashed. It orders cells by line number, so even a comment could move a result. */
export function recipeFor(design: Design, core: string = emitCore(design)): Recipe {
  const verilog = canonicalVerilog(`${core}\n${harnessFor(design, core)}`);
  const modules = Object.keys(unitsOf(design)).filter((name) => verilog.includes(`module ${name} `));
  const files = { "design.v": verilog, "text.vmem": variedWords(), [SCRIPT_FILE]: script(modules) };
  const hash = createHash("sha256").update(JSON.stringify([files, PLACE_AND_ROUTE]));
  return { files, hash: hash.digest("hex") };
}

/** Each unit is mapped by itself and marks its cells, so that a path through the flat netlist can be told by unit. */
function script(modules: readonly string[]): string {
  // A module with parameters gets a longer name.
  const selections = modules.map((name) => `*${name}*`);
  return [
    "read_verilog -defer design.v",
    "hierarchy -check -top harness",
    ...SOUNDNESS_CHECKS,
    `setattr -mod -set keep_hierarchy 1 ${selections.join(" ")}`,
    // ABC9 knows the delays of carry chains. What is left out of the end only renames cells and prints counts.
    "synth_ice40 -abc9 -top harness -run :check",
    ...modules.map((name, index) => `setattr -set unit "${name}" ${selections[index]}/t:*`),
    "setattr -mod -unset keep_hierarchy",
    "flatten",
    // Newer releases of Yosys leave these markers, which older ones of nextpnr refuse.
    "delete t:$scopeinfo",
    "opt_clean",
    "check -assert",
    "select -assert-count 1 a:unit=text_memory t:SB_RAM40_4K %i",
    "blackbox =A:whitebox",
    `write_json ${NETLIST_FILE}`,
    "",
  ].join("\n");
}

/** Yosys would fold a bit that is the same in every word into the decoder. */
function variedWords(): string {
  return Array.from({ length: TEXT_WORDS }, (_, address) => `${hex((address * 0x9e37) & 0xffff)}\n`).join("");
}
