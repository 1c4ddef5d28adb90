import { BODY_LENGTH, declarations, filled, INDENT, indented } from "./layout.js";
import type { Block, BuiltModule, IsLive, Module } from "./module.js";
import type { Port, Signal } from "./signals.js";

/** By port. One that is not here is connected to the signal of its own name. */
export type Connections = Readonly<Record<string, string>>;

export type Parameters = Readonly<Record<string, string | number>>;

/** It declares the wires of its outputs, and is left out if nothing reads any of them. */
export function instance(
  module: Module,
  name: string,
  connections: Connections = {},
  parameters: Parameters = {},
): Block {
  const connected = (port: Port): string => connections[port.name] ?? port.name;
  const signalOf = (port: Port): Signal => ({
    name: connected(port),
    range: withValues(port.range, parameters),
    note: port.note,
  });
  const allOutputs = module.ports.filter(isOutput);
  const part = (isLive: IsLive): BuiltModule | undefined => {
    const wanted = allOutputs.filter((port) => isLive(connected(port))).map((port) => port.name);
    return wanted.length > 0 ? module.build(wanted) : undefined;
  };
  return {
    drives: allOutputs.map(signalOf),
    part,
    reads: (isLive) => (part(isLive)?.ports ?? []).filter((port) => !isOutput(port)).map(connected),
    lines(isLive, isDeclared): readonly string[] {
      const built = part(isLive);
      if (!built) return [];
      // A module from a file has all its outputs. Lint knows by this prefix that one is not meant to be read.
      const netOf = (port: Port): string =>
        (isOutput(port) && !isLive(connected(port)) ? "unused_" : "") + connected(port);
      const fresh = built.ports
        .filter((port) => isOutput(port) && !isDeclared(netOf(port)))
        .map((port) => ({ ...signalOf(port), name: netOf(port), note: undefined }));
      const settings = Object.entries(parameters)
        .filter(([parameter]) => built.parameters.includes(parameter))
        .map(([parameter, value]) => `.${parameter}(${value})`);
      const start = [module.name, ...(settings.length > 0 ? [`#(${settings.join(", ")})`] : []), name, "("].join(" ");
      return [...(fresh.length > 0 ? [...declarations(fresh), ""] : []), ...connectionLines(start, built.ports, netOf)];
    },
  };
}

/** `{ op: "rd_op0" }` for `renamed("op", (port) => `rd_${port}0`)`. */
export function renamed(ports: string, signalOf: (port: string) => string): Connections {
  return Object.fromEntries(ports.split(" ").map((port) => [port, signalOf(port)]));
}

function isOutput({ direction }: Port): boolean {
  return direction === "output";
}

/** On one line if they fit. Otherwise each group of ports starts a line, or without groups, the outputs do. */
function connectionLines(start: string, ports: readonly Port[], netOf: (port: Port) => string): string[] {
  const items = ports.map((port, index) => `.${port.name}(${netOf(port)})${index < ports.length - 1 ? "," : ""}`);
  const oneLine = `${start}${items.join(" ")});`;
  if (oneLine.length <= BODY_LENGTH) return [oneLine];
  const isGrouped = ports.some(({ group }) => group);
  const keys = ports.map((port) => (isGrouped ? port.group : port.direction));
  const starts = keys.flatMap((key, index) => (index === 0 || key !== keys[index - 1] ? index : []));
  const lines = starts.flatMap((from, run) => filled(items.slice(from, starts[run + 1]), BODY_LENGTH - INDENT.length));
  return [start, ...indented(lines), ");"];
}

/** A range such as `16*PAIRS-1:0`, as it is outside the module. */
function withValues(range: string, parameters: Parameters): string {
  return range
    .replace(/\w+/g, (word) => String(parameters[word] ?? word))
    .replace(/^(?:(\d+)\*)?(\d+)-1(?=:)/, (_, factor = "1", count) => String(Number(factor) * Number(count) - 1));
}
