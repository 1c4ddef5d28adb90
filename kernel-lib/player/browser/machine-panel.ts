// One design: its knobs, and all that it does and holds in the current cycle.
import { counted, grouped } from "../../common/format.js";
import type { KnobName, KnobValue } from "../../pipeline/knobs.js";
import { designName } from "../../views/captions.js";
import { floorPlanOf } from "../../views/datapath/floor-plan.js";
import { momentOf } from "../../views/datapath/moment.js";
import { datapathSvg } from "../../views/datapath/picture.js";
import { diagramSvg } from "../../views/diagram/picture.js";
import { sheetOf } from "../../views/diagram/sheet.js";
import { type Frame, frameAt } from "../frame.js";
import { designOf } from "../open.js";
import type { Side } from "../session.js";
import type { Timeline } from "../timeline.js";
import { card, h, scroller, setText } from "./dom.js";
import { KnobControls } from "./knob-controls.js";
import { MemoryCard } from "./memory-card.js";
import {
  cacheContents,
  causeBadge,
  holdingItems,
  predictorContents,
  registerCells,
  stallItems,
} from "./state-cards.js";

/** In pixels, the room that a diagram takes beside its columns and for each; and how many it gets. */
const DIAGRAM_COLUMNS = { beside: 210, step: 32, fewest: 5, most: 12 };

export class MachinePanel {
  readonly element: HTMLElement;
  private readonly knobs: KnobControls;
  private readonly design = h("span", { class: "design-name" });
  private readonly outcome = h("span", { class: "outcome" });
  private readonly story = h("p", { class: "story" });
  private readonly holdings = h("ul", { class: "holdings", "aria-label": "What each stage holds" });
  private readonly datapath = scroller("Datapath", "drawing datapath");
  private readonly diagram = scroller("Pipeline diagram", "drawing diagram");
  private readonly registers = h("dl", { class: "registers" });
  private readonly stalls = h("ul", { class: "stalls" });
  private readonly memory = h("div");
  private readonly tables = {
    data: scroller("Data cache", "rows"),
    text: scroller("Text cache", "rows"),
    predictor: scroller("Predictor", "rows"),
  };
  private readonly body: HTMLElement;
  private shown: { timeline: Timeline; memory: MemoryCard; frame: Frame; columns: number } | undefined;

  constructor(letter: string, onTurn: (knob: KnobName, value: KnobValue) => void) {
    const { data, text, predictor } = this.tables;
    this.knobs = new KnobControls(`design-${letter}`, onTurn);
    const title = h("h2", {}, "Design", h("span", { class: "letter" }, ` ${letter}`));
    const state = [
      card("Registers", this.registers),
      card("Stalls so far", this.stalls),
      card("Data memory", this.memory),
      card("Data cache", data),
      card("Text cache", text),
      card("Predictor", predictor),
    ];
    const lower = h(
      "div",
      { class: "lower" },
      card("Pipeline diagram", this.diagram),
      h("div", { class: "state" }, ...state),
    );
    this.body = h(
      "div",
      { class: "running" },
      h("div", { class: "card" }, this.story, this.holdings, this.datapath),
      lower,
    );
    const summary = h("summary", {}, title, this.design, this.outcome);
    this.element = h(
      "section",
      { class: "machine", "aria-label": `Design ${letter}` },
      h("details", { class: "design" }, summary, this.knobs.element),
      this.body,
    );
  }

  showDesign(side: Side): void {
    const design = designOf(side);
    this.knobs.show(side, design);
    setText(this.design, designName(design));
  }

  /** `announces` is for a player at rest: a screen reader cannot keep up with one that moves. */
  show(timeline: Timeline | undefined, cycle: number, announces: boolean): Frame | undefined {
    this.body.hidden = !timeline;
    this.story.setAttribute("aria-live", announces ? "polite" : "off");
    setText(this.outcome, timeline ? outcomeOf(timeline) : "");
    if (!timeline) return undefined;
    const earlier = this.shown?.timeline === timeline ? this.shown : undefined;
    const columns = this.roomForColumns();
    const unchanged = earlier?.frame.snapshot.cycle === Math.min(cycle, timeline.length) && earlier.columns === columns;
    const frame = earlier && unchanged ? earlier.frame : frameAt(timeline, cycle, columns);
    this.shown = { timeline, frame, columns, memory: earlier?.memory ?? new MemoryCard(timeline) };
    if (!earlier) this.memory.replaceChildren(this.shown.memory.element);
    if (!unchanged) {
      this.draw(frame, timeline);
      this.list(frame, timeline, this.shown.memory);
    }
    this.tell(frame, timeline);
    return frame;
  }

  private roomForColumns(): number {
    const { beside, step, fewest, most } = DIAGRAM_COLUMNS;
    const columns = Math.min(Math.max(Math.floor((this.diagram.clientWidth - beside) / step), fewest), most);
    this.diagram.style.setProperty("--columns", String(columns));
    return columns;
  }

  private tell({ story, snapshot }: Frame, timeline: Timeline): void {
    const ending = snapshot.cycle === timeline.length ? timeline.ending() : null;
    const last =
      ending?.status === "limit" ? "The run is stopped here. Is the program in an endless loop?" : ending?.end.message;
    const sentence = last ? `${story.sentence} ${last}` : story.sentence;
    if (this.story.lastChild?.textContent === sentence) return;
    this.story.replaceChildren(...(story.cause ? [causeBadge(story.cause)] : []), h("span", {}, sentence));
  }

  /** The drawings escape all their text. */
  private draw({ snapshot, diagram, core: { plan } }: Frame, { source }: Timeline): void {
    const cycle = grouped(snapshot.cycle);
    const moment = momentOf(snapshot, plan, source);
    this.holdings.replaceChildren(...holdingItems(moment.holdings, plan));
    this.datapath.innerHTML = datapathSvg(floorPlanOf(plan), moment, {
      title: `The datapath in cycle ${cycle}`,
    });
    this.diagram.innerHTML = diagramSvg(sheetOf(diagram, plan, source), source, {
      title: `The pipeline up to cycle ${cycle}`,
    });
    this.diagram.scrollLeft = this.diagram.scrollWidth;
  }

  private list(frame: Frame, { source }: Timeline, memory: MemoryCard): void {
    const { core, snapshot } = frame;
    const { data, text } = core.caches;
    const accessed = (snapshot.work[core.plan.memory.stage] ?? []).flatMap(({ access }) => access?.address ?? []);
    const inRead = snapshot.stages[1].word;
    this.registers.replaceChildren(...registerCells(frame));
    this.stalls.replaceChildren(...stallItems(frame));
    memory.show(core, accessed);
    fill(this.tables.data, data && cacheContents(data, accessed, (address) => source.dataAt(address)));
    fill(
      this.tables.text,
      text && cacheContents(text, inRead ? [inRead.address] : [], (address) => source.placeOf(address)),
    );
    fill(this.tables.predictor, core.frontEnd.predictor ? predictorContents(frame, source) : null);
  }
}

/** A design without the unit has no card for it. */
function fill(box: HTMLElement, contents: readonly HTMLElement[] | null): void {
  box.replaceChildren(...(contents ?? []));
  if (box.parentElement) box.parentElement.hidden = contents === null;
}

function outcomeOf({ explored, length, frontier: { machine } }: Timeline): string {
  if (!explored) return "running…";
  if (machine.running) return `no end in ${counted(length, "cycle")}`;
  const ipc = machine.profile.work().instructions / length;
  return machine.status === "halted"
    ? `${counted(length, "cycle")}, IPC ${ipc.toFixed(2)}`
    : `fails in cycle ${grouped(length)}`;
}
