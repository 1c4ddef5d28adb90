// The units and wires of Fetch and Read.
import type { JumpPlan, Plan } from "../../pipeline/plan.js";
import { guessesInFetch, waitCausesOf } from "../../pipeline/rules.js";
import { shortened } from "../typography.js";
import { textMemoryParts } from "./memories.js";
import { across, around, type Bay, branch, type Part, unitIn, upright, Y } from "./parts.js";

export function fetchParts({ jumps, memory }: Plan, { left: x, right: end }: Bay): Part[] {
  const unit = unitIn("fetch");
  const { prediction, entries } = jumps;
  const [name, detail] =
    typeof prediction === "object"
      ? ["Predictor", shortened(prediction.name, 16)]
      : ["Target buffer", `${entries} entries`];
  const predictor = [
    unit(name, around(x + 50, x + 150, Y.third, 44), ["fetch"], [detail]),
    branch(upright("fetch", x + 94, Y.main, Y.third - 22)),
    across("pc-predictor", x + 50, Y.third, x, Y.main + 10, x + 22),
  ];
  const sources = ["pc-increment", "pc-predictor", "pc-read", "pc-execute"] as const;
  return [
    { ...unit("", around(x + 22, x + 36, Y.main, 72), sources), shape: "mux" },
    across(sources, x + 36, Y.main, x + 52),
    unit("PC", around(x + 52, x + 82, Y.main, 44), ["fetch"]),
    across("fetch", x + 82, Y.main, x + 108),
    ...textMemoryParts(memory, around(x + 108, end - 16, Y.main, 56)),
    across("fetch", end - 16, Y.main, end),
    branch(upright("pc-increment", x + 94, Y.main, Y.second, x + 78)),
    unit("+1", around(x + 50, x + 78, Y.second, 24), ["pc-increment"]),
    across("pc-increment", x + 50, Y.second, x + 8, Y.main + 24, x + 22),
    ...(guessesInFetch(jumps) ? predictor : []),
  ];
}

export function readParts(plan: Plan, { left: x, right: end }: Bay): Part[] {
  const unit = unitIn("read");
  const { jumps, writeThrough } = plan;
  const causes = waitCausesOf(plan);
  const interlock = [
    upright(["decode", "interlock"], x + 48, Y.main + 22, Y.third - 22),
    { ...unit("Interlock", around(x + 20, x + 104, Y.third, 44), ["interlock"], ["holds the word"]), causes },
    across("interlock", x + 20, Y.third, x),
  ];
  return [
    across("decode", x, Y.main, x + 18),
    unit("Decoder", around(x + 18, x + 80, Y.main, 44), ["decode"], ["and pre"]),
    across("operands", x + 80, Y.main, x + 98),
    unit(
      "Registers",
      around(x + 98, x + 182, Y.main, 56),
      ["operands", "writeBack"],
      writeThrough ? ["write-through"] : [],
    ),
    across("operands", x + 182, Y.main, end),
    upright("jumpInRead", x + 48, Y.main - 22, Y.jump, x + 96),
    unit("Jump unit", around(x + 96, x + 184, Y.jump, 44), ["jumpInRead"], jumpsInRead(jumps)),
    ...(jumps.resolvedIn === "read"
      ? [branch(upright("jumpOperandInRead", x + 196, Y.main, Y.jump + 10, x + 184))]
      : []),
    ...(causes.length > 0 ? interlock : []),
  ];
}

function jumpsInRead({ resolvedIn, prediction }: JumpPlan): string[] {
  if (resolvedIn === "read") return ["all jumps"];
  return prediction === "backward-taken" ? ["jp8, and guesses"] : ["jp8 only"];
}
