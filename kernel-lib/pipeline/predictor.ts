import { InputError } from "../common/errors.js";
import { shown } from "../common/shown.js";

export const PREDICTIONS = ["not-taken", "none", "backward-taken", "bimodal"] as const;

/** A predictor's memory, for one run. No target is `undefined`, which means "not taken". */
export interface PredictorState {
  /** Asked in Fetch, which cannot know yet whether the word is a jump. */
  guess(address: number): number | undefined;
  /** Told at the end of the cycle in which a jump is resolved. */
  learn(address: number, target: number | undefined): void;
}

/** A user's own value for the knob `prediction`. */
export interface Predictor {
  readonly name: string;
  /** Called afresh for each run, and for each replay of one. */
  create(): PredictorState;
}

export function isPredictor(value: unknown): value is Predictor {
  return typeof value === "object" && value !== null && "create" in value;
}

/** Makes a value for the knob `prediction` from a name, and a function that gives a fresh `{ guess, learn }`. */
export function definePredictor(definition: Predictor): Predictor {
  const problem = flawIn(definition);
  if (problem) throw new InputError(`Bad predictor: ${problem}`);
  return Object.freeze({ name: definition.name, create: () => definition.create() });
}

export function flawIn(definition: unknown): string | undefined {
  if (typeof definition !== "object" || definition === null) return `give { name, create }, not ${shown(definition)}.`;
  const { name, create } = definition as Partial<Predictor>;
  if (typeof name !== "string" || name.trim() === "") return `its name must be some text, not ${shown(name)}.`;
  if (PREDICTIONS.some((builtIn) => builtIn === name)) return `"${name}" is built in. Choose another name.`;
  if (typeof create === "function") return undefined;
  return `"${name}" needs create, a function that returns { guess(address), learn(address, target) }.`;
}

/** For whatever needs a design's hardware. */
export function refuseOwnPredictor({ prediction }: { readonly prediction: string | Predictor }): void {
  if (!isPredictor(prediction)) return;
  throw new InputError(
    `The predictor "${prediction.name}" is TypeScript and has no Verilog. It works in runs, sweeps and views; for hardware, choose a built-in prediction such as "bimodal".`,
  );
}
