import { grouped } from "../../common/format.js";
import { LONGEST_RUN } from "../session.js";
import { type Hit, nearestHit, SLICE, type Stops, search } from "../stops.js";
import type { Timeline } from "../timeline.js";

/** Work is done in turns this long, between which the page answers. */
const TURN_MILLISECONDS = 25;

/** Where the player is in its runs, and how it is moving. Nothing here works for longer than a turn. */
export class Playback {
  timelines: readonly Timeline[] = [];
  /** Cycles in a second. */
  speed = 2;
  /** Why it stopped where it is. */
  remark = "";
  /** It may lie beyond what has been explored so far. */
  wanted = 1;
  private searching: { readonly pending: Generator<number, Hit | null>; readonly direction: 1 | -1 } | undefined;
  private playing: { since: number; readonly stops: Stops } | undefined;
  private turnIsDue = false;

  constructor(private readonly onChange: () => void) {}

  get length(): number {
    return Math.max(1, ...this.timelines.map(({ length }) => length));
  }

  get explored(): boolean {
    return this.timelines.every(({ explored }) => explored);
  }

  get cycle(): number {
    return Math.min(this.wanted, this.length);
  }

  get moving(): boolean {
    return Boolean(this.searching ?? this.playing);
  }

  load(timelines: readonly Timeline[], cycle: number): void {
    this.timelines = timelines;
    for (const timeline of timelines) timeline.exploreTo(SLICE);
    this.goTo(cycle);
  }

  /** Stops whatever it is doing. */
  goTo(cycle: number, remark: string = ""): void {
    [this.searching, this.playing] = [undefined, undefined];
    this.wanted = Math.min(Math.max(cycle, 1), LONGEST_RUN);
    this.remark = remark;
    this.changed();
  }

  /** From the start, if it is at the end. */
  play(stops: Stops): void {
    this.goTo(this.explored && this.cycle === this.length ? 1 : this.cycle);
    this.playing = { since: performance.now(), stops };
    this.changed();
  }

  runTo(stops: Stops, direction: 1 | -1): void {
    this.goTo(this.cycle);
    this.searching = { pending: search(this.timelines, stops, this.cycle, direction), direction };
    this.work();
  }

  /** For runs that were stopped at their limit. */
  raiseLimits(timelines: readonly Timeline[]): void {
    for (const timeline of timelines) timeline.limit = Math.min(10 * timeline.limit, LONGEST_RUN);
    this.changed();
  }

  private changed(): void {
    this.onChange();
    if (this.turnIsDue || (this.explored && !this.moving)) return;
    this.turnIsDue = true;
    setTimeout(
      () => {
        this.turnIsDue = false;
        this.work();
      },
      this.explored && this.playing ? TURN_MILLISECONDS : 0,
    );
  }

  private work(): void {
    const end = performance.now() + TURN_MILLISECONDS;
    if (this.playing) this.advance(this.playing);
    while (performance.now() < end && (this.searching || !this.explored)) {
      if (this.searching) this.searchOn(this.searching);
      else for (const timeline of this.timelines) timeline.exploreTo(timeline.length + SLICE);
    }
    this.changed();
  }

  private advance(playing: NonNullable<Playback["playing"]>): void {
    const due = Math.floor(((performance.now() - playing.since) * this.speed) / 1000);
    if (due === 0) return;
    playing.since += (1000 * due) / this.speed;
    // A tab in the background is woken seldom, and should not leap ahead.
    const cycles = Math.min(due, Math.ceil(this.speed / 10));
    const hit = nearestHit(this.timelines, playing.stops, { after: this.cycle, upTo: this.cycle + cycles }, 1);
    this.wanted = this.cycle + cycles;
    if (hit) this.stopAt(hit);
    else if (this.explored && this.wanted >= this.length) this.goTo(this.length);
  }

  private searchOn({ pending, direction }: NonNullable<Playback["searching"]>): void {
    const { done, value } = pending.next();
    if (!done) this.wanted = value;
    else if (value) this.stopAt(value);
    else if (direction > 0) this.goTo(this.length, "Ran to the end without a stop.");
    else this.goTo(1, "Ran back to the start without a stop.");
  }

  private stopAt({ cycle, side, reason }: Hit): void {
    const design = this.timelines.length > 1 ? ` of design ${"AB"[side]}` : "";
    this.goTo(cycle, `Stopped in cycle ${grouped(cycle)}${design}, at ${reason}.`);
  }
}
