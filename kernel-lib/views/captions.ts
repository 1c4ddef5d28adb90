// What the views of one run all say about it.
import { type Design, designLabel, recordOf } from "../pipeline/design.js";
import type { Run } from "../pipeline/simulate.js";
import { shortened } from "./typography.js";

export function programName({ program }: Run): string {
  return shortened(program.name, 40);
}

export function designName(design: Design): string {
  return designLabel({ ...recordOf(design), encoding: shortened(design.encoding.name, 30) });
}

/** Why the run's figures are not those of the whole program, rightly run. */
export function runCaveats({ status, end, divergence }: Run): string[] {
  return [
    ...(status === "halted" ? [] : [end.message]),
    ...(divergence ? [`The results are wrong. ${divergence.message}`] : []),
  ];
}
