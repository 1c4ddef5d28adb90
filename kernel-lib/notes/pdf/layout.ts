// The page, in points: US Letter with margins of an inch.
import type { Content } from "pdfmake";

export const PAGE = { width: 612, height: 792, margin: 72 } as const;
export const TEXT_WIDTH = PAGE.width - 2 * PAGE.margin;
export const TEXT_HEIGHT = PAGE.height - 2 * PAGE.margin;

export const BODY_SIZE = 10;
export const SMALLEST_SIZE = 6;
export const INK = "#1a1a1a";
export const FAINT_INK = "#5c6570";

/** Enough for the first few lines of something that may go on overleaf. */
export const OPENING_ROOM = 45;

/** Something to set, and the height that must be left on a page for it to start there. */
export interface Block {
  readonly content: Content;
  readonly room: number;
  /** A heading must also have room for the start of what follows. */
  readonly keepWithNext?: boolean;
}
