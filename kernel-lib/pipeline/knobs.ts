// Every knob is described here and nowhere else. Types, flags, help, labels and error messages all come from this.
import { z } from "zod";
import { InputError } from "../common/errors.js";
import { counted } from "../common/format.js";
import { ENCODING_NAMES, type EncodingName, resolveEncoding } from "../encoding/built-in.js";
import type { Encoding } from "../encoding/encoding.js";
import { checkedBy, infoOn, type Knob, type KnobInfo, type KnobValue, knob, oneOf } from "./knob.js";
import { flawIn, isPredictor, PREDICTIONS, type Predictor } from "./predictor.js";

export type { KnobInfo, KnobValue };

const knobs = {
  stages: knob([5, 4, 6], { help: "pipeline depth", label: (stages) => `${stages} stages` }),
  forwarding: onOrOff("forwarding", "pass results from later latches to the start of Execute"),
  bypass: knob(["all", "accumulator", "write"], {
    help: "with forwarding, which paths exist",
    label: (paths) => (paths === "all" ? "all bypasses" : `${paths} bypass`),
  }),
  writeThrough: onOrOff("write-through", "let Read see what Write writes in the same cycle"),
  memoryStage: knob(["late", "early"], {
    help: "with 5 or 6 stages, data memory in Execute 2 or in Execute",
    label: (when) => `${when} memory`,
  }),
  memoryPorts: knob([2, 1], {
    help: "data memory accesses in one cycle",
    label: (ports) => counted(Number(ports), "port"),
  }),
  branchStage: knob(["execute", "read"], {
    help: "where jz8, jnz8 and jr are resolved",
    label: (stage) => `jumps in ${stage === "read" ? "Read" : "Execute"}`,
  }),
  prediction: predictionKnob(),
  predictorEntries: knob([16, 2, 4, 8, 32, 64, 128, 256], {
    help: "size of the bimodal predictor's target buffer",
    label: (entries) => `${entries} entries`,
  }),
  floatAddCycles: knob([1, 2, 3], {
    help: "cycles of a float add or sub, and of cvt",
    label: (cycles) => `${cycles}-cycle float add`,
  }),
  multiplyCycles: knob([1, 2, 3], { help: "cycles of a mul", label: (cycles) => `${cycles}-cycle multiply` }),
  divider: knob(["single-cycle", "iterative"], {
    help: "integer division at once, or a bit in each cycle",
    label: (kind) => `${kind} divider`,
  }),
  memoryDelay: knob([0, ...Array.from({ length: 252 }, (_, index) => index + 4)], {
    help: "cycles for a transfer to or from main memory; a cache alone implies 4",
    label: (cycles) => (cycles === 0 ? "fast memory" : `${cycles}-cycle memory`),
    accepts: "0, or a whole number from 4 to 255",
    choices: [0, 4, 8, 16, 32],
  }),
  dataCacheWords: cacheSize("data", "no data cache", "with 0, every load and store is a transfer"),
  textCacheWords: cacheSize("text", "fast text memory", "with 0, the text memory stays fast"),
  lineWords: knob([4, 1, 2, 8, 16], { help: "words in a cache's line", label: (words) => `${words}-word lines` }),
  ways: knob([1, 2, 4, 8, 16], { help: "lines in a cache's set", label: (ways) => counted(Number(ways), "way") }),
  replacement: knob(["lru", "fifo"], {
    help: "which line of a full set makes room",
    label: (policy) => String(policy).toUpperCase(),
  }),
  storePolicy: knob(["back", "through"], {
    help: "stores reach main memory when their line is evicted, or at once",
    label: (policy) => `store-${policy}`,
  }),
  interlocks: onOrOff("interlocks", "stall a word until its operands are ready"),
  intDivide: knob(["unsigned", "signed"], { help: "how div reads integers", label: (kind) => `${kind} div` }),
  rightShift: knob(["logical", "arithmetic"], {
    help: "what sh shifts into an integer from the left",
    label: (kind) => `${kind} shift`,
  }),
  encoding: checkedBy<Encoding | undefined, EncodingName | Encoding>(
    infoOn(ENCODING_NAMES, { help: "how instructions are laid out in a word", label: String }),
    (given) => (given === undefined ? undefined : resolveEncoding(given)),
  ).optional(),
};

export const designSchema = z.object(knobs);

export type KnobName = keyof typeof knobs;

export const KNOB_NAMES = Object.keys(knobs) as readonly KnobName[];

export function describeKnob(name: KnobName): KnobInfo {
  return (name === "encoding" ? knobs.encoding.unwrap() : knobs[name]).info;
}

function onOrOff(name: string, help: string): Knob<boolean> {
  return knob([true, false], { help, label: (on) => (on ? name : `no ${name}`) });
}

function cacheSize(cache: string, none: string, without: string): Knob<number> {
  return knob([0, 8, 16, 32, 64, 128, 256, 512, 1024, 2048, 4096], {
    help: `size of the ${cache} cache; ${without}`,
    label: (words) => (words === 0 ? none : `${words}-word ${cache} cache`),
    accepts: "0, or a power of two from 8 to 4096",
  });
}

function predictionKnob(): Knob<(typeof PREDICTIONS)[number] | Predictor> {
  const info = infoOn(PREDICTIONS, {
    help: "what is fetched behind a jump",
    label: (rule) => (rule === "none" ? "no prediction" : String(rule)),
  });
  return checkedBy(info, (given = PREDICTIONS[0]) => {
    if (!isPredictor(given))
      return oneOf(PREDICTIONS, { ...info, accepts: `${info.accepts}, or come from definePredictor` }, given);
    const problem = flawIn(given);
    if (problem) throw new InputError(problem);
    return given;
  });
}
