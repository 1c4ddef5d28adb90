import { InputError } from "../common/errors.js";
import { hex, listed } from "../common/format.js";
import { INSTRUCTIONS, type Mnemonic, namesRegister } from "../isa/instructions.js";
import { WORD_MASK } from "../isa/value.js";
import type { Encoding } from "./encoding.js";
import { type Form, formsOf, type Part, slotParts, wideParts } from "./forms.js";
import { IMMEDIATE_BITS, operandMask, POSITIONS, REGISTER_BITS } from "./pattern.js";

const MAX_PROBLEMS_SHOWN = 12;

/** Refuses an encoding unless each instruction fills its word and no two can share one. */
export function checkSoundness(encoding: Encoding): void {
  const parts = [...slotParts(encoding, 0), ...slotParts(encoding, 1), ...wideParts(encoding)];
  refuse(encoding.name, parts.flatMap(operandProblems));
  const forms = formsOf(encoding);
  refuse(encoding.name, forms.flatMap(fillProblems));
  refuse(encoding.name, collisions(forms));
}

/** Throws if there are any problems. */
export function refuse(name: string, problems: readonly string[]): void {
  const distinct = [...new Set(problems)];
  if (distinct.length === 0) return;
  const shown = distinct.slice(0, MAX_PROBLEMS_SHOWN);
  if (distinct.length > shown.length) shown.push(`And ${distinct.length - shown.length} more.`);
  throw new InputError(`The encoding ${name} is not sound:\n  ${shown.join("\n  ")}`);
}

function operandProblems({ mnemonic, pattern }: Part<Mnemonic>): string[] {
  const needs = {
    register: namesRegister(mnemonic) ? REGISTER_BITS : 0,
    immediate: INSTRUCTIONS[mnemonic].immediate ? IMMEDIATE_BITS : 0,
  };
  const problems = (["register", "immediate"] as const)
    .filter((operand) => pattern[operand].length !== needs[operand])
    .map((operand) => `${mnemonic} needs ${needs[operand]} ${operand} bits, but has ${pattern[operand].length}.`);
  const positions = [...pattern.register, ...pattern.immediate];
  if (new Set(positions).size < positions.length || operandMask(pattern) & pattern.mask)
    problems.push(`${mnemonic} uses one bit for two things.`);
  if (pattern.bits & ~pattern.mask) problems.push(`${mnemonic} has fixed bits outside its mask.`);
  return problems;
}

function fillProblems(form: Form): string[] {
  const patterns = form.parts.map(({ pattern }) => pattern);
  const [first, second = 0] = patterns.map((pattern) => pattern.mask | operandMask(pattern));
  const unused = WORD_MASK & ~(first | second);
  if (unused) return [`${nameOf(form)} leaves ${bitList(unused)} undefined. Pad with 0 or 1.`];
  if (form.kind === "wide") return [];
  // The slots may share fixed bits on which they agree, such as a flag that marks a packed word.
  const agreed = patterns[0].mask & patterns[1].mask & ~(patterns[0].bits ^ patterns[1].bits);
  const disputed = first & second & ~agreed;
  return disputed ? [`In ${nameOf(form)} both slots use ${bitList(disputed)}.`] : [];
}

/** One problem for each two instructions, however many pairs they spoil. */
function collisions(forms: readonly Form[]): string[] {
  const examples = new Map<string, number>();
  for (const [index, a] of forms.entries()) {
    for (const b of forms.slice(index + 1)) {
      if ((a.bits ^ b.bits) & a.mask & b.mask) continue;
      const slot = a.parts[0].mnemonic === b.parts[0].mnemonic ? 1 : 0;
      const names = [a, b].map(({ parts }) => parts[slot]?.mnemonic).sort();
      const culprits = names.join(" and ");
      if (!examples.has(culprits)) examples.set(culprits, a.bits | b.bits);
    }
  }
  return [...examples].map(([culprits, word]) => `${culprits} collide: the word 0x${hex(word)} could be either.`);
}

function nameOf({ parts }: Form): string {
  return `"${parts.map(({ mnemonic }) => mnemonic).join(", ")}"`;
}

function bitList(mask: number): string {
  const positions = POSITIONS.filter((position) => (mask >> position) & 1).map(String);
  return `${positions.length > 1 ? "bits" : "bit"} ${listed(positions)}`;
}
