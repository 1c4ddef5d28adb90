import type { z } from "zod";
import { InputError } from "../common/errors.js";
import { didYouMean } from "../common/suggest.js";
import { validate } from "../common/validate.js";
import { resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import { describeKnob, designSchema, KNOB_NAMES, type KnobName, type KnobValue } from "./knobs.js";

/** A design as users write it. A knob that is left out takes its default, and the encoding is then the program's. */
export type DesignOptions = Partial<z.input<typeof designSchema>>;

/** Checked and normalised, but still open to any program's encoding. */
export type ParsedDesign = Readonly<z.output<typeof designSchema>>;

/** Every knob set. Two designs that are the same machine have the same values. */
export type Design = ParsedDesign & { readonly encoding: Encoding };

/** A design as JSON and tables give it, with the encoding by name. */
export type DesignRecord = Omit<ParsedDesign, "encoding"> & { readonly encoding: string };

/** Whether a knob's value changes the machine. Where it does not, it goes back to its default. */
export function hasEffect(knob: KnobName, design: Omit<ParsedDesign, "encoding">): boolean {
  if (knob === "writeThrough") return !design.forwarding;
  if (knob === "memoryStage") return design.stages === 5;
  if (knob === "predictorEntries") return design.prediction === "bimodal";
  // A guess made in Read is of no use to a jump that is resolved there.
  if (knob === "prediction") return design.prediction !== "backward-taken" || design.branchStage === "execute";
  return true;
}

export function normalised<Knobs extends Omit<ParsedDesign, "encoding">>(design: Knobs): Knobs {
  const idle = KNOB_NAMES.filter((knob) => !hasEffect(knob, design));
  return { ...design, ...Object.fromEntries(idle.map((knob) => [knob, describeKnob(knob).values[0]])) };
}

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
  return normalised(validate(designSchema, options, "Bad design"));
}

/** `encoding` applies where the options name none. */
export function resolveDesign(options: unknown = {}, encoding: Encoding = resolveEncoding("course")): Design {
  return withEncoding(parseDesign(options), encoding);
}

export function withEncoding(design: ParsedDesign, fallback: Encoding): Design {
  return { ...design, encoding: design.encoding ?? fallback };
}

export function recordOf(design: Design): DesignRecord {
  return { ...design, encoding: design.encoding.name };
}

/** Equal for equal machines, provided that encodings have names of their own. */
export function designKey(design: Design | DesignRecord): string {
  return KNOB_NAMES.map((knob) => {
    const value = design[knob];
    return typeof value === "object" ? value.name : value;
  }).join();
}

/** The knobs on which some of the designs differ. */
export function varyingKnobs(designs: readonly DesignRecord[]): KnobName[] {
  return KNOB_NAMES.filter((knob) => designs.some((design) => design[knob] !== designs[0][knob]));
}

/** "4 stages, no forwarding". Without `knobs`: the depth, forwarding, and whatever is not at its default. */
export function designLabel(design: DesignRecord, knobs: readonly KnobName[] = []): string {
  const notable = (knob: KnobName): boolean =>
    knob === "stages" || knob === "forwarding" || design[knob] !== describeKnob(knob).values[0];
  const named = knobs.filter((knob) => hasEffect(knob, design));
  return (named.length > 0 ? named : KNOB_NAMES.filter(notable))
    .map((knob) => describeKnob(knob).label(design[knob] as KnobValue))
    .join(", ");
}
