import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import { didYouMean } from "../../common/suggest.js";
import { modulesIn } from "../verilog/sources.js";
import type { Compiler } from "./compiler.js";
import { isHalt } from "./ports.js";
import type { Instance, Shapes } from "./shapes.js";
import { couldBeRegisters } from "./storage.js";

const CONVENTIONAL = "processor";

export interface TopModule extends Shapes {
  readonly name: string;
}

export async function findTopModule(compiler: Compiler, named?: string): Promise<TopModule> {
  const modules = modulesIn(compiler.text);
  if (named !== undefined && !modules.includes(named)) {
    const known = modules.length > 0 ? ` The modules are ${listed(modules)}.` : "";
    throw new InputError(`There is no module named "${named}".${didYouMean(named, modules)}${known}`);
  }
  const name = named ?? (modules.includes(CONVENTIONAL) ? CONVENTIONAL : await guessTop(compiler, modules));
  return { ...(await compiler.elaborate(name)), name };
}

/** The one outermost module that has a processor's ports. */
async function guessTop(compiler: Compiler, modules: readonly string[]): Promise<string> {
  const convention = `${CONVENTIONAL}(halt, reset, clk)`;
  if (modules.length === 0) throw new InputError(`These files hold no Verilog module. Expected ${convention}.`);
  const inputs = ({ ports }: Instance): number => ports.filter(({ isInput }) => isInput).length;
  const { instances, arrays } = await compiler.elaborate();
  const halting = instances.filter((instance) => inputs(instance) > 0 && instance.ports.some(isHalt));
  const holdsRegisters = ({ path }: Instance): boolean =>
    arrays.some((array) => couldBeRegisters(array) && (path === "" || array.path.startsWith(`${path}.`)));
  const usual = halting.filter((instance) => inputs(instance) === 2 && holdsRegisters(instance));
  const fitting = usual.length > 0 ? usual : halting;
  const depth = ({ path }: Instance): number => (path === "" ? 0 : path.split(".").length);
  const outermost = fitting.filter((instance) => fitting.every((other) => depth(instance) <= depth(other)));
  const names = [...new Set(outermost.map(({ module }) => module))];
  if (names.length === 1) return names[0];
  const choices = listed(names.length > 0 ? names : modules, "or");
  throw new InputError(`There is no module ${convention}. Name the top module with --top: ${choices}.`);
}
