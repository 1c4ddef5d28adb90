// The registers, the caches, the predictor and the stalls, as they are at the end of a cycle.
import { counted, grouped, hex, percent } from "../../common/format.js";
import { groupBy } from "../../common/group-by.js";
import type { SourceMap } from "../../experiment/explanation/source-map.js";
import { cyclesIn } from "../../experiment/explanation/stall-sentences.js";
import { REGISTER_NAMES } from "../../isa/value.js";
import { describeRegisters } from "../../machine/state.js";
import { CAUSE_NAMES, CAUSES, type StallCause } from "../../pipeline/causes.js";
import type { Cache } from "../../pipeline/memory/cache.js";
import type { Plan } from "../../pipeline/plan.js";
import { TargetBuffer } from "../../pipeline/target-buffer.js";
import type { Holding } from "../../views/datapath/holdings.js";
import { CAUSE_CODES, CAUSE_COLOURS, inkOn } from "../../views/palette.js";
import { spellValue } from "../../views/values.js";
import type { Frame } from "../frame.js";
import { h, row, table } from "./dom.js";

const MOST_ROWS = 16;
const COUNTER_STATES = ["strongly not taken", "weakly not taken", "weakly taken", "strongly taken"];

export function registerCells({ core, snapshot }: Frame): HTMLElement[] {
  const written = new Set(snapshot.completed?.writes.map(({ register }) => register));
  return describeRegisters(core.machine.registers).map((value, register) => {
    const name = REGISTER_NAMES[register];
    return h(
      "div",
      { class: written.has(register) ? "register touched" : "register" },
      h("dt", {}, `$${register}`, name !== `r${register}` && h("small", {}, ` ${name}`)),
      h("dd", {}, h("b", {}, spellValue(value)), h("small", {}, `${value.type} ${hex(value.bits)}`)),
    );
  });
}

export function causeBadge(cause: StallCause): HTMLElement {
  const fill = CAUSE_COLOURS[cause];
  return h(
    "span",
    { class: "badge", style: `background:${fill};color:${inkOn(fill)}`, "aria-hidden": "true" },
    CAUSE_CODES[cause],
  );
}

export function holdingItems(holdings: readonly Holding[], { stages }: Plan): HTMLElement[] {
  return holdings.map(({ word, place, note, values, cause }, index) => {
    const held = word === null ? place : h("code", {}, word);
    const heading = h("div", {}, held, " ", cause && causeBadge(cause), h("small", {}, ` ${note}`));
    return h("li", {}, h("b", {}, stages[index].title), heading, h("samp", {}, values.join("\n")));
  });
}

export function stallItems({ core }: Frame): HTMLElement[] {
  const sites = groupBy(core.ledger.sites(), ({ cause }) => cause);
  const items = CAUSE_NAMES.filter((cause) => sites.has(cause)).map((cause) => {
    const cycles = cyclesIn(sites.get(cause) ?? []);
    return h(
      "li",
      {},
      causeBadge(cause),
      ` ${CAUSES[cause].label} `,
      h("b", {}, grouped(cycles)),
      h("small", {}, ` ${percent(cycles / core.cycle, 0)}`),
    );
  });
  return items.length > 0 ? items : [h("li", {}, "None yet.")];
}

/** `touched` are the addresses that this cycle uses. Of many lines, those around the first of them are listed. */
export function cacheContents(
  cache: Cache,
  touched: readonly number[],
  nameOf: (address: number) => string,
): HTMLElement[] {
  const { hits, misses, writeBacks } = cache.counts();
  const { lineWords, sets, ways } = cache.plan;
  const lines = cache.contents();
  const isTouched = ({ address }: { address: number }): boolean =>
    touched.some((used) => used >= address && used < address + lineWords);
  const rows = around(lines, lines.findIndex(isTouched)).map((line) =>
    row(
      [String(line.set), String(line.way), hex(line.address), nameOf(line.address), line.dirty ? "dirty" : ""],
      isTouched(line),
    ),
  );
  const totals = [
    counted(hits, "hit"),
    counted(misses, "miss", "misses"),
    ...(writeBacks > 0 ? [counted(writeBacks, "write-back")] : []),
  ];
  const summary = `${totals.join(", ")}. ${grouped(lines.length)} of ${counted(sets * ways, "line")} in use.`;
  return [h("p", {}, summary), table(["Set", "Way", "Address", "From", "State"], rows)];
}

export function predictorContents({ core, snapshot }: Frame, source: SourceMap): HTMLElement[] {
  const { predictor } = core.frontEnd;
  if (!(predictor instanceof TargetBuffer))
    return [
      h("p", {}, "Your own predictor's guesses were recorded, and are played back. Its state stays in your code."),
    ];
  const entries = predictor.entries();
  const fetched = entries.findIndex(({ address }) => address === snapshot.stages[0].word?.address);
  const rows = around(entries, fetched).map((entry) => {
    const { index, address, target, counter } = entry;
    const cells = [
      String(index),
      source.placeOf(address),
      source.labelAt(target) ?? source.placeOf(target),
      COUNTER_STATES[counter],
    ];
    return row(cells, entry === entries[fetched]);
  });
  const summary = `${grouped(entries.length)} of ${counted(core.plan.jumps.entries, "entry", "entries")} in use.`;
  return [h("p", {}, summary), table(["Entry", "Jump", "Target", "Counter"], rows)];
}

function around<Item>(items: readonly Item[], index: number): Item[] {
  const start = Math.floor(Math.max(index, 0) / MOST_ROWS) * MOST_ROWS;
  return items.slice(start, start + MOST_ROWS);
}
