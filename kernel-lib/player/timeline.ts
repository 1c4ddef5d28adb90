import type { Program } from "../assembler/program.js";
import { SourceMap } from "../experiment/explanation/source-map.js";
import { DEFAULT_MAX_CYCLES, type Ending } from "../machine/ending.js";
import { Core } from "../pipeline/core.js";
import type { Design } from "../pipeline/design.js";
import { Checkpoint } from "./checkpoint.js";

export interface Spacing {
  /** Cycles between checkpoints at first. When there are too many, every other one goes. */
  readonly interval: number;
  readonly most: number;
}

const SPACING: Spacing = { interval: 16_384, most: 512 };
/** On the way to a cycle, checkpoints are left at distances that shrink by this, for the steps back that follow. */
const APPROACH = 8;
const NEAREST = 32;
const MOST_RECENT = 16;

/** A run that can be entered at any cycle. Runs are deterministic, so that is a replay from the checkpoint before it. */
export class Timeline {
  readonly source: SourceMap;
  /** As far as the run has been explored. Not to be run by others. */
  readonly frontier: Core;
  private interval: number;
  private spaced: Checkpoint[];
  private recent: Checkpoint[] = [];

  constructor(
    program: Program,
    design: Design,
    /** Where a run that has not ended is stopped. */
    public limit: number = DEFAULT_MAX_CYCLES,
    private readonly spacing: Spacing = SPACING,
  ) {
    this.source = new SourceMap(program);
    this.interval = spacing.interval;
    this.spaced = [new Checkpoint(new Core(program, design))];
    // A copy has another hidden class than a new Core, and the model is quickest when it meets only one.
    this.frontier = this.spaced[0].restored();
  }

  /** The cycles explored so far. */
  get length(): number {
    return this.frontier.cycle;
  }

  get explored(): boolean {
    return !this.frontier.machine.running || this.length >= this.limit;
  }

  get checkpoints(): number {
    return this.spaced.length + this.recent.length;
  }

  /** Null until the run is explored. */
  ending(): Ending | null {
    const { frontier } = this;
    return this.explored ? frontier.machine.ending(frontier.nextToComplete(), frontier.cycle) : null;
  }

  exploreTo(cycle: number): void {
    while (!this.explored && this.length < cycle) {
      const due = this.spaced.length * this.interval;
      this.frontier.run(Math.min(cycle, due, this.limit));
      if (this.length === due) this.spaced.push(new Checkpoint(this.frontier));
      if (this.spaced.length <= this.spacing.most) continue;
      this.spaced = this.spaced.filter((_, index) => index % 2 === 0);
      this.interval *= 2;
    }
  }

  /** A pipeline of the caller's own, as it is after `cycle` or at the run's end. */
  coreAt(cycle: number): Core {
    this.exploreTo(cycle);
    const target = Math.max(Math.min(cycle, this.length), 0);
    const nearest = this.recent.reduce(
      (best, other) => (other.cycle <= target && other.cycle > best.cycle ? other : best),
      this.spaced[Math.floor(target / this.interval)],
    );
    const core = nearest.restored();
    for (let left = (target - core.cycle) / APPROACH; left >= NEAREST; left /= APPROACH) {
      core.run(target - Math.floor(left));
      this.recent = [new Checkpoint(core), ...this.recent].slice(0, MOST_RECENT);
    }
    core.run(target);
    return core;
  }
}
