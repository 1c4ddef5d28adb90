// Which code and data name which sites, and where a pointer may point.
import { addTo } from "./flow.js";
import {
  addressIn,
  bitsOf,
  type Instruction,
  type Operand,
  type Procedure,
  type Site,
  siteOf,
  stepsOf,
  type Temp,
} from "./ir.js";

export function sitesIn({ blocks }: Procedure): Site[] {
  return blocks.flatMap(stepsOf).flatMap(({ operands }) => operands.flatMap((operand) => siteOf(operand) ?? []));
}

export function sitesInData({ contents }: Site): Site[] {
  return [...(contents?.values() ?? [])].flatMap(({ site }) => site ?? []);
}

/** The sites whose addresses are used for more than a load, a store or a call. Only these can be behind a pointer. */
export function exposedSites(procedures: readonly Procedure[], statics: readonly Site[] = []): Set<Site> {
  const exposed = new Set(statics.flatMap(sitesInData));
  for (const step of procedures.flatMap(({ blocks }) => blocks.flatMap(stepsOf))) {
    const plain = step.op === "store" ? 1 : step.op === "load" || step.op === "call" ? 0 : -1;
    for (const [index, operand] of step.operands.entries()) {
      const site = siteOf(operand);
      if (site && (index !== plain || ("isVolatile" in step && step.isVolatile))) exposed.add(site);
    }
  }
  return exposed;
}

/** Tells the object that a load or a store is within, where its address is that object's plus an index. */
export function accessedSites({ blocks, parameters }: Procedure): (access: Instruction) => Site | undefined {
  // A temp is left out until something is known of it, and null once it may point anywhere.
  const bases = new Map<Temp, Site | null>(parameters.map((parameter) => [parameter, null]));
  const baseOf = (operand: Operand): Site | null | undefined =>
    operand.kind === "temp" ? bases.get(operand) : (operand.site ?? null);
  const baseAfter = ({ op, operands }: Instruction): Site | null | undefined => {
    const [a, b = null] = operands.map(baseOf);
    // What is subtracted may be another pointer, which leaves a plain number.
    if (op !== "copy" && op !== "add" && (op !== "sub" || bitsOf(operands[1]) === undefined)) return null;
    if (operands.some((operand) => baseOf(operand) === undefined)) return undefined;
    return b === null ? a : a === null ? b : null;
  };
  propagate(
    blocks.flatMap(({ code }) => code),
    (instruction, result) => {
      const [before, base] = [bases.get(result), baseAfter(instruction)];
      if (base === undefined || before === null || before === base) return false;
      bases.set(result, before === undefined ? base : null);
      return true;
    },
  );
  return (access) => baseOf(addressIn(access) as Operand) ?? undefined;
}

/** Visits each instruction, and again whenever `update` says that it has changed what is known of an operand. */
export function propagate(
  code: readonly Instruction[],
  update: (instruction: Instruction, result: Temp) => boolean,
): void {
  const readers = new Map<Operand, Instruction[]>();
  for (const instruction of code)
    for (const operand of instruction.operands) if (operand.kind === "temp") addTo(readers, operand, instruction);
  const pending = new Set(code);
  for (const instruction of pending) {
    pending.delete(instruction);
    const { result } = instruction;
    if (result && update(instruction, result)) for (const reader of readers.get(result) ?? []) pending.add(reader);
  }
}
