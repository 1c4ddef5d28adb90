// Finds out by experiment how to drive a core: which memory is which, how it resets, and how it halts.
import { isDeepStrictEqual } from "node:util";
import type { Habits } from "./bench/batch.js";
import type { Compiler } from "./bench/compiler.js";
import { buildHarness, wordsIn } from "./bench/harness.js";
import type { Storage } from "./bench/storage.js";
import type { TopModule } from "./bench/top-module.js";
import { codeOf } from "./bench/verilog-text.js";
import { spaced } from "./programs/listing.js";
import { DATA, program } from "./programs/shorthand.js";
import type { Rules } from "./programs/test-case.js";
import { type Setup, Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";

/** Shorter than the padding behind a program, which a core that runs on must not get to the end of. */
const MAX_DRAIN = 24;
const PROBE_CYCLES_PER_WORD = 40;
const LEAST_CYCLES_PER_WORD = 12;

const USUAL_RULES = { filler: "no-op", prefixIsReset: true } as const;

const PROBES = [
  "sys 0",
  "ci $2, 0x1235 / sys 0",
  "cf $2, 0x1235 / sys 0",
  "ci $0, 0xe8 / st $0 / sys 0",
  `ci $0, 0xe0 / li $2 / sys 0 / ${DATA}`,
];

const TAG_LAYOUTS: readonly Habits["tag"][] = [
  { bit: 16, float: 0 },
  { bit: 0, float: 1 },
  { bit: 0, float: 0 },
];

export type Intent = Pick<Rules, "encoding" | "skip" | "intDivide" | "rightShift">;

interface Trial {
  readonly setup: Setup;
  readonly verdicts: readonly Verdict[];
  /** A point for each probe that halts, and one more for each that passes. */
  readonly score: number;
  readonly perfect: boolean;
}

export async function calibrate(
  compiler: Compiler,
  top: TopModule,
  choices: readonly Storage[],
  intent: Intent,
): Promise<Subject> {
  let best = await bestWiring(compiler, top, choices, intent);
  if (best.score === 0) {
    // Nothing can be learnt of a core that never halts, so nothing is claimed of it.
    const rules = { ...best.setup.rules, ...USUAL_RULES };
    return new Subject(compiler, { ...withHabits(best.setup, { drain: 0 }), rules });
  }
  const changed = (habits: Partial<Habits>): Promise<Trial> => probe(compiler, withHabits(best.setup, habits));
  for (const tag of TAG_LAYOUTS) if (!best.perfect) best = better(best, await changed({ tag }));
  // A `$finish` that the halt does not need may be a watchdog, set for a shorter program.
  if (mentions(compiler, /\$(finish|stop|fatal)\b/)) best = better(await changed({ finishHalts: false }), best);

  const paces = best.verdicts.filter(({ failure }) => !failure).map(({ run, test }) => run.cycles / test.steps.length);
  const maxCyclesPerWord = Math.max(LEAST_CYCLES_PER_WORD, Math.ceil(3 * (paces.at(-1) ?? 0)));
  const isolated = !(await passesInBatch(compiler, best));
  const subjectOf = (setup: Setup): Subject => new Subject(compiler, setup, isolated);
  const setup = { ...withHabits(best.setup, { drain: await drainOf(subjectOf(best.setup)) }), maxCyclesPerWord };
  return subjectOf({ ...setup, rules: await relaxedRules(subjectOf, setup) });
}

/** Whether the probes that passed alone also pass one after another. */
async function passesInBatch(compiler: Compiler, { setup, verdicts }: Trial): Promise<boolean> {
  const passed = verdicts.filter(({ failure }) => !failure).map(({ test }) => test);
  return (await new Subject(compiler, setup).run(passed)).every(({ failure }) => !failure);
}

async function bestWiring(
  compiler: Compiler,
  top: TopModule,
  choices: readonly Storage[],
  intent: Intent,
): Promise<Trial> {
  const wakesOnReset = mentions(compiler, /@\s*\(?[\w\s,]*\b\w?_?(reset|rst)/i);
  let best: Trial | undefined;
  for (const storage of choices) {
    const { text, data } = storage;
    const sizes = { textWords: wordsIn(text), dataWords: wordsIn(data), unified: text === data };
    const rules: Rules = { ...intent, ...sizes, filler: "pre", prefixIsReset: false };
    const harness = await buildHarness(compiler, top, storage);
    // A core that resets on an edge may run if it is clocked meanwhile. One that resets on a level needs the clock.
    for (const clockedReset of [!wakesOnReset, wakesOnReset]) {
      const habits: Habits = { clockedReset, finishHalts: true, drain: MAX_DRAIN, tag: { bit: 16, float: 1 } };
      const trial = await probe(compiler, { harness, habits, rules, maxCyclesPerWord: PROBE_CYCLES_PER_WORD });
      best = better(best ?? trial, trial);
      if (best.perfect || trial.verdicts.at(-1)?.failure === "hangs") return better(trial, best);
    }
  }
  return best as Trial;
}

async function probe(compiler: Compiler, setup: Setup): Promise<Trial> {
  const subject = new Subject(compiler, setup);
  const verdicts: Verdict[] = [];
  // Each alone, as it is not yet known whether the harness can restore this core.
  for (const test of subject.testsOf(PROBES.map((source) => spaced(program("probe", source))))) {
    const verdict = await subject.runAlone(test);
    verdicts.push(verdict);
    if (verdict.run.ending !== "halted") break;
  }
  const passed = verdicts.filter(({ failure }) => !failure).length;
  const halted = verdicts.filter(({ run }) => run.ending === "halted").length;
  return { setup, verdicts, score: halted + passed, perfect: passed === verdicts.length };
}

/** How long after the halt a result can still land. Any longer would let a core that halts by mistake catch up. */
async function drainOf(subject: Subject): Promise<number> {
  const lastWords = ["ci8 $2, 1", "add $1, st $0", "li $2", "div $1", "mul $1", "cf $0, 2.5 / pad / div $0"];
  const listings = lastWords.map((last) =>
    program("probe", `ci $0, 0xe0 / ci8 $1, 3 / pad / ${last} / sys 0 / ${DATA}`),
  );
  const lags = (await subject.run(subject.testsOf(listings))).map(({ run: { states } }) =>
    states.findIndex((state) => isDeepStrictEqual(state, states.at(-1))),
  );
  return Math.max(0, ...lags);
}

/** The probes assume neither that no-ops are harmless nor that `pre` starts as 0. */
async function relaxedRules(subjectOf: (setup: Setup) => Subject, setup: Setup): Promise<Rules> {
  const subject = subjectOf({ ...setup, rules: { ...setup.rules, ...USUAL_RULES } });
  const accumulators = "pre 0 / pad / ci8 $0, 5 / pad / ci8 $1, 6 / pad / sys 0";
  const [padded, unprefixed] = await subject.try([
    program("probe", accumulators),
    program("probe", "ci8 $2, 5 / pad / sys 0"),
  ]);
  const [repeated] = padded?.failure ? await subjectOf(setup).try([padded.test.listing]) : [];
  return {
    ...setup.rules,
    filler: repeated && !repeated.failure ? "pre" : "no-op",
    prefixIsReset: unprefixed?.failure !== "unknown-values" || (repeated ?? padded)?.failure === "unknown-values",
  };
}

function withHabits(setup: Setup, habits: Partial<Habits>): Setup {
  return { ...setup, habits: { ...setup.habits, ...habits } };
}

/** The first wins a tie. */
function better(first: Trial, second: Trial): Trial {
  return second.score > first.score ? second : first;
}

function mentions({ sources }: Compiler, pattern: RegExp): boolean {
  return sources.all.some(({ text }) => pattern.test(codeOf(text)));
}
