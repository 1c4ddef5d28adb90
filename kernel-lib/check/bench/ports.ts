// The ways in which a top module's ports could be meant.
import type { Bit } from "../../common/bit.js";
import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import type { Instance, Port } from "./shapes.js";

const MAX_RAISED = 4;

export interface Ports {
  readonly halt: string;
  readonly clock: string;
  readonly reset?: string;
  readonly activeLow: boolean;
  /** Further inputs. Further outputs are left open. */
  readonly tied: ReadonlyMap<string, Bit>;
}

export interface PortChoices {
  /** By name, and else in the conventional order. First with every further input at 0, then with some at 1. */
  readonly likely: readonly Ports[];
  /** For a core that does nothing with any of those. */
  readonly unlikely: readonly Ports[];
}

export function portChoices({ module, ports }: Instance): PortChoices {
  const inputs = ports.filter(({ isInput }) => isInput).map(({ name }) => name);
  const outputs = ports.filter(({ isInput }) => !isInput);
  const halt =
    outputs.find(({ name }) => name === "halt") ?? outputs.find(isHalt) ?? (outputs.length === 1 && outputs[0]);
  if (!halt || inputs.length === 0) {
    const has = ports.length > 0 ? `the ports ${listed(ports.map(({ name }) => name))}` : "no ports";
    throw new InputError(
      `The module ${module} has ${has}. A core needs an output, halt, and the inputs reset and clk. ` +
        "If another module is the top, name it with --top.",
    );
  }
  const named = (...patterns: RegExp[]): string | undefined =>
    patterns.flatMap((pattern) => inputs.filter((name) => pattern.test(name)))[0];
  const namedClock = named(/^cl(oc)?k$/i, /cl(oc)?k$/i, /cl(oc)?k/i);
  const namedReset = named(/^(reset|rst)/i, /reset|rst/i);
  const pairs = inputs.flatMap((clock) => {
    const resets = inputs.filter((name) => name !== clock);
    return [...resets, undefined].map((reset) => ({ clock, reset }));
  });
  const rank = ({ clock, reset }: (typeof pairs)[number]): number =>
    reset === undefined ? 0 : 1 + Number(inputs.indexOf(reset) < inputs.indexOf(clock));
  const [first, ...rest] = pairs
    .filter(
      ({ clock, reset }) =>
        clock === (namedClock ?? clock) && (reset === (namedReset ?? reset) || namedReset === namedClock),
    )
    .sort((a, b) => rank(b) - rank(a))
    .map(({ clock, reset }): Ports => {
      const further = inputs.filter((name) => name !== clock && name !== reset);
      const tied = new Map(further.map((name) => [name, 0] as const));
      return { halt: halt.name, clock, reset, activeLow: isNamedActiveLow(reset ?? ""), tied };
    });
  const flipped = first.reset === undefined ? [] : [{ ...first, activeLow: !first.activeLow }];
  return { likely: [first, ...raised(first)], unlikely: [...flipped, ...rest.slice(0, MAX_RAISED)] };
}

export function isHalt({ name, isInput }: Port): boolean {
  return !isInput && /halt|done|stop|finish/i.test(name);
}

export function isNamedActiveLow(reset: string): boolean {
  return /^(n_?(reset|rst)|(reset|rst)_?[nb])$/i.test(reset);
}

/** With one further input at 1, then all but one, then all. */
function raised(ports: Ports): Ports[] {
  const names = [...ports.tied.keys()];
  const few = names.slice(0, MAX_RAISED);
  const allBut = names.length > 2 ? few.map((name) => names.filter((other) => other !== name)) : [];
  return [...few.map((name) => [name]), ...allBut, ...(names.length > 1 ? [names] : [])].map((high) => ({
    ...ports,
    tied: new Map(names.map((name) => [name, high.includes(name) ? 1 : 0])),
  }));
}
