import { type Habits, type Job, MAX_STRAYS, runBatch } from "./bench/batch.js";
import type { Compiler } from "./bench/compiler.js";
import type { Harness } from "./bench/harness.js";
import { allFinished, lanesOf } from "./lanes.js";
import type { Listing } from "./programs/listing.js";
import { type Rules, type TestCase, testCaseOf } from "./programs/test-case.js";
import { judge, type Verdict } from "./verdict.js";

const MAX_RERUNS = 2;
const SPARE_CYCLES = 100;
/** For a multiplier or a divider that takes a bit in each cycle. */
const SLOW_OPERATION_CYCLES = 64;

export interface Setup {
  readonly harness: Harness;
  readonly habits: Habits;
  readonly rules: Rules;
  /** Beyond this, the core is taken never to halt. */
  readonly maxCyclesPerWord: number;
  /** How many simulations may run at once. */
  readonly processors: number;
  /** What the experiments on its wiring left open. */
  readonly doubts?: readonly string[];
}

/** The core under test, ready to run programs. */
export class Subject {
  readonly presetRegisters = new Set<number>();
  /** Where the core has stored when it should not have. Watching all memory would take longer than the programs. */
  private strays: number[] = [];

  constructor(
    readonly compiler: Compiler,
    readonly setup: Setup,
    /** Give each program a simulation of its own, for a core with state that the harness cannot restore. */
    public isolated: boolean = false,
  ) {}

  /** Those that are fair tests of this core. */
  testsOf(listings: readonly Listing[]): TestCase[] {
    return listings.flatMap((listing) => testCaseOf(listing, this.setup.rules) ?? []);
  }

  /** A hang is the last verdict: the tests after it are not run. */
  async run(tests: readonly TestCase[]): Promise<Verdict[]> {
    const lanes = lanesOf(tests, this.setup.processors, this.isolated);
    const results = await allFinished(lanes.map((lane) => this.runLane(lane)));
    const byTest = new Map(results.flat().map((verdict) => [verdict.test, verdict]));
    const hang = tests.findIndex((test) => byTest.get(test)?.failure === "hangs");
    return tests.slice(0, hang < 0 ? undefined : hang + 1).map((test) => byTest.get(test) as Verdict);
  }

  async runAlone(test: TestCase): Promise<Verdict> {
    return (await this.runTogether([test]))[0];
  }

  /** For each listing, its verdict, or nothing if it is no fair test. */
  async try(listings: readonly Listing[]): Promise<(Verdict | undefined)[]> {
    const tests = this.testsOf(listings);
    const verdicts: Verdict[] = [];
    while (verdicts.length < tests.length) verdicts.push(...(await this.run(tests.slice(verdicts.length))));
    return listings.map((listing) => verdicts.find(({ test }) => test.listing === listing));
  }

  cycleLimit({ steps }: TestCase): number {
    const slow = steps.flatMap(({ operations }) =>
      operations.filter(({ mnemonic }) => mnemonic === "mul" || mnemonic === "div"),
    );
    return SPARE_CYCLES + this.setup.maxCyclesPerWord * steps.length + SLOW_OPERATION_CYCLES * slow.length;
  }

  private async runLane(tests: readonly TestCase[]): Promise<Verdict[]> {
    if (!this.isolated) return this.runTogether(tests);
    const verdicts: Verdict[] = [];
    for (const test of tests) if (verdicts.at(-1)?.failure !== "hangs") verdicts.push(await this.runAlone(test));
    return verdicts;
  }

  private async runTogether(tests: readonly TestCase[]): Promise<Verdict[]> {
    if (tests.length === 0) return [];
    const { harness, habits } = this.setup;
    for (let reruns = 0; ; reruns++) {
      const jobs = tests.map((test) => this.jobOf(test));
      const { runs, strays, presets } = await runBatch(this.compiler, harness, habits, jobs);
      for (const register of presets) this.presetRegisters.add(register);
      if (strays.length === 0 || reruns === MAX_RERUNS) return runs.map((run, index) => judge(tests[index], run));
      this.strays = [...new Set([...strays, ...this.strays])].slice(0, MAX_STRAYS);
    }
  }

  private jobOf(test: TestCase): Job {
    const { program, text, memory, unified } = test;
    const blank = [...this.strays, ...memory.keys()].map((address) => [address, 0] as const);
    const given = program.data.map(({ address, bits }) => [address, bits] as const);
    return { text, data: new Map([...blank, ...given, ...(unified ? text : [])]), maxCycles: this.cycleLimit(test) };
  }
}
