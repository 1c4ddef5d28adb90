import { join } from "node:path";
import { InputError } from "../../common/errors.js";
import type { Design } from "../../pipeline/design.js";
import { costFinder, keepOnly, SHIPPED_FOLDER, saveEntry, userFolder } from "./cache.js";
import { type Cost, costFrom } from "./cost.js";
import { shippedDesigns } from "./designs.js";
import { type MeasureOptions, measure } from "./measure.js";

const DEFAULT_SEEDS = 3;
const DEFAULT_TIMEOUT_SECONDS = 1800;
const MAX_SEEDS = 100;
const MAX_TIMEOUT_SECONDS = 86_400;

export interface SynthesisOptions {
  /** How many placements to try. 3 by default. */
  readonly seeds?: number;
  /** Measures even if the cache has the design. */
  readonly force?: boolean;
  /** A folder in which to leave the tools' inputs, reports and logs, if they run. */
  readonly keep?: string;
  /** For each run of a tool. 1800 by default. */
  readonly timeoutSeconds?: number;
  /** Stops the tool, as an interrupt does. */
  readonly signal?: AbortSignal;
}

/** From the cache if it has enough seeds, or else from the tools. It saves only once every run has ended well. */
export async function cachedOrMeasured(
  design: Design,
  options: SynthesisOptions & Pick<MeasureOptions, "onProgress">,
  folder: string = userFolder(),
): Promise<Cost> {
  checkOptions(options);
  const { seeds = DEFAULT_SEEDS, timeoutSeconds = DEFAULT_TIMEOUT_SECONDS, force, ...rest } = options;
  const cached = force ? undefined : costFinder([folder, SHIPPED_FOLDER])(design);
  if (cached && cached.mhzBySeed.length >= seeds) return cached;
  const measured = await measure(design, { ...rest, seeds, timeoutMs: 1000 * timeoutSeconds });
  saveEntry(folder, measured);
  return costFrom(measured);
}

/** Each entry is saved as it ends, so a run that was stopped goes on from there. Stale entries go at the end. */
export async function remakeShipped(
  options: SynthesisOptions & Pick<MeasureOptions, "onProgress">,
  onStart: (design: Design, place: number, total: number) => void,
): Promise<Cost[]> {
  checkOptions(options);
  const designs = shippedDesigns();
  const costs: Cost[] = [];
  for (const [index, design] of designs.entries()) {
    onStart(design, index + 1, designs.length);
    const keep = options.keep && join(options.keep, String(index + 1));
    costs.push(await cachedOrMeasured(design, { ...options, keep }, SHIPPED_FOLDER));
  }
  keepOnly(SHIPPED_FOLDER, designs);
  return costs;
}

function checkOptions({ seeds, timeoutSeconds: timeout, force, keep }: SynthesisOptions): void {
  if (seeds !== undefined && !(Number.isInteger(seeds) && seeds >= 1 && seeds <= MAX_SEEDS))
    throw new InputError(`The number of seeds must be a whole number from 1 to ${MAX_SEEDS}.`);
  if (timeout !== undefined && !(typeof timeout === "number" && timeout > 0 && timeout <= MAX_TIMEOUT_SECONDS))
    throw new InputError(`The timeout must be a number of seconds, above 0 and at most ${MAX_TIMEOUT_SECONDS}.`);
  if (force !== undefined && typeof force !== "boolean") throw new InputError("force must be true or false.");
  if (keep !== undefined && (typeof keep !== "string" || keep === ""))
    throw new InputError("keep must be the path of a folder.");
}
