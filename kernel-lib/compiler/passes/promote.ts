// Turns each word of a local into a temp, unless the local's address is taken.
import { addTo } from "../ir/flow.js";
import {
  addressIn,
  type Block,
  type Constant,
  constant,
  copy,
  type Instruction,
  Keys,
  type Procedure,
  type Site,
  siteOf,
  type Temp,
  temp,
} from "../ir/ir.js";
import { exposedSites } from "../ir/references.js";

/** Liveness costs up to the number of temps times that of blocks. Past this, the least used stay in memory. */
const MOST_TEMP_BLOCKS = 2_000_000;

export function promote(procedure: Procedure): void {
  const { blocks, place } = procedure;
  const exposed = exposedSites([procedure]);
  const isPrivate = (site: Site): boolean => site.storage === "local" && !exposed.has(site);
  const words = moveToTemps(blocks, isPrivate, Math.ceil(MOST_TEMP_BLOCKS / blocks.length));
  // Every temp must be set before it is read. Nearly all of these are dead, and go.
  const zeros = words.map(({ variable }) => copy(variable, constant(0, variable.isFloat), place.line));
  blocks[0].code = [...zeros, ...blocks[0].code];
}

export interface PromotedWord {
  readonly variable: Temp;
  readonly address: Constant;
  /** The loads and stores that it replaces. */
  readonly accesses: readonly Instruction[];
}

/** Replaces loads and stores by copies, for the `most` used words of the sites that are `chosen`. */
export function moveToTemps(blocks: readonly Block[], chosen: (site: Site) => boolean, most: number): PromotedWord[] {
  const keys = new Keys();
  const byWord = new Map<string, Instruction[]>();
  for (const access of blocks.flatMap(({ code }) => code)) {
    const site = siteOf(addressIn(access));
    if (site && chosen(site)) addTo(byWord, keys.of(addressIn(access) as Constant), access);
  }
  // A word that is read as both an int and a float, as in a union, changes its tag only by way of memory.
  const words = [...byWord.values()]
    .filter((accesses) => accesses.every((access) => movesFloat(access) === movesFloat(accesses[0])))
    .sort((a, b) => b.length - a.length)
    .slice(0, most)
    .map((accesses): PromotedWord => {
      const address = addressIn(accesses[0]) as Constant;
      return { variable: temp(movesFloat(accesses[0]), address.site?.name), address, accesses };
    });
  const replacements = new Map<Instruction, Instruction>();
  for (const { variable, accesses } of words)
    for (const access of accesses) {
      const { result, operands, line } = access;
      replacements.set(access, result ? copy(result, variable, line) : copy(variable, operands[0], line));
    }
  for (const block of blocks) block.code = block.code.map((each) => replacements.get(each) ?? each);
  return words;
}

function movesFloat({ result, operands }: Instruction): boolean {
  return (result ?? operands[0]).isFloat;
}
