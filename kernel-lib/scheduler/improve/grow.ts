// Spends the size budget on copies of hot code: each copy saves the jump that led to it.
import type { IntegerOptions } from "../../isa/integer.js";
import { type Block, type Code, effortOf, endOf, jumpTo, roleOf, type Word } from "../code.js";
import type { Costs } from "../costs.js";
import { predecessors, prune, ranks } from "../flow.js";
import { extend, isLoop, lastBranch, runsOff, straighten, throughChance } from "./traces.js";
import { countTrips, type TripCount } from "./trips.js";

/** A word of copied code must save this share of the whole run, and at least LEAST_GAIN cycles. */
const LEAST_SHARE = 0.0002;
const LEAST_GAIN = 0.25;
const MOST_COPIES = 16;
const MOST_TAILS = 8;

export class Growth {
  private readonly price: number;
  /** The word of a taken jump, and its bubbles. */
  private readonly jumpCycles: number;

  constructor(
    private readonly code: Code,
    private budget: number,
    costs: Costs,
    private readonly options: IntegerOptions,
  ) {
    this.price = Math.max(LEAST_SHARE * effortOf(code), LEAST_GAIN);
    this.jumpCycles = 1 + costs.bubbles({ ...jumpTo(code.hub), mnemonic: "jnz8" }, true, true);
  }

  /** Where paths meet, the hot one gets the code from there on to itself. */
  copyTails(): void {
    const heads = this.loopHeads();
    this.copyWhere(MOST_TAILS, (_, next) => !heads.has(next));
  }

  /** A second way round a loop gets a copy of the loop's top, unless that would spoil a known number of trips. */
  copyLoopTops(): void {
    const counted = countTrips(this.code, this.options);
    const rank = ranks(this.code);
    this.copyWhere(1, (block, next) => !counted.has(next) && (rank.get(next) ?? 0) < (rank.get(block) ?? 0));
  }

  /** A loop that tests part of the way round gets its top done once beforehand, and then closes with the test. */
  rotate(): void {
    for (const block of this.hottestFirst().filter(isLoop)) {
      const test = block.words.findLastIndex(([op]) => roleOf(op) === "branch");
      const again = throughChance(block);
      if (test < 0 || lastBranch(block) || test > this.budget || again <= 0.5) continue;
      this.budget -= test;
      const top = block.words.slice(0, test + 1);
      const loop: Block = { ...block, count: block.count * again };
      loop.words = [...block.words.slice(test + 1, -1), ...top, [jumpTo(loop)]];
      block.words = [...top, [jumpTo(loop)]];
      block.count -= loop.count;
      this.code.blocks.push(loop);
    }
  }

  unroll(): void {
    const counted = countTrips(this.code, this.options);
    for (const loop of this.hottestFirst().filter(isLoop)) {
      const count = counted.get(loop);
      const copies = this.copiesOf(loop, count);
      if (copies === 1 && count?.trips !== 1) continue;
      const again = throughChance(loop);
      this.budget -= (copies - 1) * (loop.words.length - 1);
      loop.words = unrolled(loop, copies, count);
      loop.count *= count || again === 1 ? 1 / copies : (1 - again) / (1 - again ** copies);
    }
    straighten(this.code);
  }

  private copiesOf(loop: Block, count: TripCount | undefined): number {
    const size = loop.words.length - 1;
    if (size === 0) return 1;
    const again = throughChance(loop);
    const most = Math.min(MOST_COPIES, 1 + Math.floor(this.budget / size));
    const jumps = (copies: number): number =>
      count || again === 1 ? loop.count / copies : (loop.count * (1 - again) * again ** copies) / (1 - again ** copies);
    const pays = (fewer: number, more: number): boolean =>
      (jumps(fewer) - jumps(more)) * this.jumpCycles >= (more - fewer) * size * this.price;
    let copies = 1;
    while (copies < most && pays(copies, copies + 1)) copies++;
    if (!count) return copies;
    if (count.trips <= Math.min(most, 2 * copies)) return count.trips;
    // With a divisor of the trips, the one test that is left closes the loop.
    for (let divisor = copies; 2 * divisor > copies; divisor--) if (count.trips % divisor === 0) return divisor;
    return copies;
  }

  private copyWhere(most: number, allowed: (block: Block, next: Block) => boolean): void {
    for (const block of this.hottestFirst()) {
      let flow = block.count * throughChance(block);
      for (let copies = 0; copies < most; copies++) {
        const next = endOf(block).target;
        if (!next || next === block || runsOff(next) || !allowed(block, next)) break;
        const size = next.words.length - 1;
        flow = Math.min(flow, next.count);
        if (size > this.budget || flow * this.jumpCycles < size * this.price) break;
        this.budget -= size;
        next.count -= flow;
        flow *= throughChance(next);
        extend(block, next);
      }
    }
    prune(this.code);
    straighten(this.code);
  }

  private hottestFirst(): Block[] {
    return this.code.blocks.filter(({ count }) => count > 0).sort((a, b) => b.count - a.count);
  }

  private loopHeads(): Set<Block> {
    const rank = ranks(this.code);
    const closes = (source: Block, head: Block): boolean =>
      source !== this.code.hub && !endOf(source).targets && (rank.get(source) ?? -1) >= (rank.get(head) ?? 0);
    const heads = [...predecessors(this.code)].filter(([head, sources]) => sources.some((each) => closes(each, head)));
    return new Set(heads.map(([head]) => head));
  }
}

/** With a known number of trips, only the copy that makes the last one needs the test. */
function unrolled(loop: Block, copies: number, count: TripCount | undefined): Word[] {
  const body = loop.words.slice(0, -1);
  const repeated = (words: readonly Word[], times: number): Word[] => new Array(times).fill(words).flat();
  if (!count) return [...repeated(body, copies), [endOf(loop)]];
  const { test, trips } = count;
  const [exit] = body[test];
  const untested = body.toSpliced(test, 1);
  const before = (trips - 1) % copies;
  const upToTest = [...repeated(untested, before), ...body.slice(0, test)];
  if (copies === trips) return [...upToTest, [jumpTo(exit.target as Block, exit.line)]];
  const rest = [...body.slice(test + 1), ...repeated(untested, copies - before - 1)];
  return [...upToTest, [{ ...exit, chance: Math.min(1, copies / trips) }], ...rest, [endOf(loop)]];
}
