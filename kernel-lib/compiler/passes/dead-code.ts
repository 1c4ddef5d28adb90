import { definitionsIn } from "../ir/flow.js";
import { type Exit, hasEffect, type Instruction, type Procedure, type Site, type Unit } from "../ir/ir.js";
import { sitesIn, sitesInData } from "../ir/references.js";

/** Keeps only what has an effect, and what that needs. */
export function dropDeadCode({ blocks }: Procedure): void {
  const definitions = definitionsIn(blocks);
  const needed = new Set<Instruction | Exit>(blocks.flatMap(({ code, exit }) => [...code.filter(hasEffect), exit]));
  for (const { operands } of needed)
    for (const operand of operands) {
      if (operand.kind !== "temp") continue;
      for (const definition of definitions.get(operand) ?? []) needed.add(definition);
      definitions.delete(operand);
    }
  for (const block of blocks) block.code = block.code.filter((instruction) => needed.has(instruction));
}

/** Every named object stays, so that its label can be read after a run. */
export function dropUnusedFunctions(unit: Unit): void {
  const bySite = new Map(unit.procedures.map((procedure) => [procedure.site, procedure]));
  const used = new Set<Site>([unit.procedures[0].site, ...unit.statics.filter(({ isLiteral }) => !isLiteral)]);
  for (const site of used) {
    const procedure = bySite.get(site);
    for (const each of procedure ? sitesIn(procedure) : sitesInData(site)) used.add(each);
  }
  unit.procedures = unit.procedures.filter(({ site }) => used.has(site));
  unit.statics = unit.statics.filter((site) => used.has(site));
}
