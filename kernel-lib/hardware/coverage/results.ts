// Follows each result from the word that makes it to the words that use it.
import { changesFlow, INSTRUCTIONS, type Operand } from "../../isa/instructions.js";
import { type Tagged, typeOf } from "../../isa/value.js";
import { type Instruction, registerWritten } from "../../isa/word.js";
import { type Path, type Plan, stageNamed } from "../../pipeline/plan.js";
import { unitFor } from "../../pipeline/rules.js";
import type { Unit } from "../../pipeline/units.js";
import { type Fate, isCutIntoStages, POINTS, pathsOf, type Reach } from "./points.js";

export interface Executed extends Instruction {
  readonly slot: number;
  readonly values: Readonly<Record<Operand, Tagged>>;
}

interface Writer {
  readonly unit: Unit;
  readonly slot: number;
  readonly step: number;
  readonly word: number;
}

export class ResultTracker {
  /** Counts the cycles in which the pipeline moves. Two words that complete n steps apart travelled n stages apart. */
  private steps = 0;
  private words = 0;
  /** The latest writer of each register. */
  private readonly writers: (Writer | undefined)[] = [];
  private readonly paths: readonly Path[];

  constructor(
    private readonly plan: Plan,
    private readonly reach: Reach,
  ) {
    this.paths = pathsOf(plan);
  }

  step(): void {
    this.steps++;
  }

  /** Takes the instructions of a word, without its no-ops. */
  completed(instructions: readonly Executed[]): void {
    this.words++;
    const read = instructions.flatMap((each) => INSTRUCTIONS[each.mnemonic].reads.map((to) => this.read(each, to)));
    for (const instruction of instructions) {
      const { mnemonic, slot, values } = instruction;
      const register = registerWritten(instruction, slot);
      if (register === undefined) continue;
      if (!read.includes(register)) this.meets(this.writers[register], "overwritten");
      const unit = unitFor(this.plan, mnemonic, typeOf(values.acc));
      this.writers[register] = { unit, slot, step: this.steps, word: this.words };
    }
  }

  /** Gives the register. */
  private read(reader: Executed, operand: Operand): number {
    const register = operand === "acc" ? reader.slot : reader.register;
    const writer = this.writers[register];
    const path = writer && this.paths.find((each) => each.operand === operand && this.carries(each, writer, reader));
    if (path) this.reach(POINTS.path(path, writer.slot, reader.slot));
    this.meets(writer, "used");
    return register;
  }

  private carries({ from, to, ownSlotOnly }: Path, writer: Writer, { mnemonic, slot }: Executed): boolean {
    const { plan } = this;
    const { position } = stageNamed(plan, from);
    const neededIn = changesFlow(mnemonic) ? plan.jumps.resolvedIn : "execute";
    const throughRegisterFile = from === "write" && to === "read";
    return (
      (to === neededIn || throughRegisterFile) &&
      this.steps - writer.step === position - stageNamed(plan, to).position &&
      position >= writer.unit.readyAt &&
      (!ownSlotOnly || writer.slot === slot)
    );
  }

  private meets(writer: Writer | undefined, fate: Fate): void {
    if (writer?.word === this.words - 1 && isCutIntoStages(writer.unit))
      this.reach(POINTS.fate(writer.unit, writer.slot, fate));
  }
}
