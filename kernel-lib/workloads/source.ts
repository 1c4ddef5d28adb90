import type { DataBlock } from "../assembler/program.js";
import { packagePath, readText } from "../system/files.js";
import { listOf } from "./inputs.js";

const VALUES_A_LINE = 16;
const INDENT = " ".repeat(8);

export function templateOf(name: string): string {
  return readText(packagePath("kernel-lib", "workloads", "programs", `${name}.s`)).replaceAll("\r\n", "\n");
}

/**
 * A workload's assembly with its size and its input filled in. The code comes before the data, so a line of code has
 * the same number at every size.
 */
export function sourceOf(name: string, size: number, inputs: readonly DataBlock[]): string {
  const sized = templateOf(name).replace(/^SIZE = \d+ */m, (line) => `SIZE = ${size} `.padEnd(line.length));
  return inputs.reduce(withData, sized);
}

function withData(source: string, { label, type, values }: DataBlock): string {
  const literals = values.map((value) => (type === "float" && Number.isInteger(value) ? `${value}.0` : `${value}`));
  const lines = listOf(Math.ceil(values.length / VALUES_A_LINE), (line) => {
    const start = line * VALUES_A_LINE;
    return `${INDENT}.word ${literals.slice(start, start + VALUES_A_LINE).join(", ")}`;
  });
  const placeholder = new RegExp(`^${label}: +\\.space [^;\n]*(;.*)?$`, "m");
  return source.replace(placeholder, (line, comment = "") => {
    const heading = `${label}:`.padEnd(line.length - comment.length) + comment;
    return [heading.trimEnd(), ...lines].join("\n");
  });
}
