import { assemble } from "../../assembler/assemble.js";
import { runOnReference } from "../../machine/reference.js";
import { buildWorkload, DEFINITIONS, SUITE_NAMES, wrongResults } from "../../workloads/suite.js";
import { type Listing, listingFrom } from "./listing.js";
import { dialectOf } from "./random-tests.js";
import type { Rules } from "./test-case.js";

/** Icarus manages some thousands of cycles a second. */
const SCALE = 1 / 20;
const BEHIND_TEXT = 0x200;

/** The suite at small sizes. In a unified memory the data moves, and workloads that need it at address 0 drop out. */
export function workloadTests(rules: Rules): Listing[] {
  const encoding = dialectOf(rules);
  return SUITE_NAMES.flatMap((name) => {
    const size = Math.ceil(DEFINITIONS[name].defaultSize * SCALE);
    const { program, expected } = buildWorkload(name, { size, encoding });
    if (!rules.unified) return listingFrom(program);
    const moved = assemble(`.data\n.origin ${BEHIND_TEXT}\n.text\n${program.source}`, { name: program.name, encoding });
    return wrongResults(runOnReference(moved, rules, 100_000), expected).length === 0 ? listingFrom(moved) : [];
  });
}
