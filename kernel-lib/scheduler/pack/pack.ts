import type { Encoding } from "../../encoding/encoding.js";
import {
  ALL_REGISTERS,
  type Code,
  effortOf,
  endOf,
  numeral,
  type Op,
  opsOf,
  registersIn,
  rewrite,
  wideOp,
  writesOf,
} from "../code.js";
import type { Costs } from "../costs.js";
import { shortFormOf, usesPrefix } from "../finish/forms.js";
import type { LiveAfter } from "../improve/liveness.js";
import { graphOf } from "./graph.js";
import { search } from "./search.js";

const WIDEST = 12;
const NARROWEST = 2;
/** A block of few ops is searched almost in full. */
const SMALL_BLOCK = 12;
const SMALL_WIDTH = 48;
/** Stands for the page of the labels, where that is not known yet. */
const SOME_PAGE = 256;

/** Reorders each block's ops, pairs them, and picks their slots and registers. Hot blocks get the wider search. */
export function pack(code: Code, liveAfter: LiveAfter, costs: Costs, encoding: Encoding, spare: number): void {
  const size = code.blocks.reduce((sum, { words }) => sum + words.length, 0);
  const total = effortOf(code);
  const pageOf = (op: Op): number | undefined => {
    if (!usesPrefix(op) || shortFormOf(op, encoding)) return undefined;
    return op.constant ? op.constant.bits >> 8 : size < 256 ? 0 : SOME_PAGE;
  };
  for (const block of code.blocks) {
    const graph = graphOf(block, liveAfter, costs);
    const isHot = block.count * size >= total / 4;
    const width = !isHot ? NARROWEST : graph.nodes.length <= SMALL_BLOCK ? SMALL_WIDTH : WIDEST;
    block.words = search(graph, { costs, width, spare, pageOf });
  }
}

/** Frees the registers that nothing writes, which are still 0 at the end, and gives them. */
export function borrowSpare({ blocks, keep }: Code): number {
  const spare = keep & ~writtenIn(blocks);
  for (const block of blocks)
    rewrite(block, (op) => (op.mnemonic === "sys" ? { ...op, live: (op.live ?? ALL_REGISTERS) & ~spare } : op));
  return spare;
}

/** Clears those of them that were used, wherever the program ends. */
export function returnSpare({ blocks }: Code, spare: number): void {
  const used = registersIn(spare & writtenIn(blocks));
  const clearing = used.map((register) => [wideOp("ci8", 0, { register, constant: numeral(0) })]);
  for (const block of blocks) if (endOf(block).mnemonic === "sys") block.words.splice(-1, 0, ...clearing);
}

function writtenIn(blocks: Code["blocks"]): number {
  return blocks.flatMap(opsOf).reduce((mask, op) => mask | writesOf(op), 0);
}
