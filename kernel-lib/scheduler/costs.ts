// All that the scheduler knows of a pipeline, looked up in its plan.
import type { Mnemonic } from "../isa/instructions.js";
import type { ValueType } from "../isa/value.js";
import type { Plan } from "../pipeline/plan.js";
import { controlBubbles, distance, guessesInFetch, type Trip, unitFor, waitCausesOf } from "../pipeline/rules.js";
import { type Op, roleOf } from "./code.js";

/** How an op reads a register. */
export const enum Use {
  acc,
  reg,
  jump,
}

export const USES = ["acc", "reg", "jump"] as const;

export interface Latency {
  /** The least distance to a reader: by its use, and then for the other slot and for the same one. */
  readonly distances: readonly (readonly [number, number])[];
  readonly freeze: number;
}

/** How an op reads the register that it names. */
export function useOfRegister(op: Op): Use {
  const role = roleOf(op);
  return role === "branch" || role === "jump" ? Use.jump : Use.reg;
}

export class Costs {
  /** A reader can come too soon, and nothing holds it back. */
  readonly needsNoops: boolean;
  /** What a word loses by holding two accesses. */
  readonly secondAccess: number;
  readonly slowMemory: boolean;
  /** A predictor must learn a jump that is taken, and can forget it, so it does best on those that seldom are. */
  readonly takenRisk: number;
  /** A jump is guessed by its direction, so moving one block changes the cost of every jump to it. */
  readonly directionMatters: boolean;
  private readonly latencies = new Map<string, Latency>();

  constructor(readonly plan: Plan) {
    this.needsNoops = !plan.interlocks && waitCausesOf({ ...plan, interlocks: true }).length > 0;
    this.secondAccess = plan.freezes.find(({ cause }) => cause === "memoryPort")?.cycles ?? 0;
    this.slowMemory = plan.memory.delay > 0;
    this.takenRisk = guessesInFetch(plan.jumps) ? 0.1 : 0;
    const [backward, forward] = [true, false].map(
      (backward) => controlBubbles(plan, { kind: "conditional", taken: false, backward, foreseen: true }).cycles,
    );
    this.directionMatters = backward !== forward;
  }

  /** Where the tag is not known, the worse of the two. */
  latency({ mnemonic, type }: Op): Latency {
    const key = `${mnemonic} ${type}`;
    const latency = this.latencies.get(key) ?? this.worstOf(mnemonic, type ? [type] : ["int", "float"]);
    this.latencies.set(key, latency);
    return latency;
  }

  /** The bubbles that are sure to follow a jump, however well it is guessed. */
  bubbles(jump: Op, taken: boolean, backward: boolean): number {
    const kind: Trip["kind"] = roleOf(jump) === "branch" ? "conditional" : jump.targets ? "indirect" : "direct";
    return jump.falls ? 0 : controlBubbles(this.plan, { kind, taken, backward, foreseen: true }).cycles;
  }

  private worstOf(mnemonic: Mnemonic, types: readonly ValueType[]): Latency {
    const units = types.map((type) => unitFor(this.plan, mnemonic, type));
    const worst = (operand: (typeof USES)[number], sameSlot: boolean): number =>
      Math.max(...units.map((unit) => distance(this.plan, unit, { operand, sameSlot })));
    return {
      distances: USES.map((operand) => [worst(operand, false), worst(operand, true)]),
      freeze: Math.max(...units.map(({ freeze }) => freeze)),
    };
  }
}
