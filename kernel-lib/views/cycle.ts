import { grouped, hex } from "../common/format.js";
import { spellBits } from "../encoding/disassemble.js";
import type { Machine } from "../machine/machine.js";
import { describeEffects } from "../machine/retirement.js";
import { CAUSES } from "../pipeline/causes.js";
import { STAGE_TITLES } from "../pipeline/stages.js";
import type { CycleRecord, StageRecord } from "../pipeline/trace.js";
import { blocksView } from "./blocks.js";
import type { View } from "./view.js";

export function cycleView(record: CycleRecord, { program, text }: Machine): View {
  const rows = record.stages.map((stage) => {
    const { word, bubble } = stage;
    if (!word) return [STAGE_TITLES[stage.stage], "", "", bubble ? `bubble: ${CAUSES[bubble.cause].label}` : "empty"];
    const bits = text.loadedAt(word.address)?.bits;
    const spelled = bits === undefined ? "(not loaded)" : spellBits(bits, program.encoding, word.address);
    return [STAGE_TITLES[stage.stage], hex(word.address), spelled, notesOn(stage, record).join("; ")];
  });
  const freeze = record.frozen && record.lost ? `, frozen: ${CAUSES[record.lost.cause].label}` : "";
  return blocksView([
    { heading: `Cycle ${grouped(record.cycle)}${freeze}` },
    {
      columns: [{ title: "Stage" }, { title: "Address", kind: "code" }, { title: "Word", kind: "code" }, { title: "" }],
      rows,
    },
  ]);
}

function notesOn({ stage, word }: StageRecord, { waiting, forwards, completed, frozen, lost }: CycleRecord): string[] {
  const notes = forwards
    .filter(({ to }) => to === stage)
    .map(({ register, from }) => `takes $${register} from ${STAGE_TITLES[from]}`);
  if (word?.squashed) notes.push("squashed");
  if (stage === "read" && waiting) notes.push(`waits for $${waiting.register}: ${CAUSES[waiting.cause].label}`);
  if (frozen && lost && lost.id === word?.id) notes.push("freezes the pipeline");
  if (stage === "write" && completed) notes.push(describeEffects(completed));
  return notes;
}
