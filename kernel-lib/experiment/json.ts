// The JSON that outside scripts read. Keys may be added, but never changed.
import type { Outcome } from "../machine/outcome.js";
import { recordOf } from "../pipeline/design.js";
import type { Run } from "../pipeline/simulate.js";

export function outcomeJson(outcome: Outcome): object {
  const { status, exitCode, cycles, words, instructions, ipc, end, baselines, memory, warnings } = outcome;
  const stalls = { data: 0, control: 0, structural: 0, memory: 0 };
  const caches = { data: null, text: null };
  const registers = outcome.registers.map(({ type, bits }) => ({ type, bits }));
  return {
    status,
    exitCode,
    cycles,
    words,
    instructions,
    ipc,
    stalls,
    registers,
    memory,
    warnings,
    end,
    baselines,
    caches,
  };
}

export function runJson(run: Run): object {
  const { stalls, causes, slots, jumps, caches, stallSites, divergence } = run;
  return {
    ...outcomeJson(run),
    stalls,
    design: recordOf(run.design),
    causes,
    slots,
    jumps,
    caches,
    stallSites,
    divergence,
  };
}
