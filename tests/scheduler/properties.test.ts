import fc from "fast-check";
import { test } from "vitest";
import { seeded } from "../support/arbitraries.js";
import { endsInTheSameState, FEW_REFUSALS } from "./same-state.js";

test("random programs end in the same state on random designs, whatever their data", () => {
  fc.assert(endsInTheSameState, { ...seeded(25), ...FEW_REFUSALS });
});
