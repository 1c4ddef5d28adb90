import { NO_ADDRESS } from "../machine/decoded-word.js";
import type { Outcome } from "../machine/outcome.js";
import { registersIn } from "./code.js";
import type { Reading } from "./read/read.js";

/** Whether a run ended as the trial did. A label's address may have changed, if it has done so everywhere. */
export function endsAlike(run: Outcome, { trial: { outcome }, watch, pinned, code }: Reading): boolean {
  const labels = new Map<number, number | undefined>();
  const agrees = (old: number, now: number, label: number = NO_ADDRESS): boolean => {
    if (label === NO_ADDRESS || pinned.has(label)) return old === now;
    if (!labels.has(label)) labels.set(label, now);
    return labels.get(label) === now;
  };
  const sameRegister = (register: number): boolean => {
    const [old, now] = [outcome.registers[register], run.registers[register]];
    return old.type === now.type && agrees(old.bits, now.bits, watch?.registers[register]);
  };
  const sameWord = (address: number): boolean =>
    agrees(outcome.memory[address] ?? 0, run.memory[address] ?? 0, watch?.memory[address]);
  return (
    run.status === outcome.status &&
    run.exitCode === outcome.exitCode &&
    registersIn(code.keep).every(sameRegister) &&
    Object.keys({ ...outcome.memory, ...run.memory }).every((address) => sameWord(Number(address)))
  );
}
