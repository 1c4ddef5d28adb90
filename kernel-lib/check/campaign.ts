// Runs the programs stage by stage, from the simplest, and stops at each new kind of failure to investigate it.
import { OutOfTime } from "./bench/deadline.js";
import { type Finding, investigate } from "./investigate.js";
import type { Listing } from "./programs/listing.js";
import type { TestCase } from "./programs/test-case.js";
import type { Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";

/** Batches grow while all goes well: starting Icarus takes time, but so does running on after a failure. */
const FIRST_BATCH = 32;
const LARGEST_BATCH = 256;

export interface StageResult {
  readonly name: string;
  passed: number;
  failed: number;
  /** Not run, as they could fail for a reason that was already found. */
  setAside: number;
  /** Not run, as time was short or enough had been found. */
  notRun: number;
}

export class Campaign {
  readonly findings: Finding[] = [];
  readonly stages: StageResult[] = [];
  outOfTime = false;
  private batchSize = FIRST_BATCH;
  /** Totals over the batches without a failure. */
  private readonly pace = { seconds: 0, programs: 0 };

  constructor(
    private readonly subject: Subject,
    private readonly maxFindings: number,
  ) {}

  get stopped(): boolean {
    return this.outOfTime || this.findings.length >= this.maxFindings;
  }

  /**
   * Resolves to the verdicts of the programs that passed. On a core too slow to run them all in `seconds`, it runs an
   * even sample, so that the later stages get their turn.
   */
  async runStage(name: string, listings: readonly Listing[], seconds: number = Infinity): Promise<Verdict[]> {
    let waiting = this.subject.testsOf(listings);
    const stage: StageResult = { name, passed: 0, failed: 0, setAside: 0, notRun: waiting.length };
    this.stages.push(stage);
    const passes: Verdict[] = [];
    const allowance = this.pace.seconds + seconds;
    try {
      while (waiting.length > 0 && !this.stopped) {
        const fresh = waiting.flatMap((test) => this.clearOfKnown(test) ?? []);
        stage.setAside += waiting.length - fresh.length;
        const affordable = this.sample(fresh, allowance - this.pace.seconds);
        const verdicts = await this.runBatch(affordable);
        const failures = verdicts.filter(({ failure }) => failure);
        passes.push(...verdicts.filter(({ failure }) => !failure));
        [stage.passed, stage.failed] = [passes.length, stage.failed + failures.length];
        waiting = affordable.slice(verdicts.length);
        await this.investigate(failures);
      }
    } catch (error) {
      if (!(error instanceof OutOfTime)) throw error;
      this.outOfTime = true;
    }
    stage.notRun -= stage.passed + stage.failed + stage.setAside;
    return passes;
  }

  private isKnown(test: TestCase): boolean {
    return this.findings.some(({ covers }) => covers(test));
  }

  private clearOfKnown(test: TestCase): TestCase | undefined {
    let clear: TestCase | undefined = test;
    for (const { covers, detour } of this.findings)
      if (clear && detour && covers(clear)) [clear] = this.subject.testsOf([detour(clear.listing)]);
    return clear && !this.isKnown(clear) ? clear : undefined;
  }

  private sample(tests: TestCase[], seconds: number): TestCase[] {
    if (this.pace.programs === 0) return tests;
    const count = Math.max(0, Math.floor((seconds * this.pace.programs) / this.pace.seconds));
    if (count >= tests.length) return tests;
    return Array.from({ length: count }, (_, index) => tests[Math.floor((index * tests.length) / count)]);
  }

  /** Runs the first few. A failure counts only if it also happens in a simulation of its own. */
  private async runBatch(tests: readonly TestCase[]): Promise<Verdict[]> {
    const { subject, pace } = this;
    const before = subject.compiler.deadline.secondsLeft;
    const verdicts = await subject.run(tests.slice(0, subject.isolated ? FIRST_BATCH : this.batchSize));
    const first = verdicts.find(({ failure }) => failure);
    if (!first) {
      pace.seconds += before - subject.compiler.deadline.secondsLeft;
      pace.programs += verdicts.length;
    }
    this.batchSize = first ? FIRST_BATCH : Math.min(2 * this.batchSize, LARGEST_BATCH);
    if (!first || subject.isolated || (await subject.runAlone(first.test)).failure) return verdicts;
    subject.isolated = true;
    return this.runBatch(tests);
  }

  private async investigate(failures: readonly Verdict[]): Promise<void> {
    for (const failure of failures) {
      if (this.isKnown(failure.test) || this.stopped) continue;
      this.findings.push(await investigate(this.subject, failure, (test) => this.clearOfKnown(test)));
      if (this.subject.compiler.deadline.secondsLeft <= 0) throw new OutOfTime();
    }
  }
}
