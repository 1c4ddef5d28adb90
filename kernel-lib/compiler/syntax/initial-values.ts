// An initialiser becomes the words of a static object, or the statements that fill a local one.
import { addressOf, type Constant, constant, type Site } from "../ir/ir.js";
import { type Place, Problem } from "../problems.js";
import type { Initialiser, Part } from "./initialisers.js";
import { node, type Statement, variableAt } from "./tree.js";
import { elementOf, type Type, wordsIn } from "./types.js";

export function fillStatic(site: Site, { type, words, parts }: Initialiser): void {
  const contents = new Map<number, Constant>();
  for (const part of parts) {
    const values = wordsOf(part);
    if (!values)
      throw new Problem(part.value.place, "The first value of a static or global variable must be a constant.");
    for (const [offset, word] of values)
      contents.set(part.offset + offset, merged(contents.get(part.offset), word, part));
  }
  Object.assign(site, { size: words, contents, isReadOnly: isReadOnly(type) });
}

export function fillLocal(site: Site, { type, words, parts }: Initialiser, place: Place): Statement[] {
  site.size = words;
  const [only] = parts;
  // So that `const int n = 8` can be the length of an array.
  if (type.kind === "integer" && isReadOnly(type) && only?.value.kind === "constant" && !only.value.value.site)
    Object.assign(site, { contents: new Map([[0, only.value.value]]), isReadOnly: true });
  const assignments = parts.map(({ type, offset, field, value }): Statement => {
    const target = { ...variableAt(site, type, value.place, offset), field };
    return {
      kind: "evaluate",
      value: node({ kind: "assignment", target, value }, type, place, [value]),
      place: value.place,
    };
  });
  const zeros = gapsBetween(parts, words).map(
    ([start, end]): Statement => ({ kind: "clear", start: addressOf(site, start), words: end - start, place }),
  );
  return [...zeros, ...assignments];
}

function gapsBetween(parts: readonly Part[], words: number): [number, number][] {
  const gaps: [number, number][] = [];
  let filled = 0;
  for (const { offset, type } of parts.filter(({ field }) => !field).sort((a, b) => a.offset - b.offset)) {
    if (offset > filled) gaps.push([filled, offset]);
    filled = Math.max(filled, offset + (wordsIn(type) ?? 0));
  }
  return filled < words ? [...gaps, [filled, words]] : gaps;
}

/** As in GNU C, a struct may take its words from a compound literal. */
function wordsOf({ value, field }: Part): ReadonlyMap<number, Constant> | undefined {
  if (value.kind === "constant") {
    const { site } = value.value;
    return site && (site.storage === "local" || field) ? undefined : new Map([[0, value.value]]);
  }
  const site = value.kind === "object" && value.address.kind === "constant" ? value.address.value.site : undefined;
  return site?.isLiteral && site.size === wordsIn(value.type) ? site.contents : undefined;
}

function merged(earlier: Constant | undefined, word: Constant, { field }: Part): Constant {
  if (!field) return word;
  const mask = (2 ** field.width - 1) << field.shift;
  return constant(((earlier?.bits ?? 0) & ~mask) | ((word.bits << field.shift) & mask));
}

function isReadOnly(type: Type): boolean {
  const { isConst, isVolatile } = elementOf(type);
  return isConst === true && !isVolatile;
}
