// One function's assembly: registers are allocated, its frame is laid out, and each step is written in turn.
import { predecessors } from "../ir/flow.js";
import { addressIn, type Block, type Exit, type Instruction, type Procedure } from "../ir/ir.js";
import { accessedSites } from "../ir/references.js";
import { allocate } from "./allocate.js";
import { RETURN_ADDRESS, RETURN_VALUE, STACK_POINTER } from "./convention.js";
import { type Frame, layOutFrame } from "./frame.js";
import { Lifetimes } from "./lifetimes.js";
import { type Line, Listing, registerName } from "./listing.js";
import { Operations } from "./operations.js";
import { FRAME_REGION, Registers } from "./registers.js";
import { type CallEffect, Transfers } from "./transfers.js";

export interface Setting {
  /** For -O0: slot 0 where it will do, and a frame that is open from entry to return. */
  readonly isPlain: boolean;
  readonly isOnStack: boolean;
  /** It runs while a stack is in use, so it must leave $sp alone. */
  readonly keepsStackPointer: boolean;
  effectOf(call: Instruction): CallEffect;
}

export interface Routine {
  readonly lines: readonly Line[];
  readonly frame: Frame;
  /** The registers that a call of it may change. */
  readonly changes: ReadonlySet<number>;
}

/** In the order in which they are given out. */
const REGISTERS = [2, 3, 4, RETURN_VALUE, RETURN_ADDRESS, STACK_POINTER];

export function generate(procedure: Procedure, setting: Setting): Routine {
  const lifetimes = new Lifetimes(procedure);
  const usable = REGISTERS.filter((register) => register !== STACK_POINTER || !setting.keepsStackPointer);
  const allocation = allocate(procedure, lifetimes, usable, (call) => setting.effectOf(call).changes);
  const frame = layOutFrame(procedure, allocation.inFrame, lifetimes, setting.isOnStack);
  const registers = new Registers(new Listing(), lifetimes, allocation, frame);
  const lines = new Writer(procedure, setting, registers).write();
  const changes = new Set([0, 1, RETURN_ADDRESS, RETURN_VALUE, ...registers.changed]);
  const kept = REGISTERS.filter((register) => register === RETURN_VALUE || !changes.has(register));
  return { lines: lines.map((line) => (line.returns ? { ...line, liveAfter: kept } : line)), frame, changes };
}

class Writer {
  private readonly operations: Operations;
  private readonly transfers: Transfers;
  private readonly labels = new Map<Block, string>();
  private serial: number = 0;

  constructor(
    private readonly procedure: Procedure,
    private readonly setting: Setting,
    private readonly registers: Registers,
  ) {
    this.operations = new Operations(registers, !setting.isPlain);
    this.transfers = new Transfers(registers, this.operations);
  }

  write(): Line[] {
    const { procedure, registers, transfers } = this;
    const { blocks, parameters, site, place } = procedure;
    const { listing } = registers;
    const sourcesOf = predecessors(procedure);
    const siteIn = accessedSites(procedure);
    const followsOn = (block: Block, at: number): boolean =>
      sourcesOf(block).every((source) => source === blocks[at - 1]);
    for (const [at, block] of blocks.entries()) if (!followsOn(block, at)) this.labels.set(block, this.newLabel());

    listing.label(site.name);
    listing.origin = place.line;
    registers.time = 2;
    if (this.setting.isPlain) registers.setFrameOpen(true, 0);
    transfers.enter(parameters);
    let step = 1;
    for (const [at, block] of blocks.entries()) {
      registers.time = 2 * step;
      this.arriveAt(block);
      for (const instruction of block.code) {
        [registers.time, listing.origin] = [2 * step++, instruction.line];
        const site = addressIn(instruction) && siteIn(instruction);
        if (instruction.op === "call") transfers.call(instruction, this.setting.effectOf(instruction), this.newLabel());
        else this.operations.write(instruction, site?.storage === "local" ? FRAME_REGION : site?.name);
      }
      [registers.time, listing.origin] = [2 * step++, block.exit.line];
      if (block.exit.op === "return") transfers.leave(block.exit);
      else if (block.exit.targets.length === 0) transfers.halt(block.exit);
      else this.jump(block.exit, blocks[at + 1]);
    }
    return listing.lines;
  }

  /** Where paths join, all that is known is that each temp is at home. */
  private arriveAt(block: Block): void {
    const { registers } = this;
    const label = this.labels.get(block);
    if (!label) return;
    registers.listing.label(label);
    registers.saved.clear();
    registers.isFrameOpen = this.setting.isPlain;
    for (const register of registers.contents.keys()) registers.contents[register] = registers.ownerOf(register);
  }

  private jump({ operands: [test], targets }: Exit, next: Block | undefined): void {
    const { registers } = this;
    const { listing, time } = registers;
    const held = test && registers.find(test, "accumulator");
    const spare = held === undefined ? this.operations.spareAccumulator() : 1 - held;
    for (const accumulator of [0, 1]) registers.free(accumulator, time + 1);
    for (const register of registers.allocation.owners.keys()) {
      const owner = registers.ownerOf(register, time + 1);
      if (owner) registers.bring(owner, register, spare);
    }
    registers.setFrameOpen(this.setting.isPlain, spare);
    const [ifTrue, ifFalse = ifTrue] = targets;
    const last = ifTrue === next ? ifTrue : ifFalse;
    if (ifTrue !== ifFalse) {
      if (registers.find(test) === undefined) registers.bring(test, spare);
      const target = this.labels.get(last === ifTrue ? ifFalse : ifTrue) as string;
      listing.wide(last === ifTrue ? "jz" : "jnz", [registerName(held ?? (registers.find(test) as number)), target]);
    }
    if (last !== next) listing.wide("jp", [this.labels.get(last) as string]);
  }

  private newLabel(): string {
    return `${this.procedure.site.name}.L${++this.serial}`;
  }
}
