// Where a function's locals and saved temps lie.
import { addressOf, type Constant, type Procedure, type Site, type Temp } from "../ir/ir.js";
import { sitesIn } from "../ir/references.js";
import type { Lifetimes } from "./lifetimes.js";

export interface Frame {
  /** Otherwise it lies at a fixed address, which is quicker, and which only recursion forbids. */
  readonly isOnStack: boolean;
  /** The label of a frame at a fixed address. */
  readonly label: string;
  readonly size: number;
  readonly offsets: ReadonlyMap<Site, number>;
  readonly slots: ReadonlyMap<Temp, Constant>;
}

export function layOutFrame(
  procedure: Procedure,
  temps: readonly Temp[],
  { spans }: Lifetimes,
  isOnStack: boolean,
): Frame {
  const lives = temps
    .map((temp) => ({ temp, from: spans.get(temp)?.[0][0] ?? 0, to: spans.get(temp)?.at(-1)?.[1] ?? 0 }))
    .sort((a, b) => a.from - b.from);
  // Temps that never live at once share a word.
  const words: { readonly site: Site; busyUntil: number }[] = [];
  const slots = new Map<Temp, Constant>();
  for (const { temp, from, to } of lives) {
    const vacant = words.find(({ busyUntil }) => busyUntil < from);
    const word = vacant ?? { site: { name: "", storage: "local", size: 1 }, busyUntil: to };
    if (!vacant) words.push(word);
    word.busyUntil = to;
    slots.set(temp, addressOf(word.site));
  }
  const locals = [...new Set(sitesIn(procedure))]
    .filter(({ storage }) => storage === "local")
    .sort((a, b) => a.size - b.size);
  const offsets = new Map<Site, number>();
  let size = 0;
  for (const site of [...words.map((word) => word.site), ...locals]) {
    offsets.set(site, size);
    size += site.size;
  }
  return { isOnStack, label: `${procedure.site.name}.frame`, size, offsets, slots };
}
