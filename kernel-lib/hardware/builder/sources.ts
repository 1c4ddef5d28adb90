// The modules that are written out in verilog/, with their ports read from their headers.
import { readdirSync } from "node:fs";
import { INSTANCE, MODULE } from "../modules.js";
import { fillTemplate, type Sections, verilogPath } from "../template.js";
import type { BuiltModule, Module } from "./module.js";
import type { Port } from "./signals.js";

const PORTS = /^ *(input|output) +(wire|reg) +(?:\[(.*?)\] +)?([\w, ]*\w),?(?: *\/\/ (.*))?$/;
const GROUP = /^ *\/\/ (.*)$/;
const PARAMETER = /parameter +(?:\[.*?\] +)?(\w+)/g;

export type Sources = (name: string) => Module;

const bySections = new Map<string, Sources>();

export function sourcesWith(sections: Sections): Sources {
  const key = JSON.stringify(sections);
  const sources = bySections.get(key) ?? read(sections);
  bySections.set(key, sources);
  return sources;
}

function read(sections: Sections): Sources {
  const files = readdirSync(verilogPath("")).filter((file) => file.endsWith(".v"));
  const texts = new Map(
    files.flatMap((file) => [...fillTemplate(file, sections).matchAll(MODULE)].map(([text, , name]) => [name, text])),
  );
  const built = (name: string): BuiltModule => {
    const text = texts.get(name);
    if (text === undefined) throw new Error(`No file in verilog/ has a module ${name}.`);
    const header = text.slice(text.search(/^module /m), text.search(/^\);$/m));
    return {
      name,
      text,
      parameters: [...header.matchAll(PARAMETER)].map(([, parameter]) => parameter),
      ports: portsIn(header),
      parts: [...text.matchAll(INSTANCE)].map(([, part]) => built(part)),
    };
  };
  const modules = new Map<string, BuiltModule>();
  return (name) => {
    const module = modules.get(name) ?? built(name);
    modules.set(name, module);
    return { name, ports: module.ports, build: () => module };
  };
}

function portsIn(header: string): Port[] {
  let group: string | undefined;
  return header.split("\n").flatMap((line) => {
    group = GROUP.exec(line)?.[1] ?? group;
    const [, direction, , range = "", names, note] = PORTS.exec(line) ?? [];
    return (
      names?.split(/, */).map((name) => ({ name, range, note, group, direction: direction as Port["direction"] })) ?? []
    );
  });
}
