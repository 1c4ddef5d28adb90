// `--design`, and a flag for each knob, for every command that takes a design.
import { dirname, isAbsolute, join } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { checkKnobNames, type DesignOptions } from "../pipeline/design.js";
import { describeKnob, KNOB_NAMES, type KnobName } from "../pipeline/knobs.js";
import { readText } from "../system/files.js";
import { parseJson } from "../system/json.js";
import { openEncoding } from "./open-program.js";

export type DesignFlags = { design?: string } & { [Knob in KnobName]?: string | number | boolean };

export function addDesignOptions(command: Command): Command {
  command
    .optionsGroup("Design:")
    .option("--design <json>", "knobs as inline JSON or a JSON file; the flags below override it");
  for (const knob of KNOB_NAMES) {
    const { values, choices, accepts, help } = describeKnob(knob);
    const flag = knob.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof values[0] === "boolean") {
      command.option(`--${flag}`, `${help} (the default)`).option(`--no-${flag}`, `the opposite of --${flag}`);
    } else {
      const all = choices.length === values.length ? values.slice(1).join(", ") : accepts.replace(/^\w+, /, "");
      const files = knob === "encoding" ? ", or a .json or .aik file" : "";
      command.option(`--${flag} <value>`, `${help}: ${values[0]} (the default), ${all}${files}`);
    }
  }
  return command.optionsGroup("Options:");
}

/** The knobs that the user set, not yet checked. */
export function designFrom(flags: DesignFlags): DesignOptions {
  const design = flags.design === undefined ? {} : readDesigns(flags.design);
  checkKnobNames(design);
  const overrides = KNOB_NAMES.filter((knob) => flags[knob] !== undefined).map((knob) => [knob, flags[knob]]);
  return { ...design, ...(withKnobValues(Object.fromEntries(overrides), ".") as object) } as DesignOptions;
}

/** A design, a grid or a list of them, as inline JSON or in a file. An encoding's path is relative to that file. */
export function readDesigns(jsonOrPath: string): unknown {
  const inline = /^\s*[[{]/.test(jsonOrPath);
  const designs = parseJson(inline ? jsonOrPath : readText(jsonOrPath), inline ? "design" : jsonOrPath);
  const folder = inline ? "." : dirname(jsonOrPath);
  return Array.isArray(designs)
    ? designs.map((design) => withKnobValues(design, folder))
    : withKnobValues(designs, folder);
}

export function maxCyclesOption(): Option {
  return new Option("--max-cycles <n>", "stop a run after this many cycles (default: 10000000)").argParser((text) => {
    const cycles = Number(text.replace(/(?<=\d)[_,](?=\d{3})/g, ""));
    if (!Number.isSafeInteger(cycles) || cycles < 1)
      throw new InvalidArgumentError("It must be a whole number of at least 1.");
    return cycles;
  });
}

/** Gives each knob the value that its spelling stands for, or each of them in a grid. Checks come later. */
function withKnobValues(design: unknown, folder: string): unknown {
  if (typeof design !== "object" || design === null || Array.isArray(design)) return design;
  const entries = Object.entries(design).map(([name, given]) => {
    const knob = KNOB_NAMES.find((each) => each === name);
    const value = (each: unknown): unknown => (knob && typeof each === "string" ? knobValue(knob, each, folder) : each);
    return [name, Array.isArray(given) ? given.map(value) : value(given)];
  });
  return Object.fromEntries(entries);
}

function knobValue(knob: KnobName, typed: string, folder: string): unknown {
  const text = typed.trim();
  if (knob === "encoding" && /\.(json|aik)$/i.test(text))
    return openEncoding(isAbsolute(text) || folder === "." ? text : join(folder, text));
  const known = describeKnob(knob).values.find((value) => String(value) === text.toLowerCase());
  return known ?? (/^\d+$/.test(text) ? Number(text) : typed);
}
