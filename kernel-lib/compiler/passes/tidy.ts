import { type Procedure, sizeOf } from "../ir/ir.js";
import { dropDeadCode } from "./dead-code.js";
import { numberValues } from "./number-values.js";
import { splitTemps } from "./split-temps.js";
import { straighten } from "./straighten.js";

const MOST_ROUNDS = 3;

/** The small passes that clear up after each large one. Each gives the others more to do. */
export function tidy(procedure: Procedure): void {
  straighten(procedure);
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const before = sizeOf(procedure.blocks);
    splitTemps(procedure);
    numberValues(procedure);
    dropDeadCode(procedure);
    straighten(procedure);
    if (sizeOf(procedure.blocks) === before) return;
  }
}
