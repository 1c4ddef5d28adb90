// What a check found, as plain data. It is also the command's JSON, so keys may be added but never changed.
import { disassembleProgram } from "../assembler/disassemble-program.js";
import { counted, listed } from "../common/format.js";
import { spellWord } from "../encoding/disassemble.js";
import { type Tagged, typeOf, type ValueType, WORD_MASK } from "../isa/value.js";
import { isNamedActiveLow } from "./bench/ports.js";
import type { StageResult } from "./campaign.js";
import type { Cause } from "./causes/diagnosis.js";
import type { Finding } from "./investigate.js";
import type { Skip } from "./programs/skips.js";
import type { HazardCost, Speed } from "./speed.js";
import type { CoreModule } from "./structure.js";
import type { Subject } from "./subject.js";
import { type Difference, type FailureKind, memoryAfter } from "./verdict.js";

/** Null stands for a value with x or z bits. */
export interface FinalState {
  readonly registers: readonly ({ readonly type: ValueType; readonly bits: number } | null)[];
  /** Every data word that is not zero, by address. */
  readonly memory: Readonly<Record<number, number | null>>;
}

export interface CheckFailure {
  readonly kind: FailureKind;
  /** The program that this one was shrunk from. */
  readonly foundBy: string;
  readonly words: number;
  /** Assembly, for `assemble` or `tacky asm`. */
  readonly source: string;
  readonly listing: readonly { address: number; bits: number; text: string; executed: boolean }[];
  /** The data memory at the start, by address. */
  readonly data: Readonly<Record<number, number>>;
  readonly halted: boolean;
  readonly cycles: number;
  readonly expected: FinalState;
  /** Null after a hang. */
  readonly actual: FinalState | null;
  readonly differences: readonly Difference[];
  /** Null if no experiment isolated one. */
  readonly cause: Cause | null;
  /** What the experiments showed in that case. */
  readonly clue?: string;
}

export interface CheckReport {
  readonly format: 1;
  readonly passed: boolean;
  /** `timed-out`: nothing failed, but the directed programs were not finished. */
  readonly status: "passed" | "failed" | "timed-out";
  readonly core: { top: string; registers: string; text: string; data: string };
  readonly encoding: string;
  readonly skipped: readonly Skip[];
  readonly stages: readonly Readonly<StageResult>[];
  readonly failures: readonly CheckFailure[];
  /** Null unless the core passed, and could run a workload. */
  readonly speed: Speed | null;
  /** A report of an earlier release has no `hazards`, `files` or `modules`. */
  readonly hazards?: readonly HazardCost[];
  /** Those that were read. */
  readonly files?: readonly { readonly path: string; readonly sha256: string }[];
  readonly modules?: readonly CoreModule[];
  /** What the check had to make up for, or leave out. */
  readonly notes: readonly string[];
}

export function failureOf({ verdict, cause, clue }: Finding): CheckFailure {
  const { test, run, failure = "wrong-state", differences } = verdict;
  const { program, placed, steps } = test;
  const state = run.states.at(-1);
  return {
    kind: failure,
    foundBy: program.name,
    words: program.text.length,
    source: disassembleProgram(program),
    listing: Array.from(placed.values(), ({ address, word }, index) => ({
      address,
      bits: program.text[index].bits,
      text: spellWord(word),
      executed: steps.some((step) => step.address === address),
    })),
    data: Object.fromEntries(program.data.map(({ address, bits }) => [address, bits])),
    halted: run.ending === "halted",
    cycles: run.cycles,
    expected: finalState(test.registers, test.memory),
    actual: state ? finalState(state.registers, memoryAfter(test, state)) : null,
    differences,
    cause,
    ...(clue === undefined ? {} : { clue }),
  };
}

export function notesOn({ compiler, setup, presetRegisters, isolated }: Subject): string[] {
  const { habits, rules, harness, doubts = [] } = setup;
  const { reset, activeLow, tied } = harness.ports;
  const mended = compiler.mended.map(({ text, line }) => `${text} at ${compiler.sources.placeOf(line)}`);
  const presets = [...presetRegisters].sort().map((register) => `$${register}`);
  const notes = [
    ...doubts,
    mended.length > 0 &&
      `A system task lacks its dollar sign, which Icarus refuses: ${listed(mended)}. The check read it as if the sign were there.`,
    ...Array.from(
      tied,
      ([name, level]) => `The input ${name} is neither the clock nor the reset, and was tied to ${level}.`,
    ),
    reset === undefined && "The core has no reset, so each program started from the values at power-up.",
    reset !== undefined &&
      activeLow !== isNamedActiveLow(reset) &&
      `The core ran only with ${reset} as an active-${activeLow ? "low" : "high"} reset.`,
    habits.drain > 0 &&
      `The last result can land ${counted(habits.drain, "cycle")} after halt rises, so the clock ran on for that long.`,
    presets.length > 0 && `The reset leaves ${listed(presets)} other than 0. Each program started with 0 there.`,
    !rules.prefixIsReset && "The reset leaves pre unknown, and not 0. Each program set it before use.",
    rules.filler === "pre" &&
      "No-ops upset this core's accumulators, so programs were padded by repeating the last pre instead.",
    (habits.tag.bit !== 16 || habits.tag.float !== 1) &&
      `A register's tag was read from ${habits.tag.bit ? "its top" : "its lowest"} bit, with ${habits.tag.float} for a float.`,
    harness.unfilled.length > 0 &&
      `Nothing was loaded into ${listed(harness.unfilled)}: the file to read it from is missing.`,
    isolated &&
      "The core keeps state that its reset does not clear, so each program had a simulation of its own, which is slow.",
  ];
  return notes.filter((note) => note !== false);
}

function finalState(registers: readonly (Tagged | null)[], memory: ReadonlyMap<number, number | null>): FinalState {
  return {
    registers: registers.map((value) => (value === null ? null : { type: typeOf(value), bits: value & WORD_MASK })),
    memory: Object.fromEntries([...memory].filter(([, bits]) => bits !== 0)),
  };
}
