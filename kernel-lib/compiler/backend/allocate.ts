// Gives registers to the temps that gain most from one. The accumulators are left to the code generator.
import { addTo, definitionsIn } from "../ir/flow.js";
import type { Block, Constant, Instruction, Operand, Procedure, Temp } from "../ir/ir.js";
import { ARGUMENT_REGISTERS, PARAMETER_REGISTERS, RETURN_VALUE } from "./convention.js";
import type { Lifetimes } from "./lifetimes.js";

export interface Allocation {
  /** A temp's register, which is its alone for as long as it lives. */
  readonly homes: ReadonlyMap<Temp, number>;
  /** By register and time. */
  readonly owners: ReadonlyMap<number, readonly (Temp | undefined)[]>;
  /** The temps that only ever hold one constant. They need no place in memory. */
  readonly constants: ReadonlyMap<Temp, Constant>;
  /** Those that need one: they have no register, or a call changes it. */
  readonly inFrame: readonly Temp[];
}

/** In words, roughly. */
const [CONSTANT_COST, MEMORY_COST] = [1, 2.5];

export function allocate(
  procedure: Procedure,
  lifetimes: Lifetimes,
  registers: readonly number[],
  changedBy: (call: Instruction) => ReadonlySet<number>,
): Allocation {
  const { steps, spans } = lifetimes;
  const constants = constantsIn(procedure);
  const { gains, wishes } = usage(procedure, lifetimes, constants);
  const lengthOf = (temp: Temp): number => (spans.get(temp) ?? []).reduce((sum, [from, to]) => sum + to - from + 1, 0);
  const queue = [...spans.keys()]
    .filter((temp) => !lifetimes.isFleeting(temp))
    .map((temp) => ({ temp, gain: gains.get(temp) ?? 0, urgency: (gains.get(temp) ?? 0) / Math.sqrt(lengthOf(temp)) }))
    .sort((a, b) => b.urgency - a.urgency);
  const homes = new Map<Temp, number>();
  const owners = new Map(
    registers.map((register) => [register, new Array<Temp | undefined>(2 * steps.length).fill(undefined)]),
  );
  const inFrame: Temp[] = [];
  for (const { temp, gain } of queue) {
    const life = spans.get(temp) ?? [];
    const wished = (wishes.get(temp) ?? []).map((wish) => (typeof wish === "number" ? wish : homes.get(wish)));
    const free = [...new Set([...wished, ...registers])].filter((register): register is number => {
      const owner = owners.get(register ?? -1);
      return !!owner && life.every(([from, to]) => isVacant(owner, from, to));
    });
    const crossed =
      free.length === 0
        ? []
        : life
            .flatMap(([from, to]) => steps.slice((from + 1) >> 1, (to + 1) >> 1))
            .filter(({ action }) => action.op === "call");
    const choices = free.map((register) => {
      // One store and one load serve all the calls in a block.
      const saves = new Map<Block, number>();
      for (const { action, block, frequency } of crossed)
        if (changedBy(action as Instruction).has(register)) saves.set(block, frequency);
      return { register, cost: [...saves.values()].reduce((sum, frequency) => sum + 2 * MEMORY_COST * frequency, 0) };
    });
    const [best] = choices.filter(({ cost }) => cost <= gain).sort((a, b) => a.cost - b.cost);
    if (best) {
      homes.set(temp, best.register);
      for (const [from, to] of life) owners.get(best.register)?.fill(temp, from, to + 1);
    }
    if ((!best || best.cost > 0) && !constants.has(temp)) inFrame.push(temp);
  }
  return { homes, owners, constants, inFrame };
}

function isVacant(owner: readonly (Temp | undefined)[], from: number, to: number): boolean {
  for (let time = from; time <= to; time++) if (owner[time]) return false;
  return true;
}

function constantsIn({ blocks, parameters }: Procedure): Map<Temp, Constant> {
  const constants = new Map<Temp, Constant>();
  for (const [temp, [{ op, operands }, another]] of definitionsIn(blocks))
    if (op === "copy" && operands[0].kind === "constant" && !another && !parameters.includes(temp))
      constants.set(temp, operands[0]);
  return constants;
}

/** What a register would save each temp, and the registers, or the homes of other temps, that would save a move. */
function usage(
  { parameters }: Procedure,
  { steps }: Lifetimes,
  constants: ReadonlyMap<Temp, Constant>,
): { gains: Map<Temp, number>; wishes: Map<Temp, (number | Temp)[]> } {
  const gains = new Map(parameters.map((parameter) => [parameter, MEMORY_COST]));
  const wishes = new Map<Temp, (number | Temp)[]>(
    parameters.map((parameter, index) => [parameter, [PARAMETER_REGISTERS[index]]]),
  );
  const wish = (operand: Operand | undefined, place: number | Operand | undefined): void => {
    if (operand?.kind === "temp" && (typeof place === "number" || place?.kind === "temp"))
      addTo(wishes, operand, place);
  };
  for (const { action, frequency } of steps.slice(1)) {
    const { op, operands } = action;
    const result = "result" in action ? action.result : undefined;
    for (const operand of result && !constants.has(result) ? [...operands, result] : operands)
      if (operand.kind === "temp")
        gains.set(
          operand,
          (gains.get(operand) ?? 0) + frequency * (constants.has(operand) ? CONSTANT_COST : MEMORY_COST),
        );
    if (op === "copy")
      for (const [one, other] of [
        [result, operands[0]],
        [operands[0], result],
      ])
        wish(one, other);
    if (op === "call")
      for (const [index, operand] of [result, ...operands.slice(1)].entries())
        wish(operand, [RETURN_VALUE, ...ARGUMENT_REGISTERS][index]);
    if (op === "return" || op === "halt") wish(operands[op === "return" ? 1 : 0], RETURN_VALUE);
  }
  return { gains, wishes };
}
