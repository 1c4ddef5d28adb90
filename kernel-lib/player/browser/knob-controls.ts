// A control for every knob, made from its description.
import { type Design, hasEffect, recordOf } from "../../pipeline/design.js";
import { describeKnob, KNOB_NAMES, type KnobName, type KnobValue } from "../../pipeline/knobs.js";
import type { Side } from "../session.js";
import { h } from "./dom.js";

export class KnobControls {
  readonly element: HTMLElement;
  private readonly menus = new Map(KNOB_NAMES.map((knob) => [knob, h("select", { name: knob })]));

  constructor(idPrefix: string, onTurn: (knob: KnobName, value: KnobValue) => void) {
    const fields = [...this.menus].map(([knob, menu]) => {
      const { values, help } = describeKnob(knob);
      const id = `${idPrefix}-${knob}`;
      menu.id = id;
      menu.setAttribute("aria-describedby", `${id}-help`);
      menu.addEventListener("change", () => {
        const value = values.find((candidate) => String(candidate) === menu.value);
        if (value !== undefined) onTurn(knob, value);
      });
      return h("div", { class: "knob" }, h("label", { for: id }, knob), menu, h("small", { id: `${id}-help` }, help));
    });
    this.element = h("div", { class: "knobs" }, ...fields);
  }

  /** A menu shows what the user chose, even where another knob takes its effect away, so that it can be chosen again. */
  show({ knobs }: Side, design: Design): void {
    const record = recordOf(design);
    for (const [knob, menu] of this.menus) {
      const chosen = knobs[knob];
      const current = String(chosen === undefined || typeof chosen === "object" ? record[knob] : chosen);
      const offered = describeKnob(knob).choices.map(String).sort(byNumber);
      const values = offered.includes(current) ? offered : [...offered, current].sort(byNumber);
      menu.replaceChildren(...values.map((value) => h("option", { value }, SPELLINGS.get(value) ?? value)));
      menu.value = current;
      menu.parentElement?.classList.toggle("idle", !couldMatter(knob, design));
    }
  }
}

const SPELLINGS = new Map([
  ["true", "on"],
  ["false", "off"],
]);

/** Names stay in the order that they have. */
function byNumber(a: string, b: string): number {
  return Number(a) - Number(b) || 0;
}

/** A cache makes memory slow, and so gives itself an effect. */
function couldMatter(knob: KnobName, design: Design): boolean {
  return hasEffect(knob, design) || knob.endsWith("CacheWords");
}
