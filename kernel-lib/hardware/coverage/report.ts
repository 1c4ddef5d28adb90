import type { FunctionalCoverage } from "./functional.js";
import type { LineCoverage } from "./lines.js";

/** What a set of programs reaches of a design, and what it misses. */
export interface Coverage extends FunctionalCoverage {
  /** Null unless Verilator has measured it. */
  readonly lines: LineCoverage | null;
}
