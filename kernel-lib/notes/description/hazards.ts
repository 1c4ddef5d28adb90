// How a pipeline meets each kind of hazard, in words.
import { counted, listed } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import type { CachePlan } from "../../pipeline/memory-plan.js";
import type { Plan } from "../../pipeline/plan.js";
import { isPredictor } from "../../pipeline/predictor.js";
import { controlBubbles, distance, type Use, waitCausesOf } from "../../pipeline/rules.js";
import { STAGE_TITLES } from "../../pipeline/stages.js";
import { paragraph, workOf } from "./wording.js";

export function dataHazards(plan: Plan): string {
  return paragraph(
    pathsIn(plan),
    distancesIn(plan),
    interlockIn(plan),
    "The prefix causes no hazard, since it is both written and used in Read.",
  );
}

function pathsIn({ paths, writeThrough }: Plan): string {
  if (paths.length === 0)
    return `There is no forwarding, so a result reaches a later word only through the register file, which shows it to
      Read in the cycle ${writeThrough ? "in which" : "after"} it is written.`;
  const sources = [...new Set(paths.map(({ from }) => STAGE_TITLES[from]))];
  const reach = paths.some(({ ownSlotOnly }) => !ownSlotOnly)
    ? "to every operand in Execute"
    : "only to the accumulator input of the slot that made them. Any other operand comes from the register file";
  return `Results are forwarded from the ${sources.length > 1 ? "latches" : "latch"} of ${listed(sources)} ${reach}.`;
}

function distancesIn(plan: Plan): string {
  const [alu, ...others] = plan.units;
  const own: Use = { operand: "acc", sameSlot: true };
  const nearest = distance(plan, alu, own);
  const named = distance(plan, alu, { operand: "reg", sameSlot: false });
  const jump = distance(plan, alu, { operand: "jump", sameSlot: false });
  const later = others.filter((unit) => distance(plan, unit, own) > nearest);
  const exceptions = [...groupBy(later, (unit) => distance(plan, unit, own))].map(
    ([cycles, units]) => `After ${workOf(units)} the distance is ${cycles} cycles.`,
  );
  const result = named > nearest ? "its slot’s accumulator" : later.length > 0 ? "an ALU result" : "any result";
  return paragraph(
    `A word can use ${result} ${counted(nearest, "cycle")} behind the word that ${named > nearest ? "wrote" : "made"} it.`,
    ...exceptions,
    named > nearest && `Any other operand is there after ${named} cycles, whatever made it.`,
    jump > named &&
      `A jump takes its operand a stage before the ALUs do, and so must be at least ${jump} cycles behind.`,
  );
}

function interlockIn(plan: Plan): string {
  if (waitCausesOf({ ...plan, interlocks: true }).length === 0)
    return "Every operand is thus in time, and the core needs no interlock.";
  return plan.interlocks
    ? "An interlock holds a word in Read until its operands can be had."
    : "There are no interlocks: a word that comes too soon gets a stale value, and the programmer must prevent that.";
}

export function controlHazards(plan: Plan): string {
  const { resolvedIn, prediction } = plan.jumps;
  const { cycles } = controlBubbles(plan, { kind: "conditional", taken: true, backward: false, foreseen: false });
  return paragraph(
    `Conditional jumps and jr are resolved in ${STAGE_TITLES[resolvedIn]}.`,
    guessIn(plan),
    `${prediction === "none" ? "Each conditional jump" : "A wrong guess"} costs ${counted(cycles, "cycle")}.`,
    "A word fetched on the wrong path is squashed before it changes anything, the prefix included, and a squashed sys does not halt the core.",
  );
}

function guessIn({ jumps: { prediction, entries } }: Plan): string {
  if (isPredictor(prediction)) return `Fetch follows the predictor “${prediction.name}”.`;
  return {
    none: "Nothing is guessed: the pipeline waits until a conditional jump is resolved.",
    "not-taken": "Until then, Fetch carries on as if the jump were not taken.",
    "backward-taken": "Read guesses that a backward jump is taken, and that a forward one is not.",
    bimodal: `Fetch follows a target buffer of ${entries} entries, each with a 2-bit counter.`,
  }[prediction];
}

export function structuralHazards({ units, memory }: Plan): string {
  const freezing = units.filter(({ freeze }) => freeze > 0);
  const freezes = [...groupBy(freezing, ({ freeze }) => freeze)].map(
    ([cycles, group]) => `for ${counted(cycles, "cycle")} on ${workOf(group)}`,
  );
  return paragraph(
    memory.ports === 1
      ? "Each slot has its own ALU and register ports. They share one port to data memory, so a word with two accesses freezes the pipeline for a cycle."
      : "Each slot has its own ALU, its own register ports and its own port to data memory.",
    freezes.length > 0
      ? `The whole pipeline freezes ${freezes.join("; ")}.`
      : "No arithmetic freezes the pipeline, as every unit is done by the end of the Execute stages.",
  );
}

export function memoryHazards({ memory: { delay, dataCache, textCache } }: Plan): string {
  if (delay === 0) return "Both memories answer in one cycle, and there is no cache.";
  const stores =
    dataCache?.storePolicy === "back"
      ? "A store changes only its line, which is written back when it is evicted."
      : "Every store is a transfer, and fills no line.";
  return paragraph(
    `A transfer to or from main memory freezes the whole pipeline for ${delay} cycles.`,
    dataCache
      ? `The data cache ${shapeOf(dataCache)}. ${stores}`
      : "There is no data cache, so every load and store is a transfer.",
    textCache ? `The text cache ${shapeOf(textCache)}.` : "The text memory answers in one cycle.",
    (dataCache || textCache) && "A read that hits costs nothing.",
    "There is no write buffer and no prefetching.",
  );
}

function shapeOf({ words, sets, ways, lineWords, replacement }: CachePlan): string {
  const size = `holds ${counted(words, "word")} in lines of ${lineWords}`;
  if (ways === 1) return `${size}, and is direct-mapped`;
  const victim = replacement === "lru" ? "least recently used" : "oldest";
  return `${size}, is ${sets === 1 ? "fully" : `${ways}-way`} associative, and evicts the ${victim} line of a set`;
}
