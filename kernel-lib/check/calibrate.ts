// Finds out by experiment how to read a core that is wired up: its tags, how it halts, and what padding it can bear.
import { isDeepStrictEqual } from "node:util";
import type { Habits } from "./bench/batch.js";
import type { Compiler } from "./bench/compiler.js";
import { better, mentions, probe, type Trial, withHabits } from "./probe.js";
import { DATA, program } from "./programs/shorthand.js";
import type { Rules } from "./programs/test-case.js";
import { type Setup, Subject } from "./subject.js";

const LEAST_CYCLES_PER_WORD = 12;

const USUAL_RULES = { filler: "no-op", prefixIsReset: true } as const;

const TAG_LAYOUTS: readonly Habits["tag"][] = [
  { bit: 16, float: 0 },
  { bit: 0, float: 1 },
  { bit: 0, float: 0 },
];

export async function calibrate(compiler: Compiler, wired: Trial): Promise<Subject> {
  let best = wired;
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

/** How long after the halt a result can still land. Any longer would let a core that halts by mistake catch up. */
async function drainOf(subject: Subject): Promise<number> {
  const lastWords = ["ci8 $2, 1", "add $1, st $0", "li $2", "div $1", "mul $1", "cf $0, 2.5 / pad / div $0"];
  const listings = lastWords.map((last) =>
    program("probe", `pad / ci $0, 0xe0 / ci8 $1, 3 / pad / ${last} / sys 0 / ${DATA}`),
  );
  const lags = (await subject.run(subject.testsOf(listings))).map(({ run: { states } }) =>
    states.findIndex((state) => isDeepStrictEqual(state, states.at(-1))),
  );
  return Math.max(0, ...lags);
}

/** The probes assume neither that no-ops are harmless nor that `pre` starts as 0. */
async function relaxedRules(subjectOf: (setup: Setup) => Subject, setup: Setup): Promise<Rules> {
  const subject = subjectOf({ ...setup, rules: { ...setup.rules, ...USUAL_RULES } });
  const accumulators = "pad / pre 0 / pad / ci8 $0, 5 / pad / ci8 $1, 6 / pad / sys 0";
  const [padded, unprefixed] = await subject.try([
    program("probe", accumulators),
    program("probe", "pad / ci8 $2, 5 / pad / sys 0"),
  ]);
  const [repeated] = padded?.failure ? await subjectOf(setup).try([padded.test.listing]) : [];
  return {
    ...setup.rules,
    filler: repeated && !repeated.failure ? "pre" : "no-op",
    prefixIsReset: unprefixed?.failure !== "unknown-values" || (repeated ?? padded)?.failure === "unknown-values",
  };
}
