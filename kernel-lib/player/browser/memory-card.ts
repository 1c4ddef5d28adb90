// Data memory by label, a page of each. A page turns by itself to the word that is loaded or stored.
import type { DataLabel } from "../../assembler/labels.js";
import { counted, hex } from "../../common/format.js";
import { nextCompletion } from "../../experiment/explanation/completions.js";
import { operationsOf } from "../../experiment/explanation/operations.js";
import { FLOAT_TAG, MEMORY_WORDS, type ValueType } from "../../isa/value.js";
import { describeValue } from "../../machine/state.js";
import type { Core } from "../../pipeline/core.js";
import { spellValue } from "../../views/values.js";
import type { Timeline } from "../timeline.js";
import { button, h } from "./dom.js";

const PAGE = 16;
const MOST_LABELS = 24;
const SURVEYED_CYCLES = 20_000;

export class MemoryCard {
  readonly element: HTMLElement;
  private readonly stretches: Stretch[];

  constructor(timeline: Timeline) {
    const labels = timeline.source.dataLabels.filter(({ size }) => size > 0).slice(0, MOST_LABELS);
    const accessed = accessedTypes(timeline);
    const typeOf = ({ address, size, type }: DataLabel): ValueType =>
      type ?? [...accessed].find(([used]) => used >= address && used < address + size)?.[1] ?? "int";
    const isElsewhere = (address: number): boolean => !labels.some((label) => contains(label, address));
    const all = { name: "All memory", address: 0, size: MEMORY_WORDS, type: null };
    this.stretches = [
      ...labels.map((label) => new Stretch(label, typeOf(label), (address) => contains(label, address))),
      new Stretch(all, "int", isElsewhere),
    ];
    this.stretches[labels.length].element.open = labels.length === 0 || [...accessed.keys()].some(isElsewhere);
    this.element = h("div", {}, ...this.stretches.map(({ element }) => element));
  }

  show(core: Core, touched: readonly number[]): void {
    for (const stretch of this.stretches) stretch.show(core, touched);
  }
}

class Stretch {
  readonly element: HTMLDetailsElement;
  private readonly cells = h("dl", { class: "words" });
  private readonly form: HTMLSelectElement;
  private page = 0;
  private redraw = (): void => {};

  constructor(
    private readonly label: DataLabel,
    type: ValueType,
    private readonly follows: (address: number) => boolean,
  ) {
    const { name, address, size } = label;
    this.form = h(
      "select",
      { "aria-label": `Show ${name} as` },
      ...["int", "float", "hex"].map((form) => h("option", { selected: form === type }, form)),
    );
    this.form.addEventListener("change", () => this.redraw());
    const pages = Math.ceil(size / PAGE);
    const turn = (by: number) => (): void => {
      this.page = (this.page + by + pages) % pages;
      this.redraw();
    };
    const pagers = [
      button("‹", turn(-1), { "aria-label": `Earlier words of ${name}` }),
      button("›", turn(1), { "aria-label": `Later words of ${name}` }),
    ];
    this.element = h(
      "details",
      { class: "stretch", open: true },
      h(
        "summary",
        {},
        h("b", {}, name),
        h("small", {}, size < MEMORY_WORDS && ` ${counted(size, "word")} at 0x${hex(address)}`),
      ),
      h("div", { class: "stretch-tools" }, this.form, ...(pages > 1 ? pagers : [])),
      this.cells,
    );
  }

  show(core: Core, touched: readonly number[]): void {
    const { address: start, size } = this.label;
    const followed = touched.find(this.follows);
    if (followed !== undefined) this.page = Math.floor((followed - start) / PAGE);
    this.redraw = (): void => {
      const first = this.page * PAGE;
      const cells = Array.from({ length: Math.min(PAGE, size - first) }, (_, offset) => {
        const address = start + first + offset;
        const index = size === MEMORY_WORDS ? hex(address) : String(first + offset);
        return h(
          "div",
          { class: touched.includes(address) ? "touched" : undefined },
          h("dt", {}, index),
          h("dd", {}, this.spelled(core.peek(address))),
        );
      });
      this.cells.replaceChildren(...cells);
    };
    this.redraw();
  }

  private spelled(bits: number): string {
    const { value: form } = this.form;
    return form === "hex" ? hex(bits) : spellValue(describeValue(form === "float" ? bits | FLOAT_TAG : bits));
  }
}

function contains({ address: start, size }: DataLabel, address: number): boolean {
  return address >= start && address < start + size;
}

/** Memory has no tags, so a stretch that was only reserved is shown as the run's start loads and stores it. */
function accessedTypes(timeline: Timeline): Map<number, ValueType> {
  const types = new Map<number, ValueType>();
  nextCompletion(timeline.coreAt(0), Math.min(SURVEYED_CYCLES, timeline.limit), (execution) => {
    if (execution.word.memoryAccesses === 0) return;
    for (const { access, result } of operationsOf(execution, timeline.source)) {
      if (access && result) types.set(access.address, result.type);
    }
  });
  return types;
}
