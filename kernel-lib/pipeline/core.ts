import type { Program } from "../assembler/program.js";
import { type Bit, bit } from "../common/bit.js";
import { alu } from "../isa/alu.js";
import type { IntegerOptions } from "../isa/integer.js";
import { Flow, isFault, NO_ADDRESS, NOTHING } from "../machine/decoded-word.js";
import { statusAt } from "../machine/ending.js";
import { Machine } from "../machine/machine.js";
import { Bypass } from "./bypass.js";
import { Cause } from "./causes.js";
import type { Design } from "./design.js";
import { Freezer } from "./freezer.js";
import { FrontEnd } from "./front-end.js";
import { Interlock } from "./interlock.js";
import { isWrongGuess } from "./jumps.js";
import { type Latch, ringOfLatches } from "./latch.js";
import { Latencies } from "./latencies.js";
import { SlowMemory } from "./memory/slow-memory.js";
import { type Plan, planOf } from "./plan.js";
import { StallLedger } from "./stall-ledger.js";

/** What became of the words in Fetch and Read in one cycle. */
export const enum Motion {
  advanced,
  frozen,
  stalled,
  fetchSquashed,
  bothSquashed,
}

/**
 * The pipeline, a cycle at a time. Each stage from Read to Write has a latch that holds its input. Stages are evaluated
 * from the last to the first, and then the latches move on. A cycle is accounted for when it reaches Write.
 */
export class Core {
  cycle = 0;
  fillCycles = 0;
  wrongGuesses = 0;
  pre = 0;
  read: Latch;

  readonly plan: Plan;
  readonly machine: Machine;
  readonly ledger: StallLedger;
  readonly frontEnd: FrontEnd;
  readonly latencies: Latencies;
  readonly freezer: Freezer;
  /** Its `data` and `text` are null where the design has no such cache. */
  readonly caches: SlowMemory;
  private readonly bypass: Bypass;
  private readonly interlock: Interlock;
  private readonly options: IntegerOptions;
  /** The next step's freezes have been worked out. */
  private assessed: Bit = 0;
  // The plan, laid out flat for the cycle loop.
  private readonly lateMemory: Bit;
  private readonly slowMemory: Bit;
  private readonly cachesText: Bit;
  private readonly writeThrough: Bit;
  /** A word with more accesses than this can freeze the pipeline. With a text cache, any word can. */
  private readonly freeAccesses: number;

  constructor(
    program: Program,
    readonly design: Design,
  ) {
    const plan = planOf(design);
    this.plan = plan;
    this.read = ringOfLatches(plan.stages.length - 1);
    this.machine = new Machine(program);
    this.ledger = new StallLedger(this.machine.text);
    this.frontEnd = new FrontEnd(plan, this.machine.text, this);
    this.latencies = new Latencies(plan);
    this.freezer = new Freezer(plan);
    this.caches = new SlowMemory(plan.memory, this.machine.data, this.freezer);
    this.bypass = new Bypass(plan, "execute");
    this.interlock = new Interlock(plan, this.latencies);
    this.options = { intDivide: design.intDivide, rightShift: design.rightShift };
    this.lateMemory = bit(plan.memory.stage !== "execute");
    this.slowMemory = bit(plan.memory.delay > 0);
    this.cachesText = bit(plan.memory.textCache !== null);
    this.writeThrough = bit(plan.writeThrough);
    this.freeAccesses = this.cachesText ? -1 : this.slowMemory ? 0 : plan.memory.ports;
  }

  get execute(): Latch {
    return this.read.ahead;
  }

  get write(): Latch {
    return this.read.behind;
  }

  /** From Read's to Write's. */
  get latches(): Latch[] {
    return this.plan.stages.slice(1).map(({ position }) => this.latchAt(position));
  }

  get pc(): number {
    return this.frontEnd.pc;
  }

  get fetchId(): number {
    return this.frontEnd.fetchId;
  }

  get fetching(): Bit {
    return this.frontEnd.fetching;
  }

  /** Runs one cycle. The program must not have ended. */
  tick(): Motion {
    return this.run(this.cycle + 1);
  }

  /**
   * Runs until the program ends, or `lastCycle` is over, and says how the last cycle went. What most cycles do is
   * written out here, as V8 inlines only so much into one function.
   */
  run(lastCycle: number): Motion {
    const { machine, frontEnd, latencies, bypass, interlock, options, lateMemory, writeThrough, freeAccesses } = this;
    const { registers, data, profile } = machine;
    const { slowOps, freezingOps } = latencies;
    const { predicts, flowsForRead } = frontEnd;
    const { alwaysSuspect } = interlock;
    let motion = Motion.advanced;
    while (this.cycle < lastCycle && (frontEnd.fetching || machine.running)) {
      const { read } = this;
      const { ahead: execute, behind: write } = read;
      const { word } = execute;
      const inMemoryStage = lateMemory ? execute.ahead : execute;
      const { memoryAccesses } = inMemoryStage.word;

      if (word.reads) bypass.feed(execute, execute, word.accumulatorReads, word.namedReads);
      execute.pending = word.ops & slowOps ? latencies.pendingIn(execute) : 0;
      if ((word.ops & freezingOps || memoryAccesses > freeAccesses) && this.freezes(inMemoryStage, lastCycle)) {
        motion = Motion.frozen;
        continue;
      }
      this.cycle++;
      if (predicts) frontEnd.askPredictor();

      // The register file is write-through when Write comes before Read in the cycle.
      if (!writeThrough) read.readOperands(registers, this.pre);
      const done = write.word;
      if (done.routineRun > 0 && ((write.acc0 | write.acc1 | write.reg0 | write.reg1) & done.typedMask) === 0) {
        registers[done.destination0] = write.result0;
        registers[done.destination1] = write.result1;
        machine.lastCompleted = write.address;
        profile.count(write.address);
      } else {
        this.complete(write);
      }
      if (writeThrough && read.word.instructions) read.readOperands(registers, this.pre);
      if (word.writes0)
        execute.result0 = word.packed ? alu(word.op0, execute.acc0, execute.reg0, options) : execute.constant;
      if (word.writes1) execute.result1 = alu(word.op1, execute.acc1, execute.reg1, options);
      if (memoryAccesses > 0) {
        if (this.slowMemory) this.caches.deliver(inMemoryStage);
        else inMemoryStage.accessMemory(data);
      }

      // Write's latch is free now, and becomes Read's. The oldest claim on the front of the pipeline wins: a jump in
      // Execute, then a stall, then the word in Read.
      motion = Motion.advanced;
      if (word.flow !== Flow.onward && frontEnd.redirectsFromExecute(execute, read, write)) {
        motion = Motion.bothSquashed;
      } else if (read.word.reads & (execute.pending | alwaysSuspect) && interlock.holds(read.word, execute)) {
        this.stall(read, write);
        motion = Motion.stalled;
      } else {
        if (read.word.setsPrefix) this.pre = read.word.immediate;
        const mayRedirect = (flowsForRead >> read.word.flow) & 1 || read.guess >= 0;
        if (mayRedirect && frontEnd.redirectsFromRead(read, write)) motion = Motion.fetchSquashed;
        else frontEnd.fetch(write);
      }
      this.read = write;
      if (!frontEnd.fetching && isFault(write.behind.word)) machine.status = statusAt(write.behind.word);
    }
    return motion;
  }

  latchAt(position: number): Latch {
    let latch = this.read;
    for (let steps = position; steps >= 0; steps--) latch = latch.ahead;
    return latch;
  }

  /** The address of the word that will complete next. */
  nextToComplete(): number {
    return this.latches.findLast(({ word }) => word !== NOTHING)?.address ?? this.pc;
  }

  /** A word of data memory, as the program sees it. */
  peek(address: number): number {
    return this.caches.data?.peek(address) ?? this.machine.data[address];
  }

  /** If a freeze is owed, lets its cycles pass, up to `lastCycle`. */
  private freezes(inMemoryStage: Latch, lastCycle: number): boolean {
    const { freezer } = this;
    if (!this.assessed) this.assess(inMemoryStage);
    this.assessed = bit(freezer.cyclesOwed > 0);
    if (!this.assessed) return false;
    const cycles = freezer.pay(lastCycle - this.cycle);
    this.ledger.charge(freezer.cause, this.latchAt(freezer.position).address, -1, NO_ADDRESS, cycles);
    this.cycle += cycles;
    return true;
  }

  private assess(inMemoryStage: Latch): void {
    const { read, execute, freezer, latencies } = this;
    const { memoryAccesses } = inMemoryStage.word;
    if (this.slowMemory && memoryAccesses > 0) this.caches.serve(inMemoryStage);
    if (memoryAccesses > this.plan.memory.ports) freezer.owe(Cause.memoryPort, 1);
    if (this.cachesText && read.word !== NOTHING && !isFault(read.word) && !this.frontEnd.willRedirect(execute))
      this.caches.fetch(read);
    if (execute.word.ops & latencies.freezingOps) {
      const { freeze, freezeCause } = latencies.slowerIn(execute);
      if (freeze > 0) freezer.owe(freezeCause, freeze);
    }
  }

  private stall(read: Latch, entering: Latch): void {
    const { cause, register, writerAddress } = this.interlock;
    entering.load(read.word, read.address, read.id, read.guess);
    read.makeBubble(cause, read, register, writerAddress);
  }

  /** Write, for a bubble or a word that is not routine. */
  private complete(latch: Latch): void {
    const { machine } = this;
    const { word, cause, address } = latch;
    if (word === NOTHING) {
      if (cause === Cause.none) this.fillCycles++;
      else this.ledger.charge(cause, address, latch.awaited, latch.writer, 1);
      return;
    }
    latch.writeBack(machine.registers);
    machine.lastCompleted = address;
    machine.profile.record(latch);
    if (word.flow === Flow.halt) machine.status = "halted";
    else if (isWrongGuess(word, latch.guess, latch.jumpedTo)) this.wrongGuesses++;
  }
}
