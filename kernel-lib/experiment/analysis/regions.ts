import { labelsOf } from "../../assembler/labels.js";
import type { Program } from "../../assembler/program.js";
import { hex } from "../../common/format.js";
import { MEMORY_WORDS } from "../../isa/value.js";

/** Addresses without a label, such as the stack's, are named by the page of this many words. */
const PAGE = 256;

export interface Region {
  readonly name: string;
  readonly start: number;
}

/** For each address of one memory, the label that it lies under. */
export function regionsOf(program: Program, memory: "data" | "text"): Region[] {
  const regions = new Array<Region>(MEMORY_WORDS);
  for (let start = 0; start < MEMORY_WORDS; start += PAGE)
    regions.fill({ name: `0x${hex(start)}…`, start }, start, start + PAGE);

  const { text, data } = labelsOf(program);
  const textEnd = (program.text.at(-1)?.address ?? 0) + 1;
  const stretches =
    memory === "data" ? data : [...text].map(([name, address]) => ({ name, address, size: textEnd - address }));
  for (const { name, address, size } of stretches.toSorted((a, b) => a.address - b.address))
    regions.fill({ name, start: address }, address, address + Math.max(size, 0));
  return regions;
}
