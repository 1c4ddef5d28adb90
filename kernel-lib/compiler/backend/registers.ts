// What each register holds as code is written, and the moves that bring a value to where it is needed.
//
// A result stays in its accumulator, and goes to its home only when that accumulator is wanted or the block ends. One
// with no home goes to memory at once. So an accumulator can always be freed with a single a2r.
import { signed16 } from "../../isa/value.js";
import { type Constant, constant, type Operand, same, type Temp } from "../ir/ir.js";
import { spelled } from "../ir/print.js";
import type { Allocation } from "./allocate.js";
import { STACK_POINTER } from "./convention.js";
import type { Frame } from "./frame.js";
import type { Lifetimes } from "./lifetimes.js";
import { type Listing, registerName } from "./listing.js";

export const FRAME_REGION = ".frame";

export class Registers {
  readonly contents: (Operand | undefined)[] = new Array(8).fill(undefined);
  /** Every register that has been written. */
  readonly changed: Set<number> = new Set();
  /** The temps with a home whose value is in memory too. */
  readonly saved: Set<Temp> = new Set();
  time: number = 0;
  /** Whether $sp has been moved down past the frame. */
  isFrameOpen: boolean = false;
  /** While arguments are put in place, nothing may be sent home over them. */
  areHomesTaken: boolean = false;
  /** The C line of each accumulator's result. */
  private readonly origins = [0, 0];

  constructor(
    readonly listing: Listing,
    readonly lifetimes: Lifetimes,
    readonly allocation: Allocation,
    readonly frame: Frame,
  ) {}

  /** A register that holds an operand, if one does. Homes come first, unless `accumulator` asks for one of those. */
  find(operand: Operand, only?: "accumulator"): number | undefined {
    const order = only ? [0, 1] : [2, 3, 4, 5, 6, 7, 0, 1];
    const found = order.find((register) => same(this.contents[register], operand));
    return found ?? (!only && this.distanceOnStack(operand) === 0 ? STACK_POINTER : undefined);
  }

  homeOf(operand: Operand | undefined): number | undefined {
    return operand?.kind === "temp" ? this.allocation.homes.get(operand) : undefined;
  }

  ownerOf(register: number, time: number = this.time): Temp | undefined {
    return this.allocation.owners.get(register)?.[time];
  }

  note(register: number, operand: Operand | undefined): void {
    this.contents[register] = operand;
    this.changed.add(register);
  }

  /** A temp has just been given a new value, in this register. */
  define(temp: Temp, register: number): void {
    for (const [each, held] of this.contents.entries()) if (held === temp) this.contents[each] = undefined;
    this.saved.delete(temp);
    this.time |= 1;
    this.note(register, temp);
    if (register < 2) this.origins[register] = this.listing.origin;
    if (this.homeOf(temp) === undefined && this.frame.slots.has(temp)) this.save(temp, register);
  }

  /** Sends an accumulator's value home, if it is needed at `time` and is nowhere else. */
  free(accumulator: number, time: number = this.time): void {
    const temp = this.contents[accumulator];
    const home = this.homeOf(temp);
    if (temp?.kind !== "temp" || home === undefined || this.contents[home] === temp || this.saved.has(temp)) return;
    if (this.areHomesTaken || !this.lifetimes.isLive(temp, time)) return;
    const { origin } = this.listing;
    this.listing.origin = this.origins[accumulator];
    this.listing.packed("a2r", accumulator, home, { remark: temp.name });
    this.listing.origin = origin;
    this.note(home, temp);
  }

  /** Puts an operand in a register. It may use the accumulator `via`, which is the register itself if that is one. */
  bring(operand: Operand, register: number, via: number = register): void {
    if (same(this.contents[register], operand)) return;
    const { listing } = this;
    const value = (operand.kind === "temp" && this.allocation.constants.get(operand)) || operand;
    if (register < 2) this.free(register);
    const source = this.find(operand);
    const isImmediate = value.kind === "constant" && this.distanceOnStack(value) === undefined;
    if (source !== undefined && register < 2) listing.packed("r2a", register, source);
    else if (isImmediate) this.immediate(value, register);
    else if (value.kind === "temp" && source === undefined) {
      this.bring(this.frame.slots.get(value) as Constant, via);
      listing.packed(value.isFloat ? "lf" : "li", via, register, { region: FRAME_REGION, remark: value.name });
      this.saved.add(value);
    } else if (register < 2) this.addToStackPointer(this.distanceOnStack(value) ?? 0, register, value);
    else {
      const accumulator = this.find(operand, "accumulator") ?? via;
      this.bring(operand, accumulator);
      listing.packed("a2r", accumulator, register);
    }
    this.note(register, operand);
  }

  /** Stores a temp in its slot, through `accumulator`, and with the address in the other. */
  save(temp: Temp, accumulator: number): void {
    const slot = this.frame.slots.get(temp) as Constant;
    this.bring(temp, accumulator);
    if (this.find(slot) === undefined) this.bring(slot, 1 - accumulator);
    this.listing.packed("st", accumulator, this.find(slot) as number, { region: FRAME_REGION, remark: temp.name });
    this.saved.add(temp);
  }

  setFrameOpen(isOpen: boolean, via: number): void {
    const { isOnStack, size } = this.frame;
    if (!isOnStack || size === 0 || isOpen === this.isFrameOpen) return;
    this.free(via);
    this.addToStackPointer(isOpen ? -size : size, via);
    this.listing.packed("a2r", via, STACK_POINTER, { remark: isOpen ? "open the frame" : "close the frame" });
    this.note(via, undefined);
    this.isFrameOpen = isOpen;
  }

  /** For the address of a local on the stack, how far it is from $sp. */
  private distanceOnStack(operand: Operand): number | undefined {
    const { isOnStack, offsets, size } = this.frame;
    if (!isOnStack || operand.kind === "temp" || operand.site?.storage !== "local") return undefined;
    return signed16((offsets.get(operand.site) ?? 0) + operand.bits - (this.isFrameOpen ? 0 : size));
  }

  private addToStackPointer(distance: number, accumulator: number, address?: Operand): void {
    if (distance === 0) this.listing.packed("r2a", accumulator, STACK_POINTER);
    else {
      this.listing.wide("ci", [registerName(accumulator), spelled(constant(distance))]);
      this.listing.packed("add", accumulator, STACK_POINTER, { remark: remarkOn(address) });
    }
  }

  private immediate(value: Constant, register: number): void {
    const offset = value.site && this.frame.offsets.get(value.site);
    const text = offset === undefined ? spelled(value) : spelled(constant(offset + value.bits), this.frame.label);
    this.listing.wide(value.isFloat ? "cf" : "ci", [registerName(register), text], remarkOn(value));
  }
}

function remarkOn(address: Operand | undefined): string | undefined {
  const site = address?.kind === "constant" ? address.site : undefined;
  return site?.storage === "local" && site.name ? `&${site.name}` : undefined;
}
