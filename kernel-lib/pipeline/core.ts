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
  fetching: Bit = 1;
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

  /** What most cycles do is written out here, as V8 inlines only so much into one function. */
  tick(): Motion {
    const { machine, read, execute, execute2, write } = this;
    const { registers } = machine;
    const inMemoryStage = this.lateMemory ? execute2 : execute;
    const { memoryAccesses } = inMemoryStage.word;
    this.cycle++;

    if (this.forwarding) {
      const { reads } = execute.word;
      const fromExecute2 = this.deep ? reads & readyAfterExecute(execute2.word, this.lateMemory) : 0;
      const fromWrite = reads & write.word.writes & ~fromExecute2;
      if (fromExecute2) forward(execute2, execute, fromExecute2);
      if (fromWrite) forward(write, execute, fromWrite);
    }
    if ((execute.word.divides || memoryAccesses === 2) && this.freezes(inMemoryStage)) return Motion.frozen;

    // The register file is write-through when Write comes before Read in the cycle.
    if (!this.writeThrough) read.readOperands(registers, this.pre);
    if (write.word === NOTHING) {
      this.accountForBubble(write);
    } else {
      write.writeBack(registers);
      machine.lastCompleted = write.address;
      if (write.word.routineRun > 0) machine.profile.count(write.address);
      else this.accountForWord(write);
    }
    if (this.writeThrough) read.readOperands(registers, this.pre);
    execute.compute(this.options);
    if (memoryAccesses > 0) inMemoryStage.accessMemory(machine.data);

    // Write's latch is free now, and takes whatever enters the pipeline: a fetched word or a bubble.
    // The oldest claim on the front of the pipeline wins: a jump in Execute, then a stall, then the word in Read.
    let motion = Motion.advanced;
    if (execute.word.flow !== Flow.onward && this.redirectsFromExecute(write)) {
      motion = Motion.bothSquashed;
    } else if (this.interlocks && this.interlock.holds(read.word, execute.word, execute2.word, write.word)) {
      this.stall(write);
      motion = Motion.stalled;
    } else if (read.word.flow !== Flow.onward && this.redirectsFromRead(write)) {
      motion = Motion.fetchSquashed;
    } else {
      if (read.word.setsPrefix) this.pre = read.word.immediate;
      this.fetch(write);
    }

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

  private accountForBubble({ cause, address, awaited, writer }: Latch): void {
    if (cause === Cause.none) this.fillCycles++;
    else this.ledger.charge(cause, address, awaited, writer);
  }

  private accountForWord(latch: Latch): void {
    this.machine.profile.record(latch);
    if (latch.word.flow === Flow.halt) this.machine.status = "halted";
    else if (isWrongGuess(latch.word, latch.guess, latch.jumpedTo)) this.wrongGuesses++;
  }

  private redirectsFromExecute(entering: Latch): boolean {
    const { read, execute, jumps } = this;
    if (!isJump(execute.word) || jumps.resolvesInRead(execute.word) || !this.resolvesAgainstGuess(execute))
      return false;
    const cause = jumps.cause(execute.word, execute.guess, execute.jumpedTo);
    read.makeBubble(cause, execute);
    this.squashFetch(entering, cause, execute, execute.successor());
    return true;
  }

  private stall(entering: Latch): void {
    const { cause, register, writerDistance } = this.interlock;
    const writer = writerDistance === 1 ? this.execute : writerDistance === 2 ? this.execute2 : this.write;
    entering.makeBubble(cause, this.read, register, writer.address);
  }

  private redirectsFromRead(entering: Latch): boolean {
    const { read, jumps, execute2 } = this;
    if (endsRun(read.word)) {
      this.fetching = 0;
      return false;
    }
    const fetchGuess = read.guess;
    read.guess = jumps.guessInRead(read.word, read.address, read.constant, fetchGuess);

    if (jumps.resolvesInRead(read.word)) {
      // Write's results are in the register file by now, and Execute's come too late.
      if (this.forwarding && this.deep)
        forward(execute2, read, read.word.reads & readyAfterExecute(execute2.word, this.lateMemory));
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
    if (!this.fetching) {
      entering.makeBubble(Cause.none, this.read);
      return;
    }
    const guess = targetBuffer === undefined ? NO_ADDRESS : targetBuffer.guess(pc);
    entering.load(this.machine.text.fetch(pc), pc, this.fetchId++, guess);
    this.pc = guess === NO_ADDRESS ? (pc + 1) & WORD_MASK : guess;
  }
}
