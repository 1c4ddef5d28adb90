// A design that never stalls or freezes ties those signals to constants. No program can take an `if` on one both ways.
import { modulesOf, type VerilogModule } from "../modules.js";

const CONDITION = /\bif \(!?(\w+)\)/;
const CONSTANT = /^1'b[01]$/;

/** The numbers of the lines that test such a signal. */
export function tiedLines(verilog: string): Set<number> {
  const modules = modulesOf(verilog);
  const lines = verilog.split("\n");
  let module: VerilogModule | undefined;
  return new Set(
    lines.flatMap((text, index) => {
      module = modules.find(({ name }) => text.startsWith(`module ${name} `)) ?? module;
      const signal = CONDITION.exec(text)?.[1];
      return module && signal && isTied(signal, module, modules) ? [index + 1] : [];
    }),
  );
}

/** It is a constant, a wire with one for its value, or an input to which every instance connects such a signal. */
function isTied(signal: string, module: VerilogModule, modules: readonly VerilogModule[]): boolean {
  if (CONSTANT.test(signal)) return true;
  if (!/^\w+$/.test(signal)) return false;
  const value = new RegExp(`\\b(?:wire|assign) +${signal} += ([^;]*);`).exec(module.source)?.[1];
  if (value !== undefined) return isTied(value, module, modules);
  const connection = new RegExp(`^ +${module.name} [^;]*?\\.${signal}\\(([^()]*)\\)`, "gm");
  const drivers = modules.flatMap((parent) =>
    [...parent.source.matchAll(connection)].map(([, driver]) => isTied(driver, parent, modules)),
  );
  return drivers.length > 0 && drivers.every(Boolean);
}
