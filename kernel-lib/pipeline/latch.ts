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

  load(word: DecodedWord, address: number, id: number, guess: number): void {
    this.word = word;
    this.address = address;
    this.id = id;
    this.guess = guess;
  }

  makeBubble(cause: Cause, blamed: Latch, awaited: number = -1, writer: number = NO_ADDRESS): void {
    this.word = NOTHING;
    this.cause = cause;
    this.address = blamed.address;
    this.id = blamed.id;
    this.awaited = awaited;
    this.writer = writer;
  }
}
