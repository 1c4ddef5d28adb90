// A few of the simplest programs, whose score tells a right guess about a core from a wrong one.
import type { Habits } from "./bench/batch.js";
import type { Compiler } from "./bench/compiler.js";
import { spaced } from "./programs/listing.js";
import { DATA, program } from "./programs/shorthand.js";
import { type Setup, Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";
import { codeOf } from "./verilog/text.js";

/** Most start with padding, so that a core which gets its first word wrong can still be told. */
const PROBES = [
  "pad / sys 0",
  "ci $2, 0x1235 / sys 0",
  "pad / cf $2, 0x1235 / sys 0",
  "pad / ci $2, 0x1235 / ci $0, 0xe8 / st $0 / sys 0",
  `pad / ci $0, 0xe0 / li $2 / sys 0 / ${DATA}`,
];

export interface Trial {
  readonly setup: Setup;
  readonly verdicts: readonly Verdict[];
  /** A point for each probe that halts, and one more for each that passes. */
  readonly score: number;
  readonly perfect: boolean;
}

export async function probe(compiler: Compiler, setup: Setup): Promise<Trial> {
  // Each alone, as it is not yet known whether the harness can restore this core.
  const subject = new Subject(compiler, setup, true);
  const [first, ...rest] = subject.testsOf(PROBES.map((source) => spaced(program("probe", source))));
  const verdicts = [await subject.runAlone(first)];
  if (verdicts[0].run.ending === "halted") verdicts.push(...(await subject.run(rest)));
  const passed = verdicts.filter(({ failure }) => !failure).length;
  const halted = verdicts.filter(({ run }) => run.ending === "halted").length;
  return { setup, verdicts, score: halted + passed, perfect: passed === verdicts.length };
}

export function withHabits(setup: Setup, habits: Partial<Habits>): Setup {
  return { ...setup, habits: { ...setup.habits, ...habits } };
}

/** The first wins a tie. */
export function better(first: Trial, second: Trial): Trial {
  return second.score > first.score ? second : first;
}

export function mentions({ text }: Compiler, pattern: RegExp): boolean {
  return pattern.test(codeOf(text));
}
