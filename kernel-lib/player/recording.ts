// A user's predictor is code in a notebook, and stays there. The player gets the guesses that it made in the run.
import type { Program } from "../assembler/program.js";
import { NO_ADDRESS } from "../machine/decoded-word.js";
import { Core } from "../pipeline/core.js";
import type { Design } from "../pipeline/design.js";
import type { Predictor, PredictorState } from "../pipeline/predictor.js";
import type { Recording } from "./session.js";

const MOST_CYCLES = 200_000;

export function recordingOf(program: Program, design: Design, predictor: Predictor): Recording {
  const guesses: number[] = [];
  const create = (): PredictorState => {
    const state = predictor.create();
    return {
      guess(address: number): number | undefined {
        const guess = state.guess(address);
        guesses.push(guess ?? NO_ADDRESS);
        return guess;
      },
      learn: (address, target) => state.learn(address, target),
    };
  };
  const core = new Core(program, { ...design, prediction: { name: predictor.name, create } });
  core.run(MOST_CYCLES);
  return { name: predictor.name, guesses, cycles: core.cycle };
}

/** Its place in the recording is a field, so that checkpoints keep it. */
export function playbackOf({ name, guesses }: Recording): Predictor {
  const create = (): PredictorState & { asked: number } => ({
    asked: 0,
    guess(): number | undefined {
      const guess = guesses[this.asked++];
      return guess === NO_ADDRESS ? undefined : guess;
    },
    learn: () => {},
  });
  return { name, create };
}
