import type { Operand } from "../../isa/instructions.js";
import type { Path, Plan } from "../../pipeline/plan.js";
import { explained, wire, wires } from "../builder/blocks.js";
import { defineModule, type Module } from "../builder/module.js";
import { firstOf, INDEX, inputs, outputs, TAGGED, WRITE } from "../builder/signals.js";
import { at, SLOTS } from "./blueprint.js";

const ROLES: Readonly<Record<Path["to"], { name: string; comment: string }>> = {
  execute: {
    name: "forwarding_unit",
    comment: "Brings one operand up to date at the start of Execute, with the results that were written since Read.",
  },
  read: {
    name: "jump_forwarding",
    comment: "Brings one operand up to date in Read, where a jump needs it, with results that are not yet in Write.",
  },
};

/** Its inputs have the names of the writes: a lane's own has no slot's number. None, where no path leads there. */
export function forwardingUnit({ paths }: Plan, to: Path["to"], operand: Operand): Module | undefined {
  const latches = paths
    .filter((path) => path.to === to && path.operand === operand)
    .map(({ from, ownSlotOnly }) =>
      ownSlotOnly ? [at(from, "write")] : SLOTS.map((slot) => at(from, `write${slot}`)),
    );
  if (latches.length === 0) return undefined;
  const writes = latches.flat();
  const choices = writes.map(
    (write) => [`${write}[\`ENABLED] && ${write}[\`TARGET] == index`, `${write}[\`VALUE]`] as const,
  );
  return defineModule({
    ...ROLES[to],
    ports: [inputs(INDEX, "index"), inputs(TAGGED, "stale"), inputs(WRITE, writes.join(" ")), outputs(TAGGED, "value")],
    body: explained(
      latches.length > 1 && "The nearest stage holds the latest writer, so it has the first say.",
      wires(wire(TAGGED, "value", firstOf(choices, "stale"))),
    ),
  });
}
