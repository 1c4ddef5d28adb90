// Where the Verilog and the model disagree, in words.
import { isDeepStrictEqual } from "node:util";
import { grouped, hex, listed } from "../../common/format.js";
import { REGISTER_COUNT } from "../../isa/value.js";
import { describeValue } from "../../machine/state.js";
import type { Completion, FinalState } from "./monitor.js";

/** What each side does, as the rest of a sentence that it is the subject of. */
export interface Disagreement {
  readonly model: string;
  readonly verilog: string;
}

/** Either side may have run out of words. */
export function compareWords(model?: Completion, verilog?: Completion): Disagreement | undefined {
  if (isDeepStrictEqual(model, verilog)) return undefined;
  return { model: describeWord(model), verilog: describeWord(verilog) };
}

export function compareEnds(model: FinalState, verilog: FinalState): Disagreement | undefined {
  // A run that is cut off has words in flight, whose stores may be half made.
  const addresses = model.halted ? Object.keys({ ...model.memory, ...verilog.memory }).map(Number) : [];
  const aspects: ((state: FinalState) => string)[] = [
    ({ halted, cycle }) => (halted ? `halts in cycle ${grouped(cycle)}` : `runs on past cycle ${grouped(cycle)}`),
    ...Array.from({ length: REGISTER_COUNT }, (_, register) => (state: FinalState) => {
      return `leaves ${value(state.registers[register])} in $${register}`;
    }),
    ...addresses.map(
      (address) => (state: FinalState) => `leaves ${bits(state.memory[address] ?? 0)} at ${bits(address)}`,
    ),
  ];
  const aspect = aspects.find((describe) => describe(model) !== describe(verilog));
  return aspect && { model: aspect(model), verilog: aspect(verilog) };
}

function describeWrites({ writes, stores }: Completion): string {
  const effects = [
    ...writes.map((write) => `sets $${Number.isNaN(write.register) ? "x" : write.register} to ${value(write.value)}`),
    ...stores.map((store) => `stores ${bits(store.bits)} at ${bits(store.address)}`),
  ];
  return listed(effects) || "writes nothing";
}

function describeWord(word?: Completion): string {
  if (word === undefined) return "completes no more words";
  return `completes ${bits(word.address)} in cycle ${grouped(word.cycle)}, which ${describeWrites(word)}`;
}

/** With the bits, as two floats can print alike. */
function value(tagged: number): string {
  if (Number.isNaN(tagged)) return "an undefined value";
  const described = describeValue(tagged);
  return `${described.type} ${described.value} (${bits(described.bits)})`;
}

function bits(word: number): string {
  return Number.isNaN(word) ? "an undefined value" : `0x${hex(word)}`;
}
