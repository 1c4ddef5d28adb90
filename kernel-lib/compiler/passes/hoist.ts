// Moves what a loop works out alike on every trip to just before it.
import { definitionsIn, setOnce } from "../ir/flow.js";
import { isDivision } from "../ir/fold.js";
import { bitsOf, hasEffect, type Instruction, type Procedure } from "../ir/ir.js";
import { loopsWithEntries } from "../ir/loops.js";
import { accessedSites } from "../ir/references.js";

export function hoistInvariants(procedure: Procedure): void {
  const loops = loopsWithEntries(procedure);
  if (loops.length === 0) return;
  const isSetOnce = setOnce(procedure);
  const siteIn = accessedSites(procedure);
  for (const { blocks, entries } of loops) {
    const changing = definitionsIn(blocks);
    const writers = [...blocks].flatMap(({ code }) => code.filter(({ op }) => op === "store" || op === "call"));
    const written = new Set(writers.map((writer) => (writer.op === "store" ? siteIn(writer) : undefined)));
    const isSafe = (instruction: Instruction): boolean => {
      const { op, operands } = instruction;
      // A division by zero that the program avoids would still give a warning.
      if (op !== "load") return op !== "copy" && (!isDivision(op) || operands[0].isFloat || !!bitsOf(operands[1]));
      const site = siteIn(instruction);
      return written.size === 0 || (!!site && !written.has(site) && !written.has(undefined));
    };
    for (const block of blocks)
      block.code = block.code.filter((instruction) => {
        const { result, operands } = instruction;
        const varies = operands.some((operand) => operand.kind === "temp" && changing.has(operand));
        if (!result || varies || hasEffect(instruction) || !isSetOnce(result) || !isSafe(instruction)) return true;
        changing.delete(result);
        entries[0].code.push({ ...instruction, cannotWrap: false });
        return false;
      });
  }
}
