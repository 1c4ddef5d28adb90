import { checkCycleIn } from "../experiment/explanation/replay.js";
import { checkWholeNumber } from "../experiment/explanation/window.js";
import { type Figure, interruptible, shown } from "../jupyter/display.js";
import { type DesignOptions, resolveDesign } from "../pipeline/design.js";
import type { Run } from "../pipeline/simulate.js";
import { linkTo, playerFrame, playerPage } from "../player/page.js";
import { sessionFor } from "../player/session-for.js";
import { datapathCycleView } from "../views/datapath/view.js";
import { expectOptions, expectRun } from "./arguments.js";

export interface PlayerOptions {
  /** The cycle that it opens at, and that its still picture shows. By default, the first with a word in Write. */
  readonly cycle?: number;
  /** A second design, to be shown beside the run's. */
  readonly beside?: DesignOptions;
}

/** A run in the player, where it can be stepped both ways and edited. Saved as .html, it is a page of its own. */
export function player(run: Run, options: PlayerOptions = {}): Figure {
  const { program, design, cycles } = expectRun(run);
  const { cycle = Math.max(Math.min(design.stages, cycles), 1), beside } = expectOptions(options, ["cycle", "beside"]);
  checkWholeNumber("cycle", cycle);
  checkCycleIn(run, cycle);
  const designs = beside === undefined ? [design] : [design, resolveDesign(beside, design.encoding)];
  const view = interruptible(() => {
    const still = datapathCycleView(run, cycle);
    const link = linkTo(sessionFor(program, designs, cycle));
    return { ...still, html: playerFrame(link, still.svg ?? ""), page: playerPage(link) };
  });
  return shown(view);
}
