// The case for each choice that a design makes, and its price. No reason is given for a choice that was not made.
import type { Design } from "../../pipeline/design.js";
import { type Plan, planOf } from "../../pipeline/plan.js";
import { isPredictor } from "../../pipeline/predictor.js";
import { distance } from "../../pipeline/rules.js";
import { whyThisEncoding } from "./encoding.js";
import { paragraph, workOf } from "./wording.js";

export type Reasons = Readonly<
  Record<"encoding" | "depth" | "arithmetic" | "forwarding" | "memoryPorts" | "jumps" | "divider", string>
>;

export function reasonsFor(design: Design, plan: Plan): Reasons {
  return {
    encoding: whyThisEncoding(design.encoding),
    depth: whyThisDepth(plan),
    arithmetic: whyThisArithmetic(design),
    forwarding: paragraph(design.forwarding ? BYPASSES[design.bypass] : NO_FORWARDING),
    memoryPorts: paragraph(whyThesePorts(plan)),
    jumps: paragraph(whyThisGuess(plan), whyThisJumpStage(design)),
    divider: paragraph(DIVIDERS[design.divider]),
  };
}

function whyThisDepth({ executeStages, units }: Plan): string {
  const slow = units.filter(({ name, latency }) => name !== "memory" && latency > 1);
  const overlapped = slow.filter(({ freeze }) => freeze === 0);
  const tooLong = slow.filter(({ latency, freeze }) => freeze === latency - executeStages && freeze > 0);
  if (executeStages === 1)
    return paragraph(
      "With one Execute stage each lane has the fewest latches, and results reach the register file soonest.",
      `The price is a freeze on ${workOf(tooLong)}, even when no word needs the result at once.`,
    );
  return paragraph(
    overlapped.length > 0
      ? `With ${executeStages} Execute stages, ${workOf(overlapped)} can take more than a cycle while other words go on.`
      : `With ${executeStages} Execute stages, ${workOf(tooLong)} freezes the pipeline for a cycle less than with one.`,
    "Each further stage costs a latch in each lane, and a word that needs a late result must come later.",
  );
}

function whyThisArithmetic({ floatAddCycles, multiplyCycles }: Design): string {
  const cut = (cycles: number): string => (cycles === 1 ? "works in one cycle" : `is cut into ${cycles} stages`);
  return paragraph(
    floatAddCycles === multiplyCycles
      ? `The float adder ${cut(floatAddCycles)}, and the multiplier too.`
      : `The float adder ${cut(floatAddCycles)}, and the multiplier ${cut(multiplyCycles)}.`,
    Math.min(floatAddCycles, multiplyCycles) === 1 &&
      "A unit that works in one cycle adds no wait of its own, but all of its logic must fit in one period of the clock.",
    Math.max(floatAddCycles, multiplyCycles) > 1 &&
      `Cutting a unit shortens its paths, and every instruction gains if that raises the clock. Only programs that use the
      unit can pay for it in cycles.`,
  );
}

const USUALLY_DEPENDENT = "In an accumulator machine a word usually reads what the word before it wrote";

const NO_FORWARDING = `Leaving it out keeps multiplexers out of Execute and makes the core smaller. ${USUALLY_DEPENDENT},
  so the price in cycles is high.`;

const BYPASSES: Readonly<Record<Design["bypass"], string>> = {
  all: `${USUALLY_DEPENDENT}, and would have to wait for the register file. We accept a multiplexer in front of each
    operand, to have every result as soon as it exists.`,
  accumulator: `${USUALLY_DEPENDENT}, often in its own slot’s accumulator. We forward just that, and spare the
    multiplexers of the named operands.`,
  write: `One path from Write’s latch needs the smallest multiplexer that every operand can have. It saves a cycle of each
    wait, and leaves the rest.`,
};

function whyThesePorts({ memory: { ports, delay } }: Plan): string {
  if (delay > 0) return "Slow memory serves one transfer at a time, so it has one port.";
  return ports === 1
    ? `Only a word with two accesses gains from a second port, and it loses just one cycle without it. One port needs an
      arbiter, but fits an ordinary block RAM.`
    : `With a port for each slot, two accesses can share a word at no cost, and no arbiter is needed. It asks for a true
      dual-port memory.`;
}

function whyThisGuess({ jumps: { prediction } }: Plan): string {
  if (isPredictor(prediction)) return "A predictor in Fetch can make a taken jump free.";
  return {
    none: "Waiting is the easiest rule to reason about, as a conditional jump costs the same whichever way it goes.",
    "not-taken": "Carrying on needs no state, and makes a jump that is not taken free. Loops pay in full.",
    "backward-taken": `Most taken jumps close a loop. Guessing so needs a comparator and no table, and halves what such a
      jump costs. Only a predictor in Fetch could remove the rest.`,
    bimodal: `Short loops make taken jumps frequent. Only a predictor in Fetch can remove their bubbles altogether, and we
      pay for its table in area.`,
  }[prediction];
}

function whyThisJumpStage(design: Design): string {
  const [inRead, inExecute] = (["read", "execute"] as const).map((branchStage) => {
    const plan = planOf({ ...design, branchStage });
    return distance(plan, plan.units[0], { operand: "jump", sameSlot: true });
  });
  const isSooner = inRead > inExecute;
  if (design.branchStage === "read")
    return `Resolving jumps in Read saves a bubble, but ${isSooner ? "needs their operand a stage sooner" : "puts their test behind the register file in one cycle"}.`;
  return `We resolve jumps in Execute, which costs a bubble more than in Read, because there ${isSooner ? "a forwarded operand reaches them as soon as it does the ALUs" : "their test starts from a latch"}.`;
}

const DIVIDERS: Readonly<Record<Design["divider"], string>> = {
  iterative: `Finding one bit of the quotient in each cycle takes a single subtractor, which is small and quick. The cost
    falls on the programs that divide integers, which few do.`,
  "single-cycle": `A combinational divider keeps division nearly as quick in cycles as any other instruction. Its chain of
    16 subtractions is a long path, though, which must fit the clock of every instruction.`,
};
