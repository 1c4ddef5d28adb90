import { InputError } from "../common/errors.js";
import { grouped, hex } from "../common/format.js";
import { shown } from "../common/shown.js";
import { type DecodedWord, Flow } from "./decoded-word.js";
import type { TextMemory } from "./text-memory.js";

export type Status = "halted" | "ran-off" | "illegal" | "limit";

export interface Ending {
  readonly status: Status;
  /** The operand of `sys`, if the program halted. */
  readonly exitCode: number | null;
  /** The `sys`, or else the word that was to complete next. Where that has no line, the line that led to it. */
  readonly end: { readonly address: number; readonly line: number | null; readonly message: string };
}

export const DEFAULT_MAX_CYCLES = 10_000_000;

export function checkMaxCycles(maxCycles: unknown = DEFAULT_MAX_CYCLES): number {
  if (typeof maxCycles === "number" && Number.isSafeInteger(maxCycles) && maxCycles >= 1) return maxCycles;
  throw new InputError(`maxCycles must be a whole number of at least 1, not ${shown(maxCycles)}.`);
}

export function statusAt({ flow }: DecodedWord): Status {
  if (flow === Flow.halt) return "halted";
  return flow === Flow.unloaded ? "ran-off" : "illegal";
}

/** `previous` is the address of the last word that completed. */
export function describeEnding(
  status: Status,
  address: number,
  previous: number,
  cycles: number,
  text: TextMemory,
): Ending {
  const exitCode = status === "halted" ? text.fetch(address).immediate : null;
  const line = text.lineAt(address) ?? text.lineAt(previous);
  const place = `0x${hex(address)}${line === null ? "" : ` (${text.loadedAt(address) ? "" : "after "}line ${line})`}`;
  const messages: Record<Status, string> = {
    halted: `Halted at ${place} with exit code ${exitCode}.`,
    "ran-off": `Ran off the program: no word was loaded at ${place}. Is a sys missing, or a jump astray?`,
    illegal: `The word 0x${hex(text.loadedAt(address)?.bits ?? 0)} at ${place} is no instruction in this encoding.`,
    limit: `Stopped at ${place} after ${grouped(cycles)} cycles. If the program is not in an endless loop, raise maxCycles.`,
  };
  return { status, exitCode, end: { address, line, message: messages[status] } };
}
