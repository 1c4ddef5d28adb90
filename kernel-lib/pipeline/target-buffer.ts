import { NO_ADDRESS } from "../machine/decoded-word.js";

const WEAKLY_TAKEN = 2;
const STRONGLY_TAKEN = 3;

/**
 * The bimodal predictor: direct-mapped, tagged with the whole address, with a 2-bit counter and a target in each entry.
 *
 * An update changes a later guess only if the jump was itself guessed wrongly, and then every younger word is fetched
 * again. So the guesses are those of a predictor that learns at once, whatever the pipeline's timing.
 */
export class TargetBuffer {
  private readonly indexMask: number;
  private readonly tags: Int32Array;
  private readonly targets: Int32Array;
  private readonly counters: Uint8Array;

  constructor(entries: number) {
    this.indexMask = entries - 1;
    this.tags = new Int32Array(entries).fill(NO_ADDRESS);
    this.targets = new Int32Array(entries);
    this.counters = new Uint8Array(entries);
  }

  /** A target, or NO_ADDRESS for "not taken". */
  guess(address: number): number {
    const index = address & this.indexMask;
    return this.tags[index] === address && this.counters[index] >= WEAKLY_TAKEN ? this.targets[index] : NO_ADDRESS;
  }

  /** Those in use. */
  entries(): { index: number; address: number; target: number; counter: number }[] {
    return [...this.tags].flatMap((address, index) =>
      address === NO_ADDRESS ? [] : { index, address, target: this.targets[index], counter: this.counters[index] },
    );
  }

  learn(address: number, jumpedTo: number): void {
    const { tags, counters } = this;
    const index = address & this.indexMask;
    const known = tags[index] === address;
    if (jumpedTo !== NO_ADDRESS) {
      counters[index] = known ? Math.min(counters[index] + 1, STRONGLY_TAKEN) : WEAKLY_TAKEN;
      tags[index] = address;
      this.targets[index] = jumpedTo;
    } else if (known && counters[index] > 0) {
      counters[index]--;
    }
  }
}
