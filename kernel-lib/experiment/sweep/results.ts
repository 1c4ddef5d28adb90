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
  /** The size of the program's text in the design's encoding. */
  readonly codeWords: number;
}

/** A program that could not be put into an encoding, and so has no runs in it. */
export interface SweepFailure {
  readonly program: string;
  readonly encoding: string;
  readonly message: string;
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
  /** What the assembler warned of only when it put a program into a design's encoding. */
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
