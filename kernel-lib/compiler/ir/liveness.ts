import { predecessors } from "./flow.js";
import { type Block, type Procedure, stepsOf, type Temp } from "./ir.js";

/** The temps whose values, at the start of a block, may yet be read. */
export function liveness(procedure: Procedure): (block: Block) => ReadonlySet<Temp> {
  const sourcesOf = predecessors(procedure);
  const facts = new Map<Block, { live: Set<Temp>; set: Set<Temp> }>();
  const pending: [Block, Temp][] = [];
  for (const block of procedure.blocks) {
    const [live, set] = [new Set<Temp>(), new Set<Temp>()];
    for (const step of stepsOf(block)) {
      for (const operand of step.operands) if (operand.kind === "temp" && !set.has(operand)) live.add(operand);
      if ("result" in step && step.result) set.add(step.result);
    }
    facts.set(block, { live, set });
    for (const temp of live) pending.push([block, temp]);
  }
  for (let next = pending.pop(); next; next = pending.pop()) {
    const [block, temp] = next;
    for (const source of sourcesOf(block)) {
      const fact = facts.get(source);
      if (!fact || fact.set.has(temp) || fact.live.has(temp)) continue;
      fact.live.add(temp);
      pending.push([source, temp]);
    }
  }
  return (block) => facts.get(block)?.live ?? new Set();
}
