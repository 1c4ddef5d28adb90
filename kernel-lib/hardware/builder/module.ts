// A module is described with all that it could have, and keeps only what its wanted outputs depend on. So a design has
// no port, wire, latch or instance that nothing reads, and its description needs no conditions to say so.
import { BODY_LENGTH, commentLines, declarations, indented, portList } from "./layout.js";
import { flat, type Nested, namesIn, type Port, type Signal } from "./signals.js";

export interface Module {
  readonly name: string;
  /** All that it can have. */
  readonly ports: readonly Port[];
  /** With at least those of its outputs that are `wanted`. */
  build(wanted: readonly string[]): BuiltModule;
}

export interface BuiltModule {
  readonly name: string;
  readonly parameters: readonly string[];
  readonly ports: readonly Port[];
  readonly text: string;
  /** The modules that it has instances of. */
  readonly parts: readonly BuiltModule[];
}

export type IsLive = (name: string) => boolean;

/** A paragraph of a module's body. */
export interface Block {
  readonly drives: readonly Signal[];
  /** The expressions behind those of its signals that are live. */
  reads(isLive: IsLive): readonly string[];
  /** It declares its live signals, but for those that `isDeclared` already. */
  lines(isLive: IsLive, isDeclared: (name: string) => boolean): readonly string[];
  part?(isLive: IsLive): BuiltModule | undefined;
}

export interface Description {
  readonly name: string;
  /** Its first sentence is the module's job. */
  readonly comment: string;
  /** By name, the declaration of each. */
  readonly parameters?: Readonly<Record<string, string>>;
  readonly ports: Nested<Port>;
  /** A comment for the signals that are read above the block that drives them, and so are declared first. */
  readonly feedback?: string;
  readonly body: Nested<Block>;
}

export function defineModule(description: Description): Module {
  const ports = flat<Port>(description.ports);
  const built = new Map<string, BuiltModule>();
  return {
    name: description.name,
    ports,
    build(wanted): BuiltModule {
      const module = built.get(wanted.join()) ?? build(description, ports, wanted);
      built.set(wanted.join(), module);
      return module;
    },
  };
}

export function hierarchyText(top: Module): string {
  return hierarchy(top)
    .map(({ text }) => text)
    .join("\n\n");
}

/** A module with all its outputs, and then each module below it, in the order of first use. */
export function hierarchy(top: Module): BuiltModule[] {
  const below = (module: BuiltModule): BuiltModule[] => [module, ...module.parts.flatMap(below)];
  const wanted = top.ports.filter(({ direction }) => direction === "output").map(({ name }) => name);
  return [...new Map(below(top.build(wanted)).map((module) => [module.text, module])).values()];
}

function build(description: Description, allPorts: readonly Port[], wanted: readonly string[]): BuiltModule {
  const { name, comment, feedback } = description;
  const blocks = flat<Block>(description.body);
  const isLive = liveness(blocks, wanted);
  const driven = new Map(blocks.flatMap(({ drives }) => drives).map((signal) => [signal.name, signal]));
  const parameters = Object.entries(description.parameters ?? {}).filter(([parameter]) => isLive(parameter));
  const ports = allPorts
    .filter((port) => (port.direction === "input" ? isLive(port.name) : wanted.includes(port.name)))
    .map((port) => ({ ...port, isReg: driven.get(port.name)?.isReg }));

  const early = readEarly(blocks, isLive).filter((signal) => !ports.some((port) => port.name === signal.name));
  const declared = new Set([...ports, ...early].map((signal) => signal.name));
  const paragraphs = [
    early.length > 0 ? [...commentLines(feedback, BODY_LENGTH), ...declarations(early)] : [],
    ...blocks.map((block) => block.lines(isLive, (signal) => declared.has(signal))),
  ].filter((lines) => lines.length > 0);

  const settings = parameters.map(([, text], index) => `parameter ${text}${index < parameters.length - 1 ? "," : ""}`);
  const text = [
    ...commentLines(comment),
    ...(settings.length > 0 ? [`module ${name} #(`, ...indented(settings), ") ("] : [`module ${name} (`]),
    ...indented(portList(ports)),
    ");",
    paragraphs.map((lines) => indented(lines).join("\n")).join("\n\n"),
    "endmodule",
  ].join("\n");
  const parts = blocks.flatMap((block) => block.part?.(isLive) ?? []);
  return { name, parameters: parameters.map(([parameter]) => parameter), ports, text, parts };
}

function liveness(blocks: readonly Block[], wanted: readonly string[]): IsLive {
  const live = new Set(wanted);
  const isLive: IsLive = (name) => live.has(name);
  // Values mostly flow down the text, so going up it needs the fewest rounds.
  const upward = blocks.toReversed();
  for (let known = 0; known < live.size; ) {
    known = live.size;
    for (const block of upward) for (const name of block.reads(isLive).flatMap(namesIn)) live.add(name);
  }
  return isLive;
}

/** Signals that differ only in a final number, such as a slot's, stay together. */
function readEarly(blocks: readonly Block[], isLive: IsLive): Signal[] {
  const stemOf = ({ name }: Signal): string => name.replace(/\d$/, "");
  const read = new Set<string>();
  const early = blocks.flatMap((block) => {
    const stems = block.drives.filter(({ name }) => read.has(name)).map(stemOf);
    for (const name of block.reads(isLive).flatMap(namesIn)) read.add(name);
    return stems;
  });
  const live = blocks.flatMap(({ drives }) => drives).filter(({ name }) => isLive(name));
  return [...new Set(early)].flatMap((stem) => live.filter((signal) => stemOf(signal) === stem));
}
