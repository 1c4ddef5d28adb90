// Runs a program on the model, and names each point as it is reached. An instruction counts only if it completes.
import type { Program } from "../../assembler/program.js";
import { bit } from "../../common/bit.js";
import { decode } from "../../encoding/codec.js";
import { Op } from "../../isa/alu.js";
import { changesFlow, INSTRUCTIONS, type Operand } from "../../isa/instructions.js";
import { typeOf } from "../../isa/value.js";
import { type Instruction, instructionsIn, isNoop, type Word } from "../../isa/word.js";
import { type DecodedWord, Flow, isConditional, isJump, NO_ADDRESS, NOTHING } from "../../machine/decoded-word.js";
import { CAUSE_NAMES } from "../../pipeline/causes.js";
import { Core, Motion } from "../../pipeline/core.js";
import type { Design } from "../../pipeline/design.js";
import { readyAfterExecute } from "../../pipeline/forwarding.js";
import type { Latch } from "../../pipeline/latch.js";
import { type Run, resultOf } from "../../pipeline/simulate.js";
import { type Path, POINTS, type Point, type SquashedStage, type Squasher, type Victim } from "./points.js";

type Reach = (point: Point, times?: number) => void;

interface Writer {
  readonly word: DecodedWord;
  readonly slot: number;
  readonly step: number;
}

/** `program` is in the design's encoding. */
export function observeRun(program: Program, design: Design, maxCycles: number, reach: Reach): Run {
  const core = new Core(program, design);
  const observer = new Observer(core, reach);
  while (core.cycle < maxCycles && core.machine.running) observer.tick();
  const run = resultOf(core);
  for (const cause of CAUSE_NAMES) if (run.causes[cause] > 0) reach(POINTS.stall(cause), run.causes[cause]);
  return run;
}

class Observer {
  /** Counts the cycles in which the pipeline moves. Two words that complete n steps apart travelled n stages apart. */
  private step = 0;
  /** The latest writer of each register. */
  private readonly writers: Writer[] = [];
  private readonly words: ReadonlyMap<number, Word | undefined>;

  constructor(
    private readonly core: Core,
    private readonly reach: Reach,
  ) {
    const { text, encoding } = core.machine.program;
    this.words = new Map(text.map(({ address, bits }) => [address, decode(bits, encoding)]));
  }

  tick(): void {
    const { core } = this;
    const { read, execute } = core;
    // The tick reuses Write's latch, and empties those that it squashes.
    const completing = { ...core.write } as Latch;
    const inRead = read.word;
    const inFetch = core.machine.text.fetch(core.pc);

    const motion = core.tick();
    if (motion === Motion.frozen) return;
    this.step++;
    if (completing.word !== NOTHING) this.completed(completing);
    if (motion === Motion.bothSquashed) {
      this.squashed(inFetch, "fetch", squasherIn(execute));
      if (inRead !== NOTHING) this.squashed(inRead, "read", squasherIn(execute));
    } else if (motion === Motion.fetchSquashed) {
      const unresolved = isConditional(inRead) && core.design.branchStage === "execute";
      this.squashed(inFetch, "fetch", unresolved ? "an unresolved jump" : squasherIn(read));
    } else if (inRead.flow === Flow.halt) {
      this.reach(POINTS.squash("sys", "fetch"));
    }
  }

  private completed(latch: Latch): void {
    const { word, jumpedTo, guess } = latch;
    const instructions = instructionsIn(this.words.get(latch.address) as Word);
    instructions.forEach((instruction, slot) => {
      if (!isNoop(instruction, slot)) this.executed(instruction, slot, latch);
    });

    const [first, second] = instructions.map(({ mnemonic }) => INSTRUCTIONS[mnemonic].role);
    if (word.memoryAccesses === 2) this.reach(POINTS.accesses(first, second));
    if (word.collides) this.reach(POINTS.collision);
    if (word.jumpsTwice) this.reach(POINTS.twoJumps);
    if (isConditional(word)) this.reach(POINTS.outcome(instructions[0].mnemonic, jumpedTo !== NO_ADDRESS));
    if (isJump(word) && jumpedTo !== NO_ADDRESS && guess === jumpedTo) this.reach(POINTS.rightGuess);

    this.writers[word.destination0] = { word, slot: 0, step: this.step };
    this.writers[word.destination1] = { word, slot: 1, step: this.step };
  }

  private executed({ mnemonic, register }: Instruction, slot: number, latch: Latch): void {
    const { reads } = INSTRUCTIONS[mnemonic];
    const values: Record<Operand, number> =
      slot === 0 ? { acc: latch.acc0, reg: latch.reg0 } : { acc: latch.acc1, reg: latch.reg1 };
    this.reach(POINTS.instruction(mnemonic, slot, reads.length > 0 ? typeOf(values[reads[0]]) : undefined));

    const neededIn = changesFlow(mnemonic) ? this.core.design.branchStage : "execute";
    for (const operand of reads) {
      const source = operand === "acc" ? slot : register;
      const path = this.pathOf(source, neededIn);
      if (path) this.reach(POINTS.path(path, this.writers[source].slot, slot, operand));
    }
  }

  /** How the register's latest value reached the completing word, unless it came plainly from the register file. */
  private pathOf(register: number, neededIn: Path["to"]): Path | undefined {
    const { design, timing } = this.core;
    const writer = this.writers[register];
    if (writer === undefined) return undefined;
    const stepsToWrite = design.stages - 2;
    const ahead = this.step - writer.step;
    if (ahead === stepsToWrite) return design.writeThrough ? { from: "write", to: "read" } : undefined;
    if (!design.forwarding || ahead > stepsToWrite) return undefined;
    if (neededIn === "execute" && ahead === stepsToWrite - 1) return { from: "write", to: "execute" };

    const inExecute2 = design.stages === 5 && ahead === (neededIn === "read" ? 2 : 1);
    const ready = (readyAfterExecute(writer.word, bit(timing.lateMemory)) >> register) & 1;
    return inExecute2 && ready ? { from: "execute2", to: neededIn } : undefined;
  }

  private squashed(word: DecodedWord, stage: SquashedStage, by: Squasher): void {
    this.reach(POINTS.squash(by, stage));
    const holds: Record<Victim, boolean> = {
      "a register write": word.writes !== 0,
      "a store": word.op0 === Op.st || word.op1 === Op.st,
      "a pre": word.setsPrefix === 1,
      "a jump": isJump(word),
      "a sys": word.flow === Flow.halt,
    };
    for (const victim of Object.keys(holds) as Victim[]) if (holds[victim]) this.reach(POINTS.victim(victim, stage));
  }
}

function squasherIn({ word, jumpedTo }: Latch): Squasher {
  if (isConditional(word)) return jumpedTo === NO_ADDRESS ? "a jump not taken" : "a taken jump";
  return word.flow === Flow.direct ? "jp8" : "jr";
}
