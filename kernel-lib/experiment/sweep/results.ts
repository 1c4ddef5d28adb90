import type { Encoding } from "../../encoding/encoding.js";
import type { DesignRecord } from "../../pipeline/design.js";
import type { KnobName } from "../../pipeline/knobs.js";
import type { Measurement } from "./job.js";

export interface SweptDesign {
  /** Names the knobs that vary in the sweep, and is unique in it. */
  readonly label: string;
  readonly design: DesignRecord;
}

/** One program on one design. */
export interface SweepRun extends SweptDesign, Measurement {
  readonly program: string;
  /** The size of the program's text, as it was prepared for the design. */
  readonly codeWords: number;
}

/** A program that could not be prepared for some designs, and so has no runs on them. */
export interface SweepFailure {
  readonly program: string;
  readonly encoding: string;
  readonly message: string;
  /** Their labels, where it was compiled or scheduled for each. Otherwise they are all those of the encoding. */
  readonly designs?: readonly string[];
}

export interface SweepResults {
  readonly programs: readonly string[];
  readonly designs: readonly SweptDesign[];
  /** Those that the designs name. */
  readonly encodings: readonly Encoding[];
  /** The knobs that vary. */
  readonly knobs: readonly KnobName[];
  /** By program, then in the designs' order. */
  readonly runs: readonly SweepRun[];
  readonly failures: readonly SweepFailure[];
  /** What the assembler warned of only when it put a program into a design's encoding, and the scheduler's notes. */
  readonly warnings: readonly string[];
}

/** Only a run that halted with the right results counts in a mean or a comparison. */
export function isComplete({ status, diverged }: Measurement): boolean {
  return status === "halted" && !diverged;
}

/** What to print beside the figures of a run that is not complete. */
export function shortfall({ status, diverged }: Measurement): string | undefined {
  if (diverged) return "wrong results";
  return status === "halted" ? undefined : status;
}
