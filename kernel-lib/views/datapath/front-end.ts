// The units and wires of Fetch and Read.
import { CAUSE_NAMES, CAUSES } from "../../pipeline/causes.js";
import type { Design } from "../../pipeline/design.js";
import { canStall } from "../../pipeline/timing.js";
import { across, around, branch, type Part, unitIn, upright, Y } from "./parts.js";

const DATA_CAUSES = CAUSE_NAMES.filter((cause) => CAUSES[cause].kind === "data");

export function fetchParts({ prediction, predictorEntries }: Design, x: number, end: number): Part[] {
  const unit = unitIn("fetch");
  const targetBuffer = [
    unit("Target buffer", around(x + 50, x + 150, Y.memory, 44), ["fetch"], [`${predictorEntries} entries`]),
    branch(upright("fetch", x + 94, Y.main, Y.memory - 22)),
    across("pc-targetBuffer", x + 50, Y.memory, x, Y.main + 10, x + 22),
  ];
  const sources = ["pc-increment", "pc-targetBuffer", "pc-read", "pc-execute"] as const;
  return [
    { ...unit("", around(x + 22, x + 36, Y.main, 72), sources), shape: "mux" },
    across(sources, x + 36, Y.main, x + 52),
    unit("PC", around(x + 52, x + 82, Y.main, 44), ["fetch"]),
    across("fetch", x + 82, Y.main, x + 108),
    unit("Text memory", around(x + 108, x + 168, Y.main, 56), ["fetch"]),
    across("fetch", x + 168, Y.main, end),
    branch(upright("pc-increment", x + 94, Y.main, Y.divide, x + 78)),
    unit("+1", around(x + 50, x + 78, Y.divide, 24), ["pc-increment"]),
    across("pc-increment", x + 50, Y.divide, x + 8, Y.main + 24, x + 22),
    ...(prediction === "bimodal" ? targetBuffer : []),
  ];
}

export function readParts(design: Design, x: number, end: number): Part[] {
  const unit = unitIn("read");
  const interlock = [
    upright(["decode", "interlock"], x + 48, Y.main + 22, Y.memory - 22),
    {
      ...unit("Interlock", around(x + 20, x + 104, Y.memory, 44), ["interlock"], ["holds the word"]),
      causes: DATA_CAUSES,
    },
    across("interlock", x + 20, Y.memory, x),
  ];
  return [
    across("decode", x, Y.main, x + 18),
    unit("Decoder", around(x + 18, x + 80, Y.main, 44), ["decode"], ["and pre"]),
    across("operands", x + 80, Y.main, x + 98),
    unit(
      "Registers",
      around(x + 98, x + 182, Y.main, 56),
      ["operands", "writeBack"],
      design.writeThrough ? ["write-through"] : [],
    ),
    across("operands", x + 182, Y.main, end),
    upright("jumpInRead", x + 48, Y.main - 22, Y.jump, x + 96),
    unit("Jump unit", around(x + 96, x + 184, Y.jump, 44), ["jumpInRead"], jumpsInRead(design)),
    ...(design.branchStage === "read"
      ? [branch(upright("jumpOperandInRead", x + 196, Y.main, Y.jump + 10, x + 184))]
      : []),
    ...(canStall(design) ? interlock : []),
  ];
}

function jumpsInRead({ branchStage, prediction }: Design): string[] {
  if (branchStage === "read") return ["all jumps"];
  return prediction === "backward-taken" ? ["jp8, and guesses"] : ["jp8 only"];
}
