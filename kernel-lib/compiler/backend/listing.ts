// The assembly as it is written, an instruction to a line, with what is known of each line.

import type { PackedMnemonic } from "../../isa/instructions.js";
import { REGISTER_NAMES } from "../../isa/value.js";

export interface Line {
  readonly text: string;
  /** How many words it takes, at most. */
  readonly words: number;
  /** The C line of its instruction. */
  readonly origin?: number;
  /** For a load or a store, the object that it touches. */
  readonly region?: string;
  /** For a `jr`, the registers that matter after it. */
  readonly liveAfter?: readonly number[];
  readonly returns?: boolean;
}

type Facts = Pick<Line, "region" | "liveAfter" | "returns"> & { readonly remark?: string };

export const INDENT = " ".repeat(8);
const REMARK_COLUMN = 32;

export function registerName(register: number): string {
  return register > 4 ? `$${REGISTER_NAMES[register]}` : `$${register}`;
}

export function withRemark(text: string, remark: string | undefined): string {
  return remark ? `${`${text} `.padEnd(REMARK_COLUMN)}; ${remark}` : text;
}

export class Listing {
  readonly lines: Line[] = [];
  /** The C line that the next instructions come from. 0 is none. */
  origin: number = 0;

  label(name: string): void {
    this.lines.push({ text: `${name}:`, words: 0 });
  }

  packed(mnemonic: PackedMnemonic, slot: number, register: number, facts: Facts = {}): void {
    this.instruction(
      `${slot === 0 ? "" : "nop,     "}${mnemonic.padEnd(slot === 0 ? 4 : 3)} ${registerName(register)}`,
      1,
      facts,
    );
  }

  wide(mnemonic: "ci" | "cf" | "jz" | "jnz" | "jp" | "sys", operands: readonly string[], remark?: string): void {
    this.instruction(`${mnemonic.padEnd(4)} ${operands.join(", ")}`, mnemonic === "sys" ? 1 : 2, { remark });
  }

  private instruction(text: string, words: number, { remark, ...facts }: Facts): void {
    this.lines.push({ text: withRemark(INDENT + text, remark), words, origin: this.origin, ...facts });
  }
}
