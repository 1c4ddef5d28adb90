// Every knob is described here and nowhere else. Types, flags, help, labels and error messages all come from this.
import { z } from "zod";
import { messageOf } from "../common/errors.js";
import { listed } from "../common/format.js";
import { ENCODING_NAMES, type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";

export type KnobValue = string | number | boolean;

export interface KnobInfo {
  /** The default comes first. */
  readonly values: readonly KnobValue[];
  readonly help: string;
  /** A few words for a value, as in a chart's legend. */
  label(value: KnobValue): string;
}

const descriptions = new Map<z.ZodType, KnobInfo>();

function knob<const Values extends readonly [KnobValue, ...KnobValue[]]>(
  values: Values,
  help: string,
  label: (value: KnobValue) => string,
): z.ZodType<Values[number], Values[number] | undefined> {
  const accepted = listed(
    values.map((value) => JSON.stringify(value)),
    "or",
  );
  const schema = z
    .literal(values, { error: ({ input }) => `must be ${accepted}, not ${quoted(input)}.` })
    .optional()
    .transform((value) => value ?? values[0]);
  descriptions.set(schema, { values, help, label });
  return schema;
}

function quoted(input: unknown): string {
  if (Array.isArray(input)) return "a list (only a sweep takes several values)";
  return typeof input === "string" ? JSON.stringify(input) : String(input);
}

function onOrOff(name: string): (on: KnobValue) => string {
  return (on) => (on ? name : `no ${name}`);
}

function encodingKnob(): z.ZodType<Encoding | undefined, EncodingName | Encoding | undefined> {
  const schema = z
    .custom<EncodingName | Encoding>()
    .transform((given, context) => {
      try {
        return resolveEncoding(given);
      } catch (error) {
        context.addIssue(messageOf(error));
        return z.NEVER;
      }
    })
    .optional();
  descriptions.set(schema, { values: ENCODING_NAMES, help: "how instructions are laid out in a word", label: String });
  return schema;
}

const knobs = {
  stages: knob([5, 4], "pipeline depth", (stages) => `${stages} stages`),
  forwarding: knob([true, false], "pass results from later latches to the start of Execute", onOrOff("forwarding")),
  writeThrough: knob([true, false], "let Read see what Write writes in the same cycle", onOrOff("write-through")),
  memoryStage: knob(
    ["late", "early"],
    "with 5 stages, data memory in Execute 2 or in Execute",
    (when) => `${when} memory`,
  ),
  memoryPorts: knob([2, 1], "data memory accesses in one cycle", (ports) => (ports === 1 ? "1 port" : "2 ports")),
  branchStage: knob(
    ["execute", "read"],
    "where jz8, jnz8 and jr are resolved",
    (stage) => `jumps in ${stage === "read" ? "Read" : "Execute"}`,
  ),
  prediction: knob(["not-taken", "none", "backward-taken", "bimodal"], "what is fetched behind a jump", (rule) =>
    rule === "none" ? "no prediction" : String(rule),
  ),
  predictorEntries: knob(
    [16, 2, 4, 8, 32, 64, 128, 256],
    "size of the bimodal predictor's target buffer",
    (entries) => `${entries} entries`,
  ),
  divider: knob(
    ["single-cycle", "iterative"],
    "integer division at once, or a bit in each cycle",
    (kind) => `${kind} divider`,
  ),
  interlocks: knob([true, false], "stall a word until its operands are ready", onOrOff("interlocks")),
  intDivide: knob(["unsigned", "signed"], "how div reads integers", (kind) => `${kind} div`),
  rightShift: knob(
    ["logical", "arithmetic"],
    "what sh shifts into an integer from the left",
    (kind) => `${kind} shift`,
  ),
  encoding: encodingKnob(),
};

export const designSchema = z.object(knobs);

export type KnobName = keyof typeof knobs;

export const KNOB_NAMES = Object.keys(knobs) as readonly KnobName[];

export function describeKnob(name: KnobName): KnobInfo {
  return descriptions.get(knobs[name]) as KnobInfo;
}
