import { InputError } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import { didYouMean } from "../../common/suggest.js";
import type { Compiler } from "./compiler.js";
import type { Instance, Port, Shapes } from "./shapes.js";
import { modulesIn } from "./sources.js";

const CONVENTIONAL = "processor";

export interface TopModule extends Shapes {
  readonly name: string;
  readonly ports: { readonly halt: string; readonly reset: string; readonly clock: string };
}

export async function findTopModule(compiler: Compiler, named?: string): Promise<TopModule> {
  const modules = compiler.sources.all.flatMap(modulesIn);
  if (named !== undefined && !modules.includes(named)) {
    const known = modules.length > 0 ? ` The modules are ${listed(modules)}.` : "";
    throw new InputError(`There is no module named "${named}".${didYouMean(named, modules)}${known}`);
  }
  const name = named ?? (modules.includes(CONVENTIONAL) ? CONVENTIONAL : await guessTop(compiler, modules));
  const shapes = await compiler.elaborate(name);
  return { ...shapes, name, ports: portsOf(shapes.instances[0]) };
}

export function isActiveLow(reset: string): boolean {
  return /^(n_?(reset|rst)|(reset|rst)_?[nb])$/i.test(reset);
}

/** The one outermost module that has a processor's ports. */
async function guessTop(compiler: Compiler, modules: readonly string[]): Promise<string> {
  const convention = `${CONVENTIONAL}(halt, reset, clk)`;
  if (modules.length === 0) throw new InputError(`These files hold no Verilog module. Expected ${convention}.`);
  const fitting = (await compiler.elaborate()).instances.filter(
    ({ ports }) => ports.filter(({ isInput }) => isInput).length === 2 && ports.some(isHalt),
  );
  const depth = ({ path }: Instance): number => (path === "" ? 0 : path.split(".").length);
  const outermost = fitting.filter((instance) => fitting.every((other) => depth(instance) <= depth(other)));
  const names = [...new Set(outermost.map(({ module }) => module))];
  if (names.length === 1) return names[0];
  const choices = listed(names.length > 0 ? names : modules, "or");
  throw new InputError(`There is no module ${convention}. Name the top module with --top: ${choices}.`);
}

function isHalt({ name, isInput }: Port): boolean {
  return !isInput && /halt|done|stop|finish/i.test(name);
}

/** By name, and else in the conventional order. Further outputs are left open. */
function portsOf({ module, ports }: Instance): TopModule["ports"] {
  const inputs = ports.filter(({ isInput }) => isInput).map(({ name }) => name);
  const outputs = ports.filter(({ isInput }) => !isInput);
  const halt =
    outputs.find(({ name }) => name === "halt") ?? outputs.find(isHalt) ?? (outputs.length === 1 && outputs[0]);
  if (!halt || inputs.length !== 2) {
    const has = ports.length > 0 ? `the ports ${listed(ports.map(({ name }) => name))}` : "no ports";
    throw new InputError(
      `The module ${module} has ${has}. A core needs an output, halt, and two inputs, reset and clk. ` +
        "If another module is the top, name it with --top.",
    );
  }
  const clockFirst = /cl(oc)?k/i.test(inputs[0]) || /reset|rst/i.test(inputs[1]);
  const [reset, clock] = clockFirst ? inputs.reverse() : inputs;
  return { halt: halt.name, reset, clock };
}
