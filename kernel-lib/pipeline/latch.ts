import { type DecodedWord, NO_ADDRESS, NOTHING } from "../machine/decoded-word.js";
import { Execution } from "../machine/execution.js";
import { Cause } from "./causes.js";

/** What one stage holds: a word, or a bubble that remembers why it is there. */
export class Latch extends Execution {
  /** Words are numbered as they are fetched. A bubble has the number and address of the word that it is blamed on. */
  id = 0;
  /** Where Fetch was sent behind this word: see jumps.ts. */
  guess: number = NO_ADDRESS;
  cause: Cause = Cause.none;
  /** For a data stall, the register waited for and the address of its writer. Otherwise -1. */
  awaited = -1;
  writer: number = NO_ADDRESS;
  /** Set in Execute. Its lowest byte is the registers whose results will not exist yet at position 1, and so on up. */
  pending = 0;
  /** The latches of the next stage and of the one before. They form a ring, in which Write's is behind Read's. */
  ahead: Latch = this;
  behind: Latch = this;

  /** The registers whose results exist when this word is at a position past Execute. */
  readyAt(position: number): number {
    return this.word.writes & ~(this.pending >> (8 * (position - 1)));
  }

  load(word: DecodedWord, address: number, id: number, guess: number): void {
    this.word = word;
    this.address = address;
    this.id = id;
    this.guess = guess;
  }

  makeBubble(cause: Cause, blamed: Latch, awaited: number = -1, writer: number = NO_ADDRESS): void {
    this.word = NOTHING;
    this.guess = NO_ADDRESS;
    this.cause = cause;
    this.address = blamed.address;
    this.id = blamed.id;
    this.awaited = awaited;
    this.writer = writer;
  }
}

/** Words stay in their latches, and the ring turns: a step then moves one pointer, at any depth. */
export function ringOfLatches(length: number): Latch {
  const latches = Array.from({ length }, () => new Latch());
  latches.forEach((latch, index) => {
    latch.ahead = latches[(index + 1) % length];
    latch.ahead.behind = latch;
  });
  return latches[0];
}
