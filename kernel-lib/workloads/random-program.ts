import { uniformInt } from "pure-rand/distribution/uniformInt";
import { xoroshiro128plus } from "pure-rand/generator/xoroshiro128plus";
import { hex } from "../common/format.js";
import { type Mnemonic, PACKED_MNEMONICS, type PackedMnemonic } from "../isa/instructions.js";
import { type Instruction, registerWritten } from "../isa/word.js";

export interface RandomProgramOptions {
  /** How many pieces the program has, each of one to a few words. */
  readonly length?: number;
  /** Instructions to do without. What cannot be built without them is left out too. */
  readonly without?: readonly Mnemonic[];
  /** Let both slots write one register or jump. Division by zero and two stores to one address can always occur. */
  readonly collisions?: boolean;
  /** Make half of the pieces loads and stores to a few addresses that fight over the sets of any cache. */
  readonly conflicts?: boolean;
}

/** Counts the trips of a loop, and nothing else writes it. */
const COUNTER = 7;
/** Addresses this far apart share a set. */
const LARGEST_CACHE = 4096;
const INTERESTING = [
  0, 0, 1, 1, 2, 3, 5, 15, 16, 0xffff, 0xfffe, 0xfff0, 0x7fff, 0x8000, 0x3f80, 0xbfc0, 0x4040, 0x46ff, 0xc700,
];

/** Assembly that is dense in hazards, and halts on any machine with interlocks: jumps go forward or close a counted loop. */
export function randomProgram(seed: number, options: RandomProgramOptions = {}): string {
  return new ProgramWriter(seed, options).write(options.length ?? 24);
}

class ProgramWriter {
  private readonly lines: string[] = [];
  private readonly generator: ReturnType<typeof xoroshiro128plus>;
  private labels = 0;

  constructor(
    seed: number,
    private readonly options: RandomProgramOptions,
  ) {
    this.generator = xoroshiro128plus(seed);
    // Small seeds start out alike.
    this.generator.jump();
  }

  write(length: number): string {
    this.lines.push(".data", `.word ${Array.from({ length: 16 }, () => this.bits()).join(" ")}`, ".text");
    for (let register = 0; register < COUNTER; register++) this.constant(register);
    for (let left = length; left > 0; ) {
      const run = Math.min(left, this.between(3, 10));
      if (this.between(0, 2) > 0 && this.allows("jnz8", "r2a", "a2r", "sub")) this.loop(run);
      else this.pieces(run);
      left -= run;
    }
    this.lines.push("sys 0");
    this.packedWord();
    return `${this.lines.map((line) => (line.endsWith(":") ? line : `\t${line}`)).join("\n")}\n`;
  }

  private loop(length: number): void {
    const top = this.label();
    this.lines.push(`ci $${COUNTER}, ${this.between(2, 5)}`, `${top}:`);
    this.pieces(length);
    this.lines.push("ci $6, 1", `r2a $${COUNTER}, r2a $1`, "sub $6, r2a $1", `a2r $${COUNTER}, r2a $1`);
    this.jump("jnz", `$${COUNTER}, `, top);
  }

  private pieces(count: number): void {
    for (let made = 0; made < count; made++) {
      const choice = this.between(0, 11);
      if (this.options.conflicts && this.between(0, 1) === 0) this.conflictingAccesses();
      else if (choice < 7) this.packedWord();
      else if (choice < 9) this.constant(this.register());
      else if (choice < 11) this.directJump();
      else this.indirectJump();
    }
  }

  private constant(register: number): void {
    const macro = this.allows("cf8") && this.between(0, 2) === 0 ? "cf" : "ci";
    const bits = this.bits();
    // Spelled out, and not as the macro, which leaves `pre` alone in some encodings.
    this.lines.push(`pre ${bits}>>8`, `${macro}8 $${register}, ${bits}&255`);
    if (this.between(0, 2) === 0) this.lines.push(`${macro}8 $${this.register()}, ${this.between(0, 15)}`);
  }

  /** Slot 0 loads from or stores to a first address, and slot 1 may do so with a second. */
  private conflictingAccesses(): void {
    if (!this.allows("li", "st")) return;
    const slots = [0, 1].map((slot): Instruction => {
      const mnemonic = this.pick(slot === 0 ? (["li", "st"] as const) : (["li", "st", "r2a"] as const));
      const address = this.between(0, 4) * LARGEST_CACHE + this.pick([0, 0, 1, 2, 9]);
      if (mnemonic !== "r2a") this.lines.push(`ci $${mnemonic === "li" ? slot : slot + 2}, ${address}`);
      return { mnemonic, register: mnemonic === "r2a" ? slot : slot + 2 };
    });
    this.lines.push(spell(slots));
  }

  private directJump(): void {
    const macro = this.pick(["jz", "jnz", "jz", "jnz", "jp"] as const);
    if (!this.allows(`${macro}8`)) return;
    const target = this.label();
    this.jump(macro, macro === "jp" ? "" : `$${this.register()}, `, target);
    this.shadow(target, macro === "jp");
  }

  /** As the macro, or with its `pre` one word further up, so that the operand can be fresh. */
  private jump(macro: string, operand: string, target: string): void {
    if (this.between(0, 2) === 0) {
      this.lines.push(`${macro} ${operand}${target}`);
      return;
    }
    this.lines.push(`pre ${target}>>8`);
    if (this.between(0, 3) > 0) this.packedWord();
    this.lines.push(`${macro}8 ${operand}${target}`);
  }

  private indirectJump(): void {
    if (!this.allows("jr")) return;
    const target = this.label();
    const register = this.register();
    const slot = this.between(0, 1);
    const collides = this.options.collisions && slot === 1 && this.between(0, 3) === 0;
    const slots = [collides ? ({ mnemonic: "jr", register: this.register() } as const) : this.instruction()];
    slots.splice(slot, 0, { mnemonic: "jr", register });
    this.lines.push(`ci $${register}, ${target}`, spell(slots));
    this.shadow(target, true);
  }

  /** The words that a jump skips: a wrong path to fetch, with effects that would show. */
  private shadow(target: string, neverRuns: boolean): void {
    for (let count = this.between(0, 3); count > 0; count--) {
      const choice = this.between(0, 5);
      if (choice === 0) this.lines.push(`pre ${this.between(0, 255)}`);
      else if (choice === 1 && neverRuns) this.lines.push("sys 1");
      else if (choice === 2 && this.allows("jp8")) this.lines.push(`jp ${target}`);
      else this.packedWord();
    }
    this.lines.push(`${target}:`);
  }

  private packedWord(): void {
    const slots = [this.instruction(), this.instruction()];
    const [first, second] = slots.map(registerWritten);
    if (first !== undefined && first === second && !this.options.collisions) this.packedWord();
    else this.lines.push(spell(slots));
  }

  private instruction(): Instruction<PackedMnemonic> {
    // Memory comes up twice as often, or words with two accesses would be rare.
    const choices = [...PACKED_MNEMONICS, "li", "st", "r2a"] as const;
    return {
      mnemonic: this.pick(choices.filter((name) => name !== "jr" && this.allows(name))),
      register: this.register(),
    };
  }

  private bits(): string {
    return `0x${hex(this.between(0, 2) === 0 ? this.between(0, 0xffff) : this.pick(INTERESTING))}`;
  }

  private register(): number {
    return this.between(0, COUNTER - 1);
  }

  private label(): string {
    return `L${this.labels++}`;
  }

  private allows(...mnemonics: Mnemonic[]): boolean {
    return !mnemonics.some((mnemonic) => this.options.without?.includes(mnemonic));
  }

  private pick<Item>(items: readonly Item[]): Item {
    return items[this.between(0, items.length - 1)];
  }

  private between(least: number, most: number): number {
    return uniformInt(this.generator, least, most);
  }
}

function spell(slots: readonly Instruction[]): string {
  return slots.map(({ mnemonic, register }) => `${mnemonic} $${register}`).join(", ");
}
