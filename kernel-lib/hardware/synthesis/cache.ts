// Measurements on disk: a file for each, named by its hash. Writing one cannot harm another, even from two processes.
import { readdirSync, rmSync } from "node:fs";
import { join } from "node:path";
import { z } from "zod";
import type { Encoding } from "../../encoding/encoding.js";
import { type Design, type DesignRecord, designKey, recordOf } from "../../pipeline/design.js";
import { cachePath, packagePath, readText, writeWhole } from "../../system/files.js";
import { type Cost, costFrom, type Measured } from "./cost.js";
import { recipeFor } from "./recipe.js";
import { STAGES } from "./units.js";

const FORMAT = 1;
const ENTRY_FILE = /^[0-9a-f]{16}\.json$/;

export const SHIPPED_FOLDER = packagePath("kernel-lib", "hardware", "synthesis", "shipped");

const count = z.int().nonnegative();

const entrySchema = z.object({
  format: z.literal(FORMAT),
  design: z.custom<DesignRecord>((design) => design instanceof Object),
  hash: z.string(),
  tools: z.object({ yosys: z.string(), nextpnr: z.string() }),
  area: count,
  luts: count,
  flipFlops: count,
  blockRams: count,
  mhzBySeed: z.array(z.number().positive()).min(1),
  criticalPath: z.array(z.object({ stage: z.enum(STAGES), unit: z.string(), ns: z.number() })),
});

let saves = 0;
/** By encoding, as two may have one name, and then by the design's key. */
const hashes = new WeakMap<Encoding, Map<string, string>>();

export function userFolder(): string {
  return cachePath("synthesis");
}

export function saveEntry(folder: string, measured: Measured): void {
  const json = JSON.stringify({ format: FORMAT, ...measured }, null, 2);
  // The seeds go on one line, which is how the repository's formatter wants the shipped entries.
  const text = json.replace(/(?<=^ {2}"mhzBySeed": \[)[^\]]*/m, measured.mhzBySeed.join(", "));
  writeWhole(join(folder, fileOf(measured.hash)), `${text}\n`);
  saves++;
}

/** Changes whenever this process saves an entry, so that what was looked up before can be dropped. */
export function cacheRevision(): number {
  return saves;
}

/** Stale ones too. A file that is damaged, or in another format, counts as no entry. */
export function entriesIn(folder: string): Measured[] {
  return entryFiles(folder).flatMap((file) => {
    try {
      const { format: _, ...measured } = entrySchema.parse(JSON.parse(readText(join(folder, file))));
      return measured;
    } catch {
      return [];
    }
  });
}

/** Reads the folders once, for any number of look-ups. Of two entries for one design, the earlier folder's is used. */
export function costFinder(
  folders: readonly string[] = [userFolder(), SHIPPED_FOLDER],
): (design: Design) => Cost | undefined {
  const entries = folders.flatMap(entriesIn);
  const families = new Set(entries.map(({ design }) => familyOf(design)));
  return (design) => {
    const record = recordOf(design);
    // Emitting and hashing take milliseconds, which a large sweep would feel.
    if (!families.has(familyOf(record))) return undefined;
    const hash = hashOf(design);
    const entry = entries.find((each) => each.hash === hash);
    return entry && costFrom({ ...entry, design: record });
  };
}

export function keepOnly(folder: string, designs: readonly Design[]): void {
  const wanted = new Set(designs.map((design) => fileOf(hashOf(design))));
  for (const file of entryFiles(folder)) if (!wanted.has(file)) rmSync(join(folder, file));
}

function hashOf(design: Design): string {
  const known = hashes.get(design.encoding) ?? new Map<string, string>();
  const hash = known.get(designKey(design)) ?? recipeFor(design).hash;
  hashes.set(design.encoding, known.set(designKey(design), hash));
  return hash;
}

/** Equal for designs that may have the same Verilog: an encoding can have two names, and a design nothing to interlock. */
function familyOf(design: DesignRecord): string {
  return designKey({ ...design, encoding: "", interlocks: true });
}

function fileOf(hash: string): string {
  return `${hash.slice(0, 16)}.json`;
}

function entryFiles(folder: string): string[] {
  try {
    return readdirSync(folder)
      .filter((file) => ENTRY_FILE.test(file))
      .sort();
  } catch {
    return [];
  }
}
