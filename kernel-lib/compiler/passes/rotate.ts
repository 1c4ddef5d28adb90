import type { Procedure } from "../ir/ir.js";
import { loopsIn } from "../ir/loops.js";

const LONGEST_TEST = 24;

/** Repeats a loop's test at its bottom, so that a trip takes one jump and not two. */
export function rotateLoops(procedure: Procedure): void {
  for (const { header, blocks, latches } of loopsIn(procedure)) {
    const [latch] = latches;
    const isTest = header.exit.targets.some((target) => !blocks.has(target)) && header.code.length <= LONGEST_TEST;
    if (!isTest || latches.length > 1 || latch.exit.op !== "jump") continue;
    latch.code = [...latch.code, ...header.code.map((instruction) => ({ ...instruction }))];
    latch.exit = { ...header.exit };
  }
}
