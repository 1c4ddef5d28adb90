// The suite's problems in C, and three larger programs. Each has its source in c/NAME.c.
import type { DataBlock } from "../assembler/program.js";
import { InputError } from "../common/errors.js";
import { listed } from "../common/format.js";
import { didYouMean } from "../common/suggest.js";
import { WORD_MASK } from "../isa/value.js";
import { packagePath, readText } from "../system/files.js";
import type { ExpectedBlock } from "./definition.js";
import { listOf } from "./inputs.js";
import { FIRST_NODE } from "./memory-workloads.js";
import { problemOf, type SUITE, SUITE_NAMES } from "./suite.js";

/** They outgrow a small text cache. Each makes its own input, and returns 0 if its checks hold. */
export const LARGER_NAMES = ["calculator", "huffman", "routes"] as const;

export type CWorkloadName = keyof typeof SUITE | (typeof LARGER_NAMES)[number];

export const C_SUITE_NAMES = SUITE_NAMES as readonly CWorkloadName[];
export const C_WORKLOAD_NAMES: readonly CWorkloadName[] = [...C_SUITE_NAMES, ...LARGER_NAMES];

export interface CWorkload {
  readonly title: string;
  readonly source: string;
  readonly expected: readonly ExpectedBlock[];
}

const VALUES_A_LINE = 12;

/** The input is defined after the code, so a line of code has the same number at every size. */
export function cWorkloadNamed(name: CWorkloadName, givenSize?: number): CWorkload {
  if (!C_WORKLOAD_NAMES.includes(name)) {
    const problem = `There is no C workload named "${name}".${didYouMean(String(name), C_WORKLOAD_NAMES)}`;
    throw new InputError(`${problem} They are ${listed(C_WORKLOAD_NAMES)}.`);
  }
  const template = readText(packagePath("kernel-lib", "workloads", "c", `${name}.c`)).replaceAll("\r\n", "\n");
  const ofSuite = SUITE_NAMES.find((each) => each === name);
  if (!ofSuite && givenSize !== undefined) throw new InputError(`${name} has only one size.`);
  if (!ofSuite) return { title: `${name}.c`, source: template, expected: [] };
  const { size, title, inputs, expected } = problemOf(ofSuite, givenSize);
  const sized = template.replace(/^#define SIZE \d+/m, `#define SIZE ${size}`);
  const source = [sized, ...inputs.map((block) => definitionOf(block, template, name))].join("\n");
  return { title: title.replace(name, `${name}.c`), source, expected };
}

function definitionOf({ label, values }: DataBlock, template: string, name: string): string {
  const [declaration] = new RegExp(String.raw`^\w.*\b${label}\b[^;(]*(?=;)`, "m").exec(template) ?? [];
  // chase's links are addresses in the data of its assembly.
  const isLink = (index: number): boolean => name === "chase" && (label === "head" || index % 2 === 1);
  const literals = values.map((value, index) =>
    isLink(index) && value !== 0 ? `&nodes[${((value & WORD_MASK) - FIRST_NODE) / 2}]` : String(value),
  );
  const rows = listOf(Math.ceil(literals.length / VALUES_A_LINE), (row) =>
    literals.slice(row * VALUES_A_LINE, (row + 1) * VALUES_A_LINE).join(", "),
  );
  return `${declaration} = {\n    ${rows.join(",\n    ")}\n};\n`;
}
