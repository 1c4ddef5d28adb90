import type { StallCause } from "../pipeline/causes.js";

/** One colour for each cause, wherever it appears. From Paul Tol's schemes for colour-blind readers. */
export const CAUSE_COLOURS: Readonly<Record<StallCause, string>> = {
  readAfterWrite: "#cc6677",
  loadUse: "#882255",
  divideUse: "#aa4499",
  jumpOperand: "#ddcc77",
  takenJump: "#88ccee",
  wrongGuess: "#332288",
  waitingForJump: "#44aa99",
  divider: "#999933",
  memoryPort: "#117733",
};
