export const STALL_KINDS = ["data", "control", "structural", "memory"] as const;

export type StallKind = (typeof STALL_KINDS)[number];

/** Why a cycle completes no word. */
export const CAUSES = {
  readAfterWrite: { kind: "data", label: "read after write" },
  loadUse: { kind: "data", label: "load-use" },
  divideUse: { kind: "data", label: "divide-use" },
  floatAddUse: { kind: "data", label: "float add-use" },
  multiplyUse: { kind: "data", label: "multiply-use" },
  jumpOperand: { kind: "data", label: "jump operand" },
  takenJump: { kind: "control", label: "taken jump" },
  wrongGuess: { kind: "control", label: "wrong guess" },
  waitingForJump: { kind: "control", label: "waiting for a jump" },
  divider: { kind: "structural", label: "divider" },
  floatAdder: { kind: "structural", label: "float adder" },
  multiplier: { kind: "structural", label: "multiplier" },
  memoryPort: { kind: "structural", label: "memory port" },
  dataMiss: { kind: "memory", label: "data miss" },
  writeBack: { kind: "memory", label: "write-back" },
  storeThrough: { kind: "memory", label: "store-through" },
  uncachedAccess: { kind: "memory", label: "uncached access" },
  textMiss: { kind: "memory", label: "text miss" },
} as const satisfies Record<string, { kind: StallKind; label: string }>;

export type StallCause = keyof typeof CAUSES;

export const CAUSE_NAMES = Object.keys(CAUSES) as readonly StallCause[];

/** The same as indices into CAUSE_NAMES, for the cycle loop. */
export const enum Cause {
  /** No stall; in an empty latch, the pipeline is filling or draining. */
  none = -1,
  readAfterWrite,
  loadUse,
  divideUse,
  floatAddUse,
  multiplyUse,
  jumpOperand,
  takenJump,
  wrongGuess,
  waitingForJump,
  divider,
  floatAdder,
  multiplier,
  memoryPort,
  dataMiss,
  writeBack,
  storeThrough,
  uncachedAccess,
  textMiss,
}

export function indexOfCause(cause: StallCause): Cause {
  return CAUSE_NAMES.indexOf(cause);
}
