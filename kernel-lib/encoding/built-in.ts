import { InputError } from "../common/errors.js";
import { listed } from "../common/format.js";
import { didYouMean } from "../common/suggest.js";
import { DEFINITIONS } from "./built-in-definitions.js";
import { definitionOf, parseEncoding } from "./definition.js";
import type { Encoding } from "./encoding.js";
import { checkSoundness } from "./soundness.js";

export const ENCODING_NAMES = ["course", "grouped", "short"] as const;
export type EncodingName = (typeof ENCODING_NAMES)[number];

const builtIn: Partial<Record<EncodingName, Encoding>> = {};

/** Each checked encoding, with what tells it apart. Its patterns are frozen, so the check holds for good. */
const fingerprints = new WeakMap<object, string>();

function isEncodingName(name: unknown): name is EncodingName {
  return ENCODING_NAMES.includes(name as EncodingName);
}

/** A sound encoding from a built-in name, a definition or an Encoding. */
export function resolveEncoding(encoding: unknown): Encoding {
  if (isEncodingName(encoding)) {
    builtIn[encoding] ??= resolveEncoding(DEFINITIONS[encoding]);
    return builtIn[encoding];
  }
  if (typeof encoding !== "object" || encoding === null) throw notAnEncoding(encoding);
  if (fingerprints.has(encoding)) return encoding as Encoding;
  const parsed = parseEncoding(encoding);
  checkSoundness(parsed);
  fingerprints.set(parsed, fingerprintOf(parsed));
  Object.values(parsed).forEach(freezeDeeply);
  return parsed;
}

/** Whether they give the same words for every program, whatever their names. */
export function sameEncoding(a: Encoding, b: Encoding): boolean {
  return a === b || fingerprintOf(a) === fingerprintOf(b);
}

function fingerprintOf(encoding: Encoding): string {
  const known = fingerprints.get(encoding);
  if (known) return known;
  const { packed, wide } = definitionOf(encoding);
  return JSON.stringify([packed, wide, encoding.aik]);
}

function freezeDeeply(value: unknown): void {
  if (typeof value === "object" && value !== null) Object.values(Object.freeze(value)).forEach(freezeDeeply);
}

function notAnEncoding(given: unknown): InputError {
  const choices = `Give ${listed([...ENCODING_NAMES, "one from defineEncoding or loadEncoding"], "or")}.`;
  if (typeof given !== "string") return new InputError(`${String(given)} is not an encoding. ${choices}`);
  return new InputError(`There is no encoding named "${given}".${didYouMean(given, ENCODING_NAMES)} ${choices}`);
}
