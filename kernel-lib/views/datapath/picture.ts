import { STAGE_TITLES } from "../../pipeline/trace.js";
import * as svg from "../drawing/svg.js";
import { ACCENT, ACCENT_TINT, CAUSE_COLOURS, FAINT, INK, inkOn, MUTED, PALE, PAPER, SOFT, STRONG } from "../palette.js";
import { MONO, monoWidth, textWidth } from "../typography.js";
import type { Bay, FloorPlan } from "./floor-plan.js";
import type { Holding, Moment } from "./moment.js";
import { LATCH_WIDTH, type Part, type Unit, type Wire, Y } from "./parts.js";

const { BOLD, CENTRED, MARGIN, boxes, element, group, text } = svg;
const SMALL = { "font-size": 10 };
const LINE_STEP = 13;
const CARD_HEIGHT = 52;

export function datapathSvg(title: string, sentences: readonly string[], plan: FloorPlan, moment?: Moment): string {
  const { bays, units, wires } = plan;
  const width = Math.max(bays[bays.length - 1].right + MARGIN, svg.headingWidth(title));
  const head = svg.heading(title, sentences, width);
  const cardsTop = head.bottom + 28;
  const top = cardsTop + (moment ? CARD_HEIGHT + 6 : 2);
  const latches = bays.slice(1).map(({ left }) => ({
    x: left - LATCH_WIDTH,
    y: Y.latchTop,
    width: LATCH_WIDTH,
    height: Y.latchBottom - Y.latchTop,
  }));
  // Wires share stretches, so those in use go on top.
  const ordered = wires.toSorted((a, b) => Number(isStressed(a, moment)) - Number(isStressed(b, moment)));
  return svg.picture(title, width, top + Y.writeBack + MARGIN + 2, [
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

export function stallAt({ causes, stage }: Unit, moment: Moment | undefined): Moment["stall"] {
  const stall = moment?.stall;
  return stall && stall.stage === stage && causes?.includes(stall.cause) ? stall : null;
}

function stageTitle({ stage, left, right }: Bay, y: number): string {
  const title = text((left + right) / 2, y + 10, STAGE_TITLES[stage], { ...CENTRED, ...BOLD, fill: PAPER });
  return boxes([{ x: left, y, width: right - left, height: 20 }], { fill: STRONG }) + title;
}

function card({ word, squashed, place, note, cause }: Holding, { left, right }: Bay, y: number): string {
  const fill = cause ? CAUSE_COLOURS[cause] : FAINT;
  const ink = cause ? inkOn(fill) : word && !squashed ? INK : MUTED;
  const x = (left + right) / 2;
  const struck = monoWidth(word ?? "", svg.FONT_SIZE);
  return (
    boxes([{ x: left, y, width: right - left, height: CARD_HEIGHT }], { fill }) +
    group({ ...CENTRED, fill: ink }, [
      word ? text(x, y + 11, word, { "font-family": MONO }) : "",
      squashed ? boxes([{ x: x - struck / 2, y: y + 11, width: struck, height: 1 }], {}) : "",
      text(x, y + 26, place, SMALL),
      text(x, y + 40, note, { ...SMALL, ...BOLD }),
    ])
  );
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
  const fill = stall ? CAUSE_COLOURS[stall.cause] : busy ? ACCENT_TINT : moment ? PAPER : FAINT;
  const idle = moment && !busy && !stall;
  const paint = { fill, stroke: idle ? SOFT : busy && !stall ? ACCENT : STRONG, "stroke-width": 1.2 };
  const x = box.x + box.width / 2 + (shape === "alu" ? 3 : 0);
  const names = textWidth(name, svg.FONT_SIZE, true) > box.width + 10 ? name.split(" ") : [name];
  const y = box.y + (box.height - (names.length + details.length - 1) * LINE_STEP) / 2;
  const lines = [...names, ...details].map((line, index) =>
    text(x, y + index * LINE_STEP, line, index < names.length ? BOLD : SMALL),
  );
  const lettering = name ? group({ fill: idle ? MUTED : inkOn(fill) }, lines) : "";
  return outline(unit, paint) + lettering;
}

function outline({ shape, box }: Unit, paint: svg.Attributes): string {
  if (shape !== "alu") return element("rect", { ...box, rx: shape === "mux" ? box.width / 2 : 3, ...paint });
  const { x, y, width, height } = box;
  const d = `M${x} ${y}l${width} 16v${height - 32}l${-width} 16v${8 - height / 2}l8 -8l-8 -8z`;
  return element("path", { d, ...paint });
}
