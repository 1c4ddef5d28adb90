// The makings of a knob: a schema that checks a value, with a description beside it.
import { z } from "zod";
import { InputError, messageOf } from "../common/errors.js";
import { listed } from "../common/format.js";
import { shown } from "../common/shown.js";

export type KnobValue = string | number | boolean;

export interface KnobInfo {
  /** The default comes first. */
  readonly values: readonly KnobValue[];
  /** As many of them as suit a menu. */
  readonly choices: readonly KnobValue[];
  /** All of them, in words. */
  readonly accepts: string;
  readonly help: string;
  /** A few words for a value, as in a chart's legend. */
  label(value: KnobValue): string;
}

/** Editors offer the values, and yet a variable that is any number or string fits. Running checks it. */
export type Loosely<Value> =
  Value | (Value extends number ? number & {} : never) | (Value extends string ? string & {} : never);

export type Knob<Value, Given = Value> = z.ZodType<Value, Loosely<Given> | undefined> & { readonly info: KnobInfo };

type Description = Pick<KnobInfo, "help" | "label"> & Partial<KnobInfo>;

export function knob<const Values extends readonly KnobValue[]>(
  values: Values,
  description: Description,
): Knob<Values[number]> {
  const info = infoOn(values, description);
  return checkedBy(info, (given) => (given === undefined ? values[0] : oneOf(values, info, given)));
}

export function infoOn(values: readonly KnobValue[], description: Description): KnobInfo {
  return { values, choices: values, accepts: listed(values.map(shown), "or"), ...description };
}

/** `resolve` is also asked for the default, with undefined. It throws to refuse a value. */
export function checkedBy<Value, Given>(info: KnobInfo, resolve: (given: unknown) => Value): Knob<Value, Given> {
  const schema = z
    .custom<Loosely<Given>>()
    .optional()
    .transform((given, context) => {
      try {
        return resolve(given);
      } catch (error) {
        context.addIssue(messageOf(error));
        return z.NEVER;
      }
    });
  return Object.assign(schema, { info });
}

export function oneOf<Value>(values: readonly Value[], { accepts }: KnobInfo, given: unknown): Value {
  const value = values.find((each) => each === given);
  if (value !== undefined) return value;
  const culprit = Array.isArray(given) ? "a list (only a sweep takes several values)" : shown(given);
  throw new InputError(`must be ${accepts}, not ${culprit}.`);
}
