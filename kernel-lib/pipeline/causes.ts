export const STALL_KINDS = ["data", "control", "structural"] as const;

export type StallKind = (typeof STALL_KINDS)[number];

/** Why a cycle completes no word. */
export const CAUSES = {
  readAfterWrite: { kind: "data", label: "read after write" },
  loadUse: { kind: "data", label: "load-use" },
  divideUse: { kind: "data", label: "divide-use" },
  jumpOperand: { kind: "data", label: "jump operand" },
  takenJump: { kind: "control", label: "taken jump" },
  wrongGuess: { kind: "control", label: "wrong guess" },
  waitingForJump: { kind: "control", label: "waiting for a jump" },
  divider: { kind: "structural", label: "divider" },
  memoryPort: { kind: "structural", label: "memory port" },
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
  jumpOperand,
  takenJump,
  wrongGuess,
  waitingForJump,
  divider,
  memoryPort,
}

export function indexOfCause(cause: StallCause): Cause {
  return CAUSE_NAMES.indexOf(cause);
}
