// The controls that say where in the run the player is.
import { grouped } from "../../common/format.js";
import { byId, h, setText } from "./dom.js";
import type { Playback } from "./playback.js";

const SPEEDS = [0.5, 1, 2, 5, 10, 30, 100, 1000, 100_000];

export class Transport {
  private readonly cycle = byId<HTMLInputElement>("cycle");
  private readonly slider = byId<HTMLInputElement>("slider");
  private readonly speed = byId<HTMLSelectElement>("speed");
  private typing = false;

  constructor(private readonly playback: Playback) {
    const { cycle, slider, speed } = this;
    speed.append(
      ...SPEEDS.map((value) => h("option", { value, selected: value === playback.speed }, `${grouped(value)} / s`)),
    );
    speed.addEventListener("change", () => this.changeSpeed(0));
    slider.addEventListener("input", () => playback.goTo(slider.valueAsNumber));
    cycle.addEventListener("input", () => {
      this.typing = true;
    });
    cycle.addEventListener("change", () => {
      const typed = cycle.value.replace(/[\s,_]/g, "");
      this.typing = false;
      if (/^\d+$/.test(typed)) playback.goTo(Math.min(Number(typed), playback.explored ? playback.length : Infinity));
      else playback.goTo(playback.cycle, "A cycle is a whole number, such as 800.");
    });
  }

  changeSpeed(steps: number): void {
    const index = Math.min(Math.max(this.speed.selectedIndex + steps, 0), SPEEDS.length - 1);
    this.speed.selectedIndex = index;
    this.playback.speed = SPEEDS[index];
  }

  show(): void {
    const { cycle, length, explored, moving, timelines } = this.playback;
    if (!this.typing) this.cycle.value = grouped(cycle);
    this.slider.max = String(length);
    this.slider.value = String(cycle);
    setText(byId("length"), timelines.length > 0 ? `of ${grouped(length)}${explored ? "" : "…"}` : "");
    setText(byId("play"), moving ? "Pause" : "Play");
  }
}
