import { InputError } from "../../common/errors.js";
import { expandGrids } from "../../experiment/sweep/grid.js";
import { type Design, type DesignRecord, designKey, resolveDesign } from "../../pipeline/design.js";
import { costFinder, entriesIn, userFolder } from "./cache.js";

const ITERATIVE = { divider: "iterative" };
const SHORT = { ...ITERATIVE, encoding: "short" };
const GUESSING = { ...SHORT, prediction: "backward-taken" };
/** The design of the implementor's notes, which weigh it against its neighbours. */
const FAVOURED = { ...SHORT, prediction: "bimodal", stages: 4 };

/** The designs whose measurements come with the library. Each differs from another in a single knob. */
export function shippedDesigns(): Design[] {
  return expandGrids([
    { divider: ["single-cycle", "iterative"] },
    { ...GUESSING, memoryPorts: [2, 1], forwarding: [true, false], stages: [5, 4] },
    { ...SHORT, prediction: "bimodal", stages: [5, 4] },
    { ...GUESSING, memoryStage: "early" },
    { ...SHORT, branchStage: ["execute", "read"] },
    { ...ITERATIVE, encoding: "grouped" },
    { ...GUESSING, forwarding: false, writeThrough: false },
    { ...ITERATIVE, prediction: "none" },
    { ...FAVOURED, divider: "single-cycle" },
    { ...FAVOURED, forwarding: false },
    { ...FAVOURED, memoryPorts: 1 },
    { ...FAVOURED, encoding: "course" },
  ]).map((design) => resolveDesign(design));
}

/** Those with an entry for today's Verilog: the shipped ones, and then the user's. */
export function currentDesigns(): Design[] {
  const own = entriesIn(userFolder()).flatMap(({ design }) => rebuilt(design));
  const distinct = new Map([...shippedDesigns(), ...own].map((design) => [designKey(design), design]));
  return [...distinct.values()].filter(costFinder());
}

/** An entry has only the name of its encoding, which is not enough for one of the user's own. */
function rebuilt(record: DesignRecord): Design[] {
  try {
    return [resolveDesign(record)];
  } catch (error) {
    if (error instanceof InputError) return [];
    throw error;
  }
}
