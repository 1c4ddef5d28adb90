import { textWidth } from "../typography.js";
import { type Band, FONT_SIZE, MARGIN, text } from "./svg.js";

export interface LegendEntry {
  /** Draws a sample, SAMPLE_WIDTH wide, from `x` and around `y`. */
  sample(x: number, y: number): string;
  readonly meaning: string;
}

export const SAMPLE_WIDTH = 24;
const LINE_STEP = 21;
const GAP = 8;

/** The entries side by side, on as many lines as they need. */
export function legend(entries: readonly LegendEntry[], top: number, width: number): Band {
  let [x, y] = [MARGIN, top + LINE_STEP / 2];
  const shapes = entries.map(({ sample, meaning }) => {
    const needed = SAMPLE_WIDTH + 5 + textWidth(meaning, FONT_SIZE);
    if (x > MARGIN && x + needed > width - MARGIN) [x, y] = [MARGIN, y + LINE_STEP];
    const shape = sample(x, Math.round(y)) + text(x + SAMPLE_WIDTH + 5, Math.round(y), meaning);
    x += needed + GAP;
    return shape;
  });
  return { shapes, bottom: entries.length > 0 ? y + LINE_STEP / 2 : top };
}
