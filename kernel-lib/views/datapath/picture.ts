import * as svg from "../drawing/svg.js";
import { ACCENT, ACCENT_TINT, CAUSE_COLOURS, FAINT, INK, inkOn, MUTED, PALE, PAPER, SOFT, STRONG } from "../palette.js";
import { MONO, monoWidth, textWidth } from "../typography.js";
import type { FloorPlan } from "./floor-plan.js";
import type { Holding } from "./holdings.js";
import type { Moment } from "./moment.js";
import { type Bay, LATCH_WIDTH, type Part, type Unit, type Wire, Y } from "./parts.js";

const { BOLD, CENTRED, MARGIN, boxes, element, group, text } = svg;
const SMALL = { "font-size": 10 };
const LINE_STEP = 13;
const CARD_HEIGHT = 79;

export function datapathSvg(floor: FloorPlan, moment: Moment | undefined, caption: svg.Caption): string {
  const { bays, units, wires, latchBottom, bottom } = floor;
  const width = Math.max(bays[bays.length - 1].right + MARGIN, svg.captionWidth(caption));
  const head = svg.captionBand(caption, width);
  const cardsTop = head.bottom + 28;
  const top = cardsTop + (moment ? CARD_HEIGHT + 6 : 2);
  const latches = bays.slice(1).map(({ left }) => ({
    x: left - LATCH_WIDTH,
    y: Y.latchTop,
    width: LATCH_WIDTH,
    height: latchBottom - Y.latchTop,
  }));
  // Wires share stretches, so those in use go on top.
  const ordered = wires.toSorted((a, b) => Number(isStressed(a, moment)) - Number(isStressed(b, moment)));
  return svg.picture(caption.title, width, top + bottom, [
    ...head.shapes,
    ...bays.map((bay) => stageTitle(bay, head.bottom + 6)),
    ...(moment?.holdings.map((holding, index) => card(holding, bays[index], cardsTop)) ?? []),
    group({ transform: `translate(0 ${top})` }, [
      boxes(latches, { fill: PALE, stroke: MUTED }),
      ...ordered.map((wire) => wireShape(wire, moment)),
      group(
        CENTRED,
        units.map((unit) => unitShape(unit, moment)),
      ),
    ]),
  ]);
}

export function inUse({ when }: Part, moment: Moment | undefined): boolean {
  return when.some((activity) => moment?.activities.has(activity));
}

export function stallAt({ causes }: Unit, moment: Moment | undefined): Moment["stall"] {
  return moment?.stall && causes?.includes(moment.stall) ? moment.stall : null;
}

function stageTitle({ title, left, right }: Bay, y: number): string {
  const lettering = text((left + right) / 2, y + 10, title, { ...CENTRED, ...BOLD, fill: PAPER });
  return boxes([{ x: left, y, width: right - left, height: 20 }], { fill: STRONG }) + lettering;
}

function card({ word, squashed, place, values, note, cause }: Holding, { left, right }: Bay, y: number): string {
  const fill = cause ? CAUSE_COLOURS[cause] : FAINT;
  const ink = cause ? inkOn(fill) : word && !squashed ? INK : MUTED;
  const [x, width] = [(left + right) / 2, right - left];
  const struck = monoWidth(word ?? "", svg.FONT_SIZE);
  const live = values.map((value, index) => {
    const size = Math.min(svg.FONT_SIZE, (svg.FONT_SIZE * (width - 6)) / monoWidth(value, svg.FONT_SIZE));
    return text(x, y + 41 + 13 * index, value, { "font-family": MONO, "font-size": size });
  });
  return svg.ofStall(cause, [
    boxes([{ x: left, y, width, height: CARD_HEIGHT }], { fill }),
    group({ ...CENTRED, fill: ink }, [
      word ? text(x, y + 11, word, { "font-family": MONO }) : "",
      squashed ? boxes([{ x: x - struck / 2, y: y + 11, width: struck, height: 1 }], {}) : "",
      text(x, y + 25, place, SMALL),
      group({ fill: cause ? ink : ACCENT }, live),
      text(x, y + 68, note, { ...SMALL, ...BOLD }),
    ]),
  ]);
}

/** Without a cycle to show, the bypasses are what stands out. */
function isStressed(wire: Wire, moment: Moment | undefined): boolean {
  return moment ? inUse(wire, moment) : wire.bypass !== undefined;
}

function wireShape(wire: Wire, moment: Moment | undefined): string {
  const { points, branches, forks, bypass, label } = wire;
  const stressed = isStressed(wire, moment);
  const colour = stressed ? ACCENT : moment ? SOFT : STRONG;
  const registers = bypass && moment?.carried.get(bypass);
  const caption = label && (registers ? `${label.text}: ${registers}` : label.text);
  return (
    (forks ? svg.line : svg.arrow)(points, colour, stressed ? 2 : 1.2) +
    (branches ? svg.dot(points[0], colour) : "") +
    (label && caption ? text(...label.at, caption, { ...SMALL, fill: stressed ? ACCENT : MUTED }) : "")
  );
}

function unitShape(unit: Unit, moment: Moment | undefined): string {
  const { box, name, details, shape } = unit;
  const stall = stallAt(unit, moment);
  const busy = inUse(unit, moment);
  const fill = stall ? CAUSE_COLOURS[stall] : busy ? ACCENT_TINT : moment ? PAPER : FAINT;
  const idle = moment && !busy && !stall;
  const paint = { fill, stroke: idle ? SOFT : busy && !stall ? ACCENT : STRONG, "stroke-width": 1.2 };
  const x = box.x + box.width / 2 + (shape === "alu" ? 3 : 0);
  const names = textWidth(name, svg.FONT_SIZE, true) > box.width + 10 ? name.split(" ") : [name];
  const y = box.y + (box.height - (names.length + details.length - 1) * LINE_STEP) / 2;
  const lines = [...names, ...details].map((line, index) =>
    text(x, y + index * LINE_STEP, line, index < names.length ? BOLD : SMALL),
  );
  const lettering = name ? group({ fill: idle ? MUTED : inkOn(fill) }, lines) : "";
  return svg.ofStall(stall, [outline(unit, paint), lettering]);
}

function outline({ shape, box }: Unit, paint: svg.Attributes): string {
  if (shape !== "alu") return element("rect", { ...box, rx: shape === "mux" ? box.width / 2 : 3, ...paint });
  const { x, y, width, height } = box;
  const d = `M${x} ${y}l${width} 16v${height - 32}l${-width} 16v${8 - height / 2}l8 -8l-8 -8z`;
  return element("path", { d, ...paint });
}
