import { InputError } from "../../common/errors.js";
import { expandGrids } from "../../experiment/sweep/grid.js";
import { type Design, type DesignRecord, designKey, resolveDesign } from "../../pipeline/design.js";
import { costFinder, entriesIn, userFolder } from "./cache.js";

const ITERATIVE = { divider: "iterative" };
const SHORT = { ...ITERATIVE, encoding: "short" };
const GUESSING = { ...SHORT, prediction: "backward-taken" };
const PREDICTING = { ...SHORT, prediction: "bimodal", stages: 4 };
/** The fastest design, which the implementor's notes weigh against its neighbours. */
const FAVOURED = { ...PREDICTING, floatAddCycles: 2, multiplyCycles: 2 };

/** With arithmetic of one cycle, as by default. */
const PLAIN = [
  { divider: ["single-cycle", "iterative"] },
  { forwarding: false },
  { stages: 4, forwarding: [true, false] },
  { ...GUESSING, memoryPorts: [2, 1], forwarding: [true, false], stages: [5, 4] },
  { ...PREDICTING, stages: [5, 4] },
  { ...GUESSING, memoryStage: "early" },
  { ...SHORT, branchStage: ["execute", "read"] },
  { ...ITERATIVE, encoding: "grouped" },
  { ...GUESSING, forwarding: false, writeThrough: false },
  { ...ITERATIVE, prediction: "none" },
  { ...PREDICTING, divider: "single-cycle" },
  { ...PREDICTING, forwarding: false },
  { ...PREDICTING, memoryPorts: 1 },
  { ...PREDICTING, encoding: "course" },
];

const CHANGES_TO_FAVOURED = [
  { stages: [4, 5, 6], memoryStage: "early" },
  { stages: 5, memoryStage: "late" },
  { floatAddCycles: 3, multiplyCycles: 3 },
  { forwarding: false },
  { bypass: "accumulator" },
  { memoryPorts: 1 },
  { prediction: ["none", "not-taken", "backward-taken"] },
  { prediction: "not-taken", branchStage: "read" },
  { divider: "single-cycle" },
  { encoding: ["course", "grouped"] },
  { dataCacheWords: 64, ways: [1, 2] },
  { dataCacheWords: 64, textCacheWords: 64 },
];

/** The designs whose measurements come with the library. Most differ from another in a single knob. */
export function shippedDesigns(): Design[] {
  const grids = [...PLAIN, ...CHANGES_TO_FAVOURED.map((change) => ({ ...FAVOURED, ...change }))];
  return expandGrids(grids).map((design) => resolveDesign(design));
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
