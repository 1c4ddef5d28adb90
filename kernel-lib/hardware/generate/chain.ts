// An arithmetic unit is a chain of steps, which compute in verilog/. Registers cut the chain into as many cycles as the
// design gives the unit, and carry whatever the later steps still need.
import { explained, heading, latch, register, wire, wires } from "../builder/blocks.js";
import { type Connections, instance, type Parameters } from "../builder/instance.js";
import { type Block, defineModule, type Module } from "../builder/module.js";
import {
  BIT,
  flat,
  inputs,
  type Nested,
  outputs,
  type Port,
  type Range,
  type Signal,
  WORD,
} from "../builder/signals.js";

/** `now` gives an expression with its signals as they are named in the step's cycle. */
export type Step = (now: (expression: string) => string) => Block;

export interface Chain {
  readonly name: string;
  readonly comment: string;
  readonly inputs: Nested<Port>;
  /** The steps of each cycle. The last of them drives `y`. */
  readonly cycles: readonly (readonly Step[])[];
  /** How many of the first cycles pass while the pipeline is frozen. */
  readonly frozen: number;
}

export function step(module: Module, name: string, connections: Connections = {}, parameters?: Parameters): Step {
  return (now) => {
    const connected = module.ports.map((port) => [port.name, now(connections[port.name] ?? port.name)]);
    return instance(module, name, Object.fromEntries(connected), parameters);
  };
}

export function choice(range: Range, name: string, value: string): Step {
  return (now) => wires(wire(range, name, now(value)));
}

export function chainModule({ name, comment, inputs: operands, cycles, frozen }: Chain): Module {
  const known: Signal[] = flat<Port>(operands);
  const current = new Map<string, string>();
  const now = (expression: string): string => expression.replace(/\w+/g, (word) => current.get(word) ?? word);
  const cutBefore = (cycle: number): Block => {
    const registers = known.map((signal) =>
      register(signal.range, `cycle${cycle + 1}_${signal.name}`, now(signal.name)),
    );
    for (const [index, signal] of known.entries()) current.set(signal.name, registers[index].name);
    return cycle <= frozen
      ? explained("The word waits in Execute for this cycle, with the pipeline frozen.", latch(undefined, registers))
      : explained("These move on with the word, as part of its next latch.", latch("advance", registers));
  };
  const body = cycles.map((steps, cycle) => [
    cycles.length > 1 && heading(`Cycle ${cycle + 1}`),
    cycle > 0 && cutBefore(cycle),
    steps.map((each) => {
      const block = each(now);
      known.push(...block.drives);
      return block;
    }),
  ]);
  return defineModule({ name, comment, ports: [inputs(BIT, "clk advance"), operands, outputs(WORD, "y")], body });
}
