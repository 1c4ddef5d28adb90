import type { Encoding } from "../encoding/encoding.js";
import type { ValueType } from "../isa/value.js";

export interface Diagnostic {
  readonly severity: "error" | "warning";
  readonly message: string;
  /** Both count from 1. */
  readonly line: number;
  readonly column: number;
  readonly lineText: string;
  readonly suggestion?: string;
}

export interface LoadedWord {
  readonly address: number;
  readonly bits: number;
  /** The source line that gave the word. Absent in a program read from VMEM. */
  readonly line?: number;
  /** For an 8-bit jump to a label, the label's whole address: a run warns when a stale `pre` leads elsewhere. */
  readonly intendedTarget?: number;
}

/** Numbers that lie in data memory from a label onwards. Ints are signed. */
export interface DataBlock {
  readonly label: string;
  readonly type: ValueType;
  readonly values: readonly number[];
}

/** The C that a program's assembly was compiled from. */
export interface CSource {
  /** With lines that end in LF. */
  readonly source: string;
  readonly level: 0 | 1 | 2;
  /** Stands for the design that the assembly suits. On any other, the C is compiled again. */
  readonly target: string;
  /** For a line of the assembly, the C line of the instruction in each slot. Null for a no-op and for start-up code. */
  readonly lines: ReadonlyMap<number, readonly (number | null)[]>;
}

/** Plain data, so that it survives worker threads. */
export interface Program {
  readonly name: string;
  /** The file that it was read from, as it was given. Messages name it, so that an editor can follow them. */
  readonly path?: string;
  readonly encoding: Encoding;
  /** With lines that end in LF. Absent in a program read from VMEM, which cannot be assembled again. */
  readonly source?: string;
  /** Present in a program compiled from C. Its `warnings` are then about the C. */
  readonly c?: CSource;
  /** Both in order of address. */
  readonly text: readonly LoadedWord[];
  readonly data: readonly LoadedWord[];
  /** What was put in the place of the source's own data. `data` holds it already. */
  readonly inputs?: readonly DataBlock[];
  /** The value of each label and each `NAME = expr`. */
  readonly symbols: ReadonlyMap<string, number>;
  readonly warnings: readonly Diagnostic[];
  /** If it was assembled again for a design's encoding: the warnings that only this brought, which no one has seen. */
  readonly newWarnings?: readonly Diagnostic[];
}
