// Runs a program on the model, and names each point as it is reached. An instruction counts only if it completes.
import type { Program } from "../../assembler/program.js";
import { decode } from "../../encoding/codec.js";
import { Op } from "../../isa/alu.js";
import { INSTRUCTIONS, type Operand } from "../../isa/instructions.js";
import { type Tagged, typeOf } from "../../isa/value.js";
import { instructionsIn, isNoop, type Word } from "../../isa/word.js";
import { Flow, isConditional, isJump, NO_ADDRESS, NOTHING } from "../../machine/decoded-word.js";
import { CAUSE_NAMES } from "../../pipeline/causes.js";
import { Core, Motion } from "../../pipeline/core.js";
import type { Design } from "../../pipeline/design.js";
import type { Latch } from "../../pipeline/latch.js";
import { type Run, resultOf } from "../../pipeline/simulate.js";
import { CacheTracker } from "./caches.js";
import { POINTS, type Reach, type SquashedStage, type Squasher, type Victim } from "./points.js";
import { ResultTracker } from "./results.js";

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
  private readonly results: ResultTracker;
  private readonly caches: CacheTracker;
  private readonly words: ReadonlyMap<number, Word | undefined>;

  constructor(
    private readonly core: Core,
    private readonly reach: Reach,
  ) {
    this.results = new ResultTracker(core.plan, reach);
    this.caches = new CacheTracker(core, reach);
    const { text, encoding } = core.machine.program;
    this.words = new Map(text.map(({ address, bits }) => [address, decode(bits, encoding)]));
  }

  tick(): void {
    const { core } = this;
    const { read, execute } = core;
    // The tick reuses Write's latch, and empties those that it squashes.
    const completing = { ...core.write } as Latch;
    const inRead = read.word;
    const addresses = { fetch: core.pc, read: read.address };

    const motion = core.tick();
    if (motion === Motion.frozen) return;
    this.results.step();
    if (completing.word !== NOTHING) this.completed(completing);
    if (motion === Motion.bothSquashed) {
      this.squashed(addresses.fetch, "fetch", squasherIn(execute));
      if (inRead !== NOTHING) this.squashed(addresses.read, "read", squasherIn(execute));
    } else if (motion === Motion.fetchSquashed) {
      const unresolved = isConditional(inRead) && core.plan.jumps.resolvedIn === "execute";
      this.squashed(addresses.fetch, "fetch", unresolved ? "an unresolved jump" : squasherIn(read));
    } else if (inRead.flow === Flow.halt) {
      this.reach(POINTS.squash("sys", "fetch"));
    }
  }

  private completed(latch: Latch): void {
    const { word, jumpedTo, guess } = latch;
    const instructions = instructionsIn(this.words.get(latch.address) as Word);
    const executed = instructions
      .map((instruction, slot) => ({ ...instruction, slot, values: operandsIn(latch, slot) }))
      .filter((instruction) => !isNoop(instruction, instruction.slot));
    for (const { mnemonic, slot, values } of executed) {
      const first = INSTRUCTIONS[mnemonic].reads.at(0);
      this.reach(POINTS.instruction(mnemonic, slot, first && typeOf(values[first])));
    }
    this.results.completed(executed);
    this.caches.completed(latch.address, executed);

    const [first, second] = instructions.map(({ mnemonic }) => INSTRUCTIONS[mnemonic].role);
    if (word.memoryAccesses === 2) this.reach(POINTS.accesses(first, second));
    if (word.collides) this.reach(POINTS.collision);
    if (word.jumpsTwice) this.reach(POINTS.twoJumps);
    if (isConditional(word)) this.reach(POINTS.outcome(instructions[0].mnemonic, jumpedTo !== NO_ADDRESS));
    if (isJump(word) && jumpedTo !== NO_ADDRESS && guess === jumpedTo) this.reach(POINTS.rightGuess);
  }

  private squashed(address: number, stage: SquashedStage, by: Squasher): void {
    const word = this.core.machine.text.fetch(address);
    this.caches.squashed(address);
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

function operandsIn({ acc0, reg0, acc1, reg1 }: Latch, slot: number): Record<Operand, Tagged> {
  return slot === 0 ? { acc: acc0, reg: reg0 } : { acc: acc1, reg: reg1 };
}

function squasherIn({ word, jumpedTo }: Latch): Squasher {
  if (isConditional(word)) return jumpedTo === NO_ADDRESS ? "a jump not taken" : "a taken jump";
  return word.flow === Flow.direct ? "jp8" : "jr";
}
