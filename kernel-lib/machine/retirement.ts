import { hex, listed } from "../common/format.js";
import { Op } from "../isa/alu.js";
import { type Tagged, WORD_MASK } from "../isa/value.js";
import { isJump, NO_ADDRESS, NOWHERE } from "./decoded-word.js";
import type { Execution } from "./execution.js";
import { describeValue } from "./state.js";

/** All that one completed word did. Any two implementations are compared by these records. */
export interface Retirement {
  readonly address: number;
  /** In slot order. Where both slots write one register, only slot 1's. Bit 16 of a value is the float tag. */
  readonly writes: readonly { readonly register: number; readonly value: Tagged }[];
  /** In slot order. */
  readonly stores: readonly { readonly address: number; readonly bits: number }[];
  /** The target of a jump that was taken. */
  readonly jumpedTo: number | null;
}

export function retirementOf({
  word,
  address,
  result0,
  result1,
  acc0,
  acc1,
  reg0,
  reg1,
  jumpedTo,
}: Execution): Retirement {
  const writes = [
    { register: word.destination0, value: result0 },
    { register: word.destination1, value: result1 },
  ].filter(({ register }) => register !== NOWHERE);
  const stores = [];
  if (word.op0 === Op.st) stores.push({ address: reg0 & WORD_MASK, bits: acc0 & WORD_MASK });
  if (word.op1 === Op.st) stores.push({ address: reg1 & WORD_MASK, bits: acc1 & WORD_MASK });
  return { address, writes, stores, jumpedTo: isJump(word) && jumpedTo !== NO_ADDRESS ? jumpedTo : null };
}

/** Whether two executions of one word give the same record, without building the records. */
export function sameEffects(a: Execution, b: Execution): boolean {
  const { word } = a;
  return (
    (word.destination0 === NOWHERE || a.result0 === b.result0) &&
    (word.destination1 === NOWHERE || a.result1 === b.result1) &&
    (word.op0 !== Op.st || (((a.reg0 ^ b.reg0) | (a.acc0 ^ b.acc0)) & WORD_MASK) === 0) &&
    (word.op1 !== Op.st || (((a.reg1 ^ b.reg1) | (a.acc1 ^ b.acc1)) & WORD_MASK) === 0) &&
    (!isJump(word) || a.jumpedTo === b.jumpedTo)
  );
}

/** "sets $0 to int 5 and jumps to 0x0004". */
export function describeEffects({ writes, stores, jumpedTo }: Retirement): string {
  const effects = [
    ...writes.map(({ register, value }) => {
      const written = describeValue(value);
      return `sets $${register} to ${written.type} ${written.value}`;
    }),
    ...stores.map(({ address, bits }) => `stores 0x${hex(bits)} at 0x${hex(address)}`),
    ...(jumpedTo === null ? [] : [`jumps to 0x${hex(jumpedTo)}`]),
  ];
  return listed(effects) || "goes on to the next word";
}
