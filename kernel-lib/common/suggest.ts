import { distance } from "fastest-levenshtein";

/** A distance costs the product of two lengths, and no one mistypes a longer name. */
const LONGEST_SLIP = 100;

/** The known name that `typed` is most likely a slip for, if any is near enough. */
export function nearestName(typed: string, known: Iterable<string>): string | undefined {
  if (typed.length > LONGEST_SLIP) return undefined;
  let nearest: string | undefined;
  let least = Math.max(1, Math.floor(typed.length / 3)) + 1;
  for (const name of known) {
    if (Math.abs(name.length - typed.length) >= least) continue;
    const edits = editsBetween(typed.toLowerCase(), name.toLowerCase());
    if (edits < least) [nearest, least] = [name, edits];
  }
  return nearest;
}

/** Two neighbours swapped are the likeliest slip of all, though they are two edits. */
function editsBetween(a: string, b: string): number {
  const edits = distance(a, b);
  if (edits !== 2) return edits;
  const at = a.split("").findIndex((character, index) => character !== b[index]);
  return b === a.slice(0, at) + a[at + 1] + a[at] + a.slice(at + 2) ? 0.5 : edits;
}

/** A sentence to append to an error, with its leading space, or nothing. */
export function didYouMean(typed: string, known: Iterable<string>): string {
  const nearest = nearestName(typed, known);
  return nearest === undefined ? "" : ` Did you mean "${nearest}"?`;
}
