// A running pipeline, put aside and taken up again. It is copied as it stands, field by field, so the model needs no
// code for this and cannot gain state that a checkpoint forgets.
import { DecodedWord } from "../machine/decoded-word.js";
import type { Core } from "../pipeline/core.js";
import { PackedArray } from "./packed-array.js";

type Fields = Record<string, unknown>;

export class Checkpoint {
  readonly cycle: number;
  private readonly saved: Core;

  constructor(core: Core) {
    this.cycle = core.cycle;
    this.saved = copyOf(core);
  }

  /** A pipeline of the caller's own. */
  restored(): Core {
    return copyOf(this.saved);
  }
}

/** Packs typed arrays and unpacks packed ones. What a run never changes is shared. */
function copyOf(core: Core): Core {
  const { design, plan, machine } = core;
  const constants = [design, design.prediction, plan, ...plan.units, machine.program, machine.text];
  const copies = new Map<unknown, unknown>(constants.map((constant) => [constant, constant]));

  const copy = (value: unknown): unknown => {
    if (typeof value !== "object" || value === null || value instanceof DecodedWord) return value;
    return copies.get(value) ?? copyAnew(value);
  };
  const remembered = <Twin>(value: object, twin: Twin): Twin => {
    copies.set(value, twin);
    return twin;
  };
  const copyAnew = (value: object): unknown => {
    if (value instanceof PackedArray) return remembered(value, value.unpacked());
    if (ArrayBuffer.isView(value)) return remembered(value, new PackedArray(value));
    if (Array.isArray(value)) return remembered(value, value.map(copy));
    if (value instanceof Set) return remembered(value, new Set([...value].map(copy)));
    if (value instanceof Map) return remembered(value, new Map([...value].map(([key, item]) => [key, copy(item)])));
    // Fields that are added one by one to an empty object end up in a dictionary, where V8 is slow to find them.
    const twin: Fields = remembered(value, Object.setPrototypeOf({ ...value }, Object.getPrototypeOf(value)));
    for (const [key, field] of Object.entries(value)) if (typeof field === "object") twin[key] = copy(field);
    return twin;
  };
  return copy(core) as Core;
}
