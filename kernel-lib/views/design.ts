import { type Design, hasEffect, recordOf } from "../pipeline/design.js";
import { describeKnob, KNOB_NAMES } from "../pipeline/knobs.js";
import { blocksView } from "./blocks.js";
import type { View } from "./view.js";

/** The knobs that matter in a design. */
export function designView(design: Design): View {
  const record = recordOf(design);
  const knobs = KNOB_NAMES.filter((knob) => hasEffect(knob, design));
  return blocksView([
    {
      columns: [{ title: "Knob", kind: "code" }, { title: "Value", kind: "code" }, { title: "Meaning" }],
      rows: knobs.map((knob) => [knob, String(record[knob]), describeKnob(knob).help]),
    },
  ]);
}
