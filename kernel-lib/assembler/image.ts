import { grouped, hex } from "../common/format.js";
import { MEMORY_WORDS } from "../isa/value.js";
import { Problem, type Report } from "./diagnostics.js";
import type { LoadedWord } from "./program.js";
import type { Placement, Segment } from "./statement.js";

/** The two memories as a program fills them. */
export class Image {
  /** In source order. */
  readonly words: Record<Segment, LoadedWord[]> = { text: [], data: [] };
  /** The line that gave each word, or 0. */
  private readonly owners: Record<Segment, Int32Array> = {
    text: new Int32Array(MEMORY_WORDS),
    data: new Int32Array(MEMORY_WORDS),
  };
  /** Where the last refused statement of each segment ended: a run of them is one mistake. */
  private readonly refusedUpTo: Partial<Record<Segment, number>> = {};

  constructor(private readonly report: Report) {}

  /** Claims a statement's addresses, or reports why it cannot have them. */
  reserve(placement: Placement): boolean {
    const { segment, address, size, line } = placement;
    const obstacle = this.obstacleTo(placement);
    if (obstacle === undefined) {
      this.owners[segment].fill(line, address, address + size);
      return true;
    }
    if (this.refusedUpTo[segment] !== address) this.report.error(line, obstacle);
    this.refusedUpTo[segment] = address + size;
    return false;
  }

  sorted(segment: Segment): LoadedWord[] {
    return this.words[segment].sort((a, b) => a.address - b.address);
  }

  private obstacleTo({ segment, address, size, statement: { column } }: Placement): Problem | undefined {
    if (size > 0 && address + size > MEMORY_WORDS)
      return new Problem(
        column,
        `This runs past the end of ${segment} memory, which holds ${grouped(MEMORY_WORDS)} words.`,
      );
    for (let taken = address; taken < address + size; taken++) {
      const owner = this.owners[segment][taken];
      if (!owner) continue;
      const message = `This overlaps line ${owner}, at ${segment} address 0x${hex(taken)}.`;
      return new Problem(column, message, "Move one of them with its .origin.");
    }
    return undefined;
  }
}
