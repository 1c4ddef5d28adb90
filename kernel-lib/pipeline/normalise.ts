// Two designs that are the same machine get the same knobs.
import type { Settings } from "./design.js";
import { describeKnob, KNOB_NAMES, type KnobName } from "./knobs.js";

const hasSlowMemory = ({ memoryDelay }: Settings): boolean => memoryDelay > 0;
const hasCache = (design: Settings): boolean => hasSlowMemory(design) && largestCache(design) > 0;

/** For the knobs that do not always change the machine: when they do. */
const MATTERS: Partial<Record<KnobName, (design: Settings) => boolean>> = {
  // With 4 stages, Write's latch is the only one past Execute.
  bypass: ({ forwarding, stages, bypass }) => forwarding && (stages > 4 || bypass !== "write"),
  writeThrough: ({ forwarding }) => !forwarding,
  memoryStage: ({ stages }) => stages > 4,
  memoryPorts: (design) => !hasSlowMemory(design),
  // A guess made in Read is of no use to a jump that is resolved there.
  prediction: ({ prediction, branchStage }) => prediction !== "backward-taken" || branchStage === "execute",
  predictorEntries: ({ prediction }) => prediction === "bimodal",
  dataCacheWords: hasSlowMemory,
  textCacheWords: hasSlowMemory,
  lineWords: hasCache,
  ways: hasCache,
  replacement: (design) => hasCache(design) && fitted(design, largestCache(design)).ways > 1,
  storePolicy: (design) => hasSlowMemory(design) && design.dataCacheWords > 0,
};

/** Whether a knob's value changes the machine. */
export function hasEffect(knob: KnobName, design: Settings): boolean {
  return MATTERS[knob]?.(design) ?? true;
}

/** A knob without effect goes back to its default, except that slow memory has one port. */
export function normalised<Knobs extends Settings>(design: Knobs): Knobs {
  const idle = KNOB_NAMES.filter((knob) => !hasEffect(knob, design));
  return {
    ...design,
    ...(hasCache(design) && fitted(design, largestCache(design))),
    ...Object.fromEntries(idle.map((knob) => [knob, describeKnob(knob).values[0]])),
    ...(hasSlowMemory(design) && { memoryPorts: 1 }),
  };
}

/** A line is at most the cache's size, and a set at most all of its lines. */
export function fitted(design: Settings, cacheWords: number): { lineWords: number; ways: number } {
  const lineWords = Math.min(design.lineWords, cacheWords);
  return { lineWords, ways: Math.min(design.ways, cacheWords / lineWords) };
}

function largestCache({ dataCacheWords, textCacheWords }: Settings): number {
  return Math.max(dataCacheWords, textCacheWords);
}
