import { listed } from "../../common/format.js";
import type { Unit, UnitName } from "../../pipeline/units.js";

const WORK: Readonly<Record<UnitName, readonly string[]>> = {
  alu: ["an ALU operation"],
  floatAdder: ["a float addition", "a conversion"],
  multiplier: ["a multiplication"],
  floatDivider: ["a float division"],
  integerDivider: ["an integer division"],
  memory: ["a load"],
};

/** "a multiplication or a load". */
export function workOf(units: readonly Unit[]): string {
  return listed(
    units.flatMap(({ name }) => WORK[name]),
    "or",
  );
}

/** Those of the sentences that apply, as one paragraph. */
export function paragraph(...sentences: readonly (string | false | null | undefined)[]): string {
  return sentences.filter(Boolean).join(" ").replace(/\s+/g, " ");
}
