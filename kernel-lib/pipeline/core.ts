import type { Program } from "../assembler/program.js";
import { type Bit, bit } from "../common/bit.js";
import type { IntegerOptions } from "../isa/integer.js";
import { WORD_MASK } from "../isa/value.js";
import { endsRun, Flow, isFault, isJump, NO_ADDRESS, NOTHING } from "../machine/decoded-word.js";
import { statusAt } from "../machine/ending.js";
import { Machine } from "../machine/machine.js";
import { Cause } from "./causes.js";
import type { Design } from "./design.js";
import { forward, readyAfterExecute } from "./forwarding.js";
import { Freezer } from "./freezer.js";
import { Interlock } from "./interlock.js";
import { isWrongGuess, JumpRules } from "./jumps.js";
import { Latch } from "./latch.js";
import { StallLedger } from "./stall-ledger.js";
import { TargetBuffer } from "./target-buffer.js";
import { type Timing, timingOf } from "./timing.js";

/** What became of the words in Fetch and Read in one cycle. */
export const enum Motion {
  advanced,
  frozen,
  stalled,
  fetchSquashed,
  bothSquashed,
}

/**
 * The pipeline, a cycle at a time. Each latch holds the input of the stage that it is named for. Stages are evaluated
 * from the last to the first, and then the latches move on. A cycle is accounted for when it reaches Write.
 */
export class Core {
  readonly machine: Machine;
  readonly timing: Timing;
  readonly ledger: StallLedger;
  cycle = 0;
  fillCycles = 0;
  wrongGuesses = 0;
  frozenBy: Cause = Cause.none;

  pc = 0;
  fetchId = 0;
  /** Off once a word that ends the run has left Read. */
  fetching = true;
  read = new Latch();
  execute = new Latch();
  /** With 4 stages, the latch after Execute is Write's, and these two are one. */
  execute2 = new Latch();
  write: Latch;

  private pre = 0;
  // Copied from the design, whose shape varies with how it was made, which makes reading it slow.
  private readonly deep: Bit;
  private readonly lateMemory: Bit;
  private readonly forwarding: Bit;
  private readonly writeThrough: Bit;
  private readonly interlocks: Bit;
  private readonly options: IntegerOptions;
  private readonly interlock: Interlock;
  private readonly freezer: Freezer;
  private readonly jumps: JumpRules;
  private readonly targetBuffer: TargetBuffer | undefined;

  constructor(
    program: Program,
    readonly design: Design,
  ) {
    this.machine = new Machine(program);
    this.timing = timingOf(design);
    this.ledger = new StallLedger(this.machine.text);
    this.deep = bit(design.stages === 5);
    this.lateMemory = bit(this.timing.lateMemory);
    this.forwarding = bit(design.forwarding);
    this.writeThrough = bit(design.writeThrough);
    this.interlocks = bit(design.interlocks);
    this.write = this.deep ? new Latch() : this.execute2;
    this.options = { intDivide: design.intDivide, rightShift: design.rightShift };
    this.interlock = new Interlock(this.timing);
    this.freezer = new Freezer(this.timing);
    this.jumps = new JumpRules(design);
    this.targetBuffer = design.prediction === "bimodal" ? new TargetBuffer(design.predictorEntries) : undefined;
  }

  /** Runs until the program ends, or `lastCycle` is over. */
  run(lastCycle: number): void {
    while (this.cycle < lastCycle && this.machine.running) this.tick();
  }

  tick(): Motion {
    const { machine, read, execute, execute2, write } = this;
    const inMemoryStage = this.lateMemory ? execute2 : execute;
    this.cycle++;

    if (this.forwarding) {
      forward(write, execute, write.word.writes);
      if (this.deep) forward(execute2, execute, readyAfterExecute(execute2.word, this.lateMemory));
    }
    if ((execute.word.divides || inMemoryStage.word.memoryAccesses === 2) && this.freezes(inMemoryStage))
      return Motion.frozen;

    // The register file is write-through when Write comes before Read in the cycle.
    if (!this.writeThrough) read.readOperands(machine.registers, this.pre);
    this.complete(write);
    if (this.writeThrough) read.readOperands(machine.registers, this.pre);
    execute.compute(this.options);
    if (inMemoryStage.word.memoryAccesses > 0) inMemoryStage.accessMemory(machine.data);

    // Write's latch is free now, and takes whatever enters the pipeline: a fetched word or a bubble.
    const motion = this.steer(write);
    this.write = this.deep ? execute2 : execute;
    this.execute2 = execute;
    this.execute = motion === Motion.stalled ? write : read;
    this.read = motion === Motion.stalled ? read : write;
    if (isFault(this.write.word)) machine.status = statusAt(this.write.word);
    return motion;
  }

  /** The address of the word that will complete next. */
  nextToComplete(): number {
    return (
      [this.write, this.execute2, this.execute, this.read].find(({ word }) => word !== NOTHING)?.address ?? this.pc
    );
  }

  private freezes(inMemoryStage: Latch): boolean {
    this.frozenBy = this.freezer.cause(inMemoryStage, this.execute);
    if (this.frozenBy === Cause.none) return false;
    const blamed = this.frozenBy === Cause.memoryPort ? inMemoryStage : this.execute;
    this.ledger.charge(this.frozenBy, blamed.address, -1, NO_ADDRESS);
    return true;
  }

  private complete(latch: Latch): void {
    const { machine } = this;
    const { word } = latch;
    if (word === NOTHING) {
      if (latch.cause === Cause.none) this.fillCycles++;
      else this.ledger.charge(latch.cause, latch.address, latch.awaited, latch.writer);
      return;
    }
    latch.writeBack(machine.registers);
    machine.profile.record(latch);
    machine.lastCompleted = latch.address;
    if (word.flow === Flow.halt) machine.status = "halted";
    else if (isWrongGuess(word, latch.guess, latch.jumpedTo)) this.wrongGuesses++;
  }

  /** The oldest claim on the front of the pipeline wins: a jump in Execute, then a stall, then the word in Read. */
  private steer(entering: Latch): Motion {
    const { read, execute } = this;
    if (isJump(execute.word) && !this.jumps.resolvesInRead(execute.word) && this.resolvesAgainstGuess(execute)) {
      const cause = this.jumps.cause(execute.word, execute.guess, execute.jumpedTo);
      read.makeBubble(cause, execute);
      this.squashFetch(entering, cause, execute, execute.successor());
      return Motion.bothSquashed;
    }
    if (this.interlocks && this.interlock.holds(read.word, execute.word, this.execute2.word, this.write.word)) {
      this.stall(entering);
      return Motion.stalled;
    }

    if (read.word.setsPrefix) this.pre = read.word.immediate;
    if (isJump(read.word) && this.redirectsFromRead(entering)) return Motion.fetchSquashed;
    if (endsRun(read.word)) this.fetching = false;
    if (this.fetching) this.fetch(entering);
    else entering.makeBubble(Cause.none, read);
    return Motion.advanced;
  }

  private stall(entering: Latch): void {
    const { cause, register, writerDistance } = this.interlock;
    const writer = writerDistance === 1 ? this.execute : writerDistance === 2 ? this.execute2 : this.write;
    entering.makeBubble(cause, this.read, register, writer.address);
  }

  private redirectsFromRead(entering: Latch): boolean {
    const { read, jumps, execute2 } = this;
    const fetchGuess = read.guess;
    read.guess = jumps.guessInRead(read.word, read.address, read.constant, fetchGuess);

    if (jumps.resolvesInRead(read.word)) {
      // Write's results are in the register file by now, and Execute's come too late.
      if (this.forwarding && this.deep) forward(execute2, read, readyAfterExecute(execute2.word, this.lateMemory));
      if (!this.resolvesAgainstGuess(read)) return false;
      this.squashFetch(entering, jumps.cause(read.word, read.guess, read.jumpedTo), read, read.successor());
      return true;
    }
    if (read.guess === fetchGuess) return false;
    // If Execute then finds the guess wrong, it changes this bubble's cause.
    this.squashFetch(
      entering,
      jumps.cause(read.word, read.guess, read.guess),
      read,
      read.guess >= 0 ? read.guess : this.pc,
    );
    return true;
  }

  private resolvesAgainstGuess(jump: Latch): boolean {
    jump.resolveJump();
    this.targetBuffer?.learn(jump.address, jump.jumpedTo);
    return jump.jumpedTo !== jump.guess;
  }

  private squashFetch(entering: Latch, cause: Cause, jump: Latch, nextPc: number): void {
    entering.makeBubble(cause, jump);
    this.fetchId++;
    this.pc = nextPc;
  }

  private fetch(entering: Latch): void {
    const { pc, targetBuffer } = this;
    const guess = targetBuffer === undefined ? NO_ADDRESS : targetBuffer.guess(pc);
    entering.load(this.machine.text.fetch(pc), pc, this.fetchId++, guess);
    this.pc = guess === NO_ADDRESS ? (pc + 1) & WORD_MASK : guess;
  }
}
