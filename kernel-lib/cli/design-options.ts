// `--design`, and a flag for each knob, for every command that takes a design.
import { dirname, resolve } from "node:path";
import { type Command, InvalidArgumentError, Option } from "commander";
import { InputError, messageOf } from "../common/errors.js";
import { checkKnobNames, type DesignOptions } from "../pipeline/design.js";
import { describeKnob, KNOB_NAMES, type KnobName } from "../pipeline/knobs.js";
import { readText } from "../system/files.js";
import { loadEncoding } from "../system/load.js";

export type DesignFlags = { design?: string } & { [Knob in KnobName]?: string | number | boolean };

export function addDesignOptions(command: Command): Command {
  command
    .optionsGroup("Design:")
    .option("--design <json>", "knobs as inline JSON or a JSON file; the flags below override it");
  for (const knob of KNOB_NAMES) {
    const { values, help } = describeKnob(knob);
    const flag = knob.replace(/[A-Z]/g, (capital) => `-${capital.toLowerCase()}`);
    if (typeof values[0] === "boolean") {
      command.option(`--${flag}`, `${help} (the default)`).option(`--no-${flag}`, "do not");
    } else {
      const choices = `${values[0]} (the default), ${values.slice(1).join(", ")}${knob === "encoding" ? ", or a .json or .aik file" : ""}`;
      command.option(`--${flag} <value>`, `${help}: ${choices}`, (text) =>
        /^\d+$/.test(text) && knob !== "encoding" ? Number(text) : text,
      );
    }
  }
  return command.optionsGroup("Options:");
}

/** The knobs that the user set, not yet checked. */
export function designFrom(flags: DesignFlags): DesignOptions {
  const design = flags.design === undefined ? {} : readDesigns(flags.design);
  checkKnobNames(design);
  const overrides = KNOB_NAMES.filter((knob) => flags[knob] !== undefined).map((knob) => [knob, flags[knob]]);
  return { ...design, ...(loadEncodings(Object.fromEntries(overrides), ".") as object) } as DesignOptions;
}

/** A design, a grid or a list of them, as inline JSON or in a file. An encoding's path is relative to that file. */
export function readDesigns(jsonOrPath: string): unknown {
  const inline = /^\s*[[{]/.test(jsonOrPath);
  const designs = parseJson(inline ? jsonOrPath : readText(jsonOrPath), inline ? "The design" : jsonOrPath);
  const folder = inline ? "." : dirname(jsonOrPath);
  return Array.isArray(designs)
    ? designs.map((design) => loadEncodings(design, folder))
    : loadEncodings(designs, folder);
}

export function maxCyclesOption(): Option {
  return new Option("--max-cycles <n>", "stop a run after this many cycles (default: 10000000)").argParser((text) => {
    const cycles = Number(text.replace(/(?<=\d)[_,](?=\d{3})/g, ""));
    if (!Number.isSafeInteger(cycles) || cycles < 1)
      throw new InvalidArgumentError("It must be a whole number of at least 1.");
    return cycles;
  });
}

function parseJson(text: string, subject: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new InputError(`${subject} is not valid JSON: ${messageOf(error)}`);
  }
}

function loadEncodings(design: unknown, folder: string): unknown {
  if (typeof design !== "object" || design === null || !("encoding" in design)) return design;
  const load = (given: unknown): unknown =>
    typeof given === "string" && /\.(json|aik)$/i.test(given) ? loadEncoding(resolve(folder, given)) : given;
  return { ...design, encoding: Array.isArray(design.encoding) ? design.encoding.map(load) : load(design.encoding) };
}
