import type { z } from "zod";
import { InputError } from "../common/errors.js";
import { didYouMean } from "../common/suggest.js";
import { validate } from "../common/validate.js";
import { resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import type { Loosely } from "./knob.js";
import { describeKnob, designSchema, KNOB_NAMES, type KnobName, type KnobValue } from "./knobs.js";
import { hasEffect, normalised } from "./normalise.js";
import type { PREDICTIONS, Predictor } from "./predictor.js";

/** A design as users write it. A knob that is left out takes its default, and the encoding is then the program's. */
export type DesignOptions = Partial<z.input<typeof designSchema>>;

/** Checked and normalised, but still open to any program's encoding. */
export type ParsedDesign = Readonly<z.output<typeof designSchema>>;

/** Every knob set. Two designs that are the same machine have the same values. */
export type Design = ParsedDesign & { readonly encoding: Encoding };

/**
 * A design as users' code is given it. Such code may pick from a table by `prediction`, which TypeScript refuses for
 * anything that could be an object. So the type has only the built-in rules, though a predictor of their own comes back.
 */
export type GivenDesign = Omit<Design, "prediction"> & { readonly prediction: (typeof PREDICTIONS)[number] };

/** A design as JSON and tables give it, with the encoding and a user's predictor by name. */
export type DesignRecord = Omit<ParsedDesign, "encoding" | "prediction"> & {
  readonly prediction: Loosely<(typeof PREDICTIONS)[number]>;
  readonly encoding: string;
};

/** What a design and its record have in common. */
export type Settings = Omit<ParsedDesign, "encoding" | "prediction"> & { readonly prediction: string | Predictor };

export { hasEffect, normalised };

/** The course's memory takes this long. */
const USUAL_MEMORY_DELAY = 4;

export function checkKnobNames(options: unknown): asserts options is Partial<Record<KnobName, unknown>> {
  if (typeof options !== "object" || options === null || Array.isArray(options)) {
    throw new InputError('A design is an object of knobs, such as {"stages": 4, "forwarding": false}.');
  }
  const unknown = Object.keys(options).filter((name) => !KNOB_NAMES.includes(name as KnobName));
  if (unknown.length === 0) return;
  const problems = unknown.map((name) => `There is no knob "${name}".${didYouMean(name, KNOB_NAMES)}`);
  throw new InputError(`${problems.join(" ")} The knobs are ${KNOB_NAMES.join(", ")}.`);
}

export function parseDesign(options: unknown = {}): ParsedDesign {
  checkKnobNames(options);
  const design = validate(designSchema, options, "Bad design");
  const needsDelay = options.memoryDelay === undefined && design.dataCacheWords + design.textCacheWords > 0;
  return normalised(needsDelay ? { ...design, memoryDelay: USUAL_MEMORY_DELAY } : design);
}

/** `encoding` applies where the options name none. */
export function resolveDesign(options: unknown = {}, encoding: Encoding = resolveEncoding("course")): Design {
  return withEncoding(parseDesign(options), encoding);
}

export function withEncoding(design: ParsedDesign, fallback: Encoding): Design {
  return { ...design, encoding: design.encoding ?? fallback };
}

export function recordOf(design: Design): DesignRecord {
  return { ...design, prediction: String(valueIn(design, "prediction")), encoding: design.encoding.name };
}

/** Equal for equal machines, provided that encodings and predictors have names of their own. */
export function designKey(design: Design | DesignRecord): string {
  return KNOB_NAMES.map((knob) => valueIn(design, knob)).join();
}

/** The knobs on which some of the designs differ. The one port that comes with slow memory is nobody's choice. */
export function varyingKnobs(designs: readonly DesignRecord[]): KnobName[] {
  return KNOB_NAMES.filter((knob) => {
    const chosen = knob === "memoryPorts" ? designs.filter((design) => hasEffect(knob, design)) : designs;
    return chosen.some((design) => valueIn(design, knob) !== valueIn(chosen[0], knob));
  });
}

/** "4 stages, no forwarding". Without `knobs`: the depth, forwarding, and whatever is not at its default. */
export function designLabel(design: DesignRecord, knobs: readonly KnobName[] = []): string {
  const notable = (knob: KnobName): boolean =>
    knob === "stages" || knob === "forwarding" || valueIn(design, knob) !== describeKnob(knob).values[0];
  const named = knobs.filter((knob) => hasEffect(knob, design));
  return (named.length > 0 ? named : KNOB_NAMES.filter((knob) => notable(knob) && hasEffect(knob, design)))
    .map((knob) => describeKnob(knob).label(valueIn(design, knob)))
    .join(", ");
}

/** A record that was stored before a knob existed has the knob's default. */
function valueIn(design: Design | DesignRecord, knob: KnobName): KnobValue {
  const value = design[knob] ?? describeKnob(knob).values[0];
  return typeof value === "object" ? value.name : value;
}
