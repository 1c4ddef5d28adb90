import { messageOf } from "../../common/errors.js";
import { listed } from "../../common/format.js";
import type { KnobName, KnobValue } from "../../pipeline/knobs.js";
import { isPredictor } from "../../pipeline/predictor.js";
import { stageCode } from "../../views/diagram/sheet.js";
import type { Frame } from "../frame.js";
import { linkOf } from "../link.js";
import { timelinesOf } from "../open.js";
import { type Session, type Side, sessionOf } from "../session.js";
import { matcherOf } from "../stops.js";
import { byId, setText } from "./dom.js";
import { Editor } from "./editor.js";
import { MachinePanel } from "./machine-panel.js";
import { Playback } from "./playback.js";
import { problemsIn, warningsOf } from "./problems.js";
import { Transport } from "./transport.js";

const TYPING_PAUSE_MILLISECONDS = 250;

/** Holds the session, and keeps the runs and the page in step with it. */
export class Player {
  readonly playback = new Playback(() => this.show());
  readonly transport = new Transport(this.playback);
  readonly editor = new Editor((edits) => this.change(edits, TYPING_PAUSE_MILLISECONDS));
  private readonly panels = ["A", "B"].map(
    (letter, side) => new MachinePanel(letter, (knob, value) => this.turn(side, knob, value)),
  );
  private readonly watch = byId<HTMLInputElement>("watch");
  private held: Session = sessionOf({ source: "" });
  private rebuildTimer: number | undefined;
  /** The runs are of an earlier text, as this one has errors. */
  private outdated = false;
  private hasAllWarnings = false;
  private notice = "";

  constructor(private readonly onChange: () => void) {
    byId("machines").append(...this.panels.map(({ element }) => element));
    this.watch.addEventListener("change", () => this.change({ watch: this.watch.value }));
    addEventListener("resize", () => this.show());
  }

  get session(): Session {
    return { ...this.held, cycle: this.playback.explored ? this.playback.cycle : this.playback.wanted };
  }

  link(): string {
    return linkOf(this.session);
  }

  open(session: Session, notice: string = ""): void {
    this.held = session;
    this.notice = notice;
    this.editor.load(session);
    this.watch.value = session.watch;
    this.playback.load([], session.cycle);
    this.rebuild();
  }

  /** What changes the runs takes effect after `delay`, so that they are not made again for every letter. */
  change(changes: Partial<Session>, delay: number = 0): void {
    const changesProgram = (["source", "language", "inputs"] as const).some((key) => key in changes);
    this.held = { ...this.held, ...changes };
    this.notice = "";
    if (changesProgram) this.dropRecordings(() => true);
    clearTimeout(this.rebuildTimer);
    if (changesProgram || changes.sides || this.rebuildTimer !== undefined)
      this.rebuildTimer = setTimeout(() => this.rebuild(), delay);
    else this.playback.goTo(this.playback.wanted);
    this.onChange();
  }

  toggleSecondDesign(): void {
    const [first, second] = this.held.sides;
    this.change({ sides: second ? [first] : [first, first] });
  }

  playOrPause(): void {
    if (this.playback.moving) this.playback.goTo(this.playback.cycle);
    else if (this.isReady()) this.playback.play(this.held);
  }

  runToStop(direction: 1 | -1): void {
    if (this.isReady()) this.playback.runTo(this.held, direction);
  }

  runFurther(): void {
    this.hasAllWarnings = false;
    this.playback.raiseLimits(this.playback.timelines.filter((_, side) => this.canRunFurther(side)));
  }

  private isReady(): boolean {
    if (this.watch.value !== this.held.watch) this.change({ watch: this.watch.value });
    if (this.rebuildTimer !== undefined) this.rebuild();
    return this.playback.timelines.length > 0 && !this.watchProblem();
  }

  private turn(turned: number, knob: KnobName, value: KnobValue): void {
    const sides = this.held.sides.map((side, index) => (index === turned ? withKnob(side, knob, value) : side));
    this.change({ sides });
    this.dropRecordings((side) => side === turned);
  }

  /** Guesses that were recorded in one run mean nothing in another. */
  private dropRecordings(on: (side: number) => boolean): void {
    const sides = this.held.sides.map((side, index) => {
      if (!side.recording || !on(index)) return side;
      this.notice = `The predictor "${side.recording.name}" was recorded for one run only, and is now left out.`;
      return { knobs: side.knobs };
    });
    this.held = { ...this.held, sides };
  }

  private rebuild(): void {
    const { held: session, playback, editor } = this;
    clearTimeout(this.rebuildTimer);
    this.rebuildTimer = undefined;
    showSession(session);
    for (const [index, panel] of this.panels.entries()) {
      panel.element.hidden = index >= session.sides.length;
      if (!panel.element.hidden) panel.showDesign(session.sides[index]);
    }
    try {
      const timelines = session.source.trim() === "" ? [] : timelinesOf({ ...session, cycle: playback.wanted });
      [this.outdated, this.hasAllWarnings] = [false, false];
      playback.load(timelines, playback.wanted);
      if (!this.hasAllWarnings) editor.showProblems(warningsOf(timelines));
    } catch (error) {
      [this.outdated, this.hasAllWarnings] = [true, true];
      editor.showProblems(problemsIn(error));
      playback.goTo(playback.wanted);
    }
  }

  private show(): void {
    const { timelines, cycle, moving, explored, remark } = this.playback;
    const [frame] = this.panels.map((panel, side) => panel.show(timelines[side], cycle, !moving && explored));
    const watchProblem = this.watchProblem();
    const errors =
      timelines.length > 0
        ? "The program has errors, so this is its last version without any."
        : "The program has errors.";
    this.transport.show();
    this.markStages(this.outdated || this.rebuildTimer !== undefined ? undefined : frame);
    byId("further").hidden = !timelines.some((_, side) => this.canRunFurther(side));
    this.watch.setAttribute("aria-invalid", String(Boolean(watchProblem)));
    setText(byId("notice"), [this.notice, this.outdated && errors, watchProblem, remark].filter(Boolean).join(" "));
    if (!explored || this.hasAllWarnings) return;
    this.hasAllWarnings = true;
    this.editor.showProblems(warningsOf(timelines));
  }

  private markStages(frame: Frame | undefined): void {
    const codes = new Map<number, string[]>();
    for (const { stage, word } of frame?.snapshot.stages ?? []) {
      const line = word && !word.squashed ? this.playback.timelines[0].source.lineAt(word.address) : null;
      if (line !== null) codes.set(line, [...(codes.get(line) ?? []), stageCode(stage)]);
    }
    this.editor.showStages(codes, [...codes.keys()].at(-1));
  }

  private canRunFurther(side: number): boolean {
    const { explored, frontier } = this.playback.timelines[side];
    return explored && frontier.machine.running && !isPredictor(frontier.design.prediction);
  }

  private watchProblem(): string {
    try {
      for (const timeline of this.playback.timelines) matcherOf({ breakpoints: [], watch: this.held.watch }, timeline);
      return "";
    } catch (error) {
      return messageOf(error);
    }
  }
}

/** Choosing fast memory takes the caches away, and choosing a cache makes memory slow. */
function withKnob(side: Side, knob: KnobName, value: KnobValue): Side {
  const { memoryDelay, ...others } = side.knobs;
  const knobs = knob.endsWith("CacheWords") && memoryDelay === 0 ? others : side.knobs;
  return { ...side, knobs: { ...knobs, [knob]: value } };
}

function showSession({ name, language, inputs, sides }: Session): void {
  document.title = `${name}: TACKY player`;
  document.body.classList.toggle("comparing", sides.length > 1);
  byId("compare").setAttribute("aria-pressed", String(sides.length > 1));
  byId<HTMLSelectElement>("language").value = language;
  byId("inputs").hidden = inputs.length === 0;
  setText(byId("name"), name);
  setText(
    byId("input-labels"),
    `The run was given data for ${listed([...new Set(inputs.map(({ label }) => label))])}.`,
  );
}
