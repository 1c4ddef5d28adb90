// The row of passes that makes one version of a program.
import type { Design } from "../pipeline/design.js";
import { type Code, copyOf } from "./code.js";
import type { Costs } from "./costs.js";
import { type Linked, link } from "./finish/link.js";
import { Growth } from "./improve/grow.js";
import { sweepDead } from "./improve/liveness.js";
import { markFalls, orderBlocks } from "./improve/order.js";
import { simplify } from "./improve/simplify.js";
import { straighten } from "./improve/traces.js";
import { borrowSpare, pack, returnSpare } from "./pack/pack.js";

export interface Recipe {
  /** The words that copies of code may add. */
  readonly budget: number;
  /** Whether to use registers that the program leaves at 0, at the price of clearing them again. */
  readonly borrows: boolean;
  /** Whether the blocks keep to the order of the source. */
  readonly onward?: boolean;
}

export interface Version extends Linked {
  readonly code: Code;
}

export function improved(
  original: Code,
  { budget, borrows, onward = false }: Recipe,
  design: Design,
  costs: Costs,
): Version {
  const code = copyOf(original);
  const tidy = (): void => {
    simplify(code, design);
    sweepDead(code);
    straighten(code);
  };
  straighten(code);
  tidy();
  const growth = new Growth(code, budget, costs, design);
  growth.copyTails();
  tidy();
  growth.copyLoopTops();
  growth.rotate();
  growth.unroll();
  tidy();
  // Blocks have been joined, so their values must be numbered afresh.
  simplify(code, design);
  const spare = borrows ? borrowSpare(code) : 0;
  const liveAfter = sweepDead(code);
  orderBlocks(code, costs, onward);
  markFalls(code);
  pack(code, liveAfter, costs, design.encoding, spare);
  returnSpare(code, spare);
  return { code, ...link(code, costs, design.encoding) };
}

/** The words as they are, with only the no-ops that the design needs. */
export function padded(original: Code, design: Design, costs: Costs): Version {
  const code = copyOf(original);
  markFalls(code);
  return { code, ...link(code, costs, design.encoding) };
}
