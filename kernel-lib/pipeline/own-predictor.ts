import { InputError, messageOf } from "../common/errors.js";
import { grouped, hex } from "../common/format.js";
import { shown } from "../common/shown.js";
import { WORD_MASK } from "../isa/value.js";
import { NO_ADDRESS } from "../machine/decoded-word.js";
import type { Predictor, PredictorState } from "./predictor.js";

/** A user's predictor in one run, in the target buffer's terms. Nothing that it does or gives is taken on trust. */
export class OwnPredictor {
  private readonly name: string;
  private readonly state: PredictorState;

  constructor(
    predictor: Predictor,
    private readonly clock: { readonly cycle: number },
  ) {
    this.name = predictor.name;
    try {
      this.state = predictor.create();
    } catch (error) {
      throw this.failure(`threw in create(): ${messageOf(error)}`, error);
    }
    if (typeof this.state?.guess !== "function" || typeof this.state.learn !== "function")
      throw this.failure("has a create() that does not return { guess(address), learn(address, target) }.");
  }

  guess(address: number): number {
    let target: unknown;
    try {
      target = this.state.guess(address);
    } catch (error) {
      throw this.failure(`threw in guess(0x${hex(address)}): ${messageOf(error)}`, error);
    }
    if (target === undefined) return NO_ADDRESS;
    if (typeof target === "number" && target === (target & WORD_MASK)) return target & WORD_MASK;
    throw this.failure(
      `guessed ${shown(target)} for the word at 0x${hex(address)}. A guess is an address from 0 to ${WORD_MASK}, or undefined for "not taken".`,
    );
  }

  learn(address: number, jumpedTo: number): void {
    try {
      this.state.learn(address, jumpedTo === NO_ADDRESS ? undefined : jumpedTo);
    } catch (error) {
      throw this.failure(`threw in learn(0x${hex(address)}, …): ${messageOf(error)}`, error);
    }
  }

  private failure(what: string, cause?: unknown): InputError {
    const when = this.clock.cycle === 0 ? "Before cycle 1" : `In cycle ${grouped(this.clock.cycle)}`;
    return Object.assign(new InputError(`${when}, the predictor "${this.name}" ${what}`), { cause });
  }
}
