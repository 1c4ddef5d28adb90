import type { StallCause } from "../pipeline/causes.js";

/**
 * One colour for each cause, wherever it appears: warm for data, blue for control, green for structure, violet
 * for memory. Within a family they differ in lightness, which every kind of colour blindness leaves. Nothing but a stall has these hues.
 */
export const CAUSE_COLOURS: Readonly<Record<StallCause, string>> = {
  readAfterWrite: "#d55e00",
  loadUse: "#f5a623",
  divideUse: "#7a2e00",
  floatAddUse: "#f9b9a0",
  multiplyUse: "#b3202c",
  jumpOperand: "#f7e883",
  takenJump: "#6cbcf5",
  wrongGuess: "#1b6fd0",
  waitingForJump: "#1a2a80",
  divider: "#3fae8c",
  floatAdder: "#b5e6b0",
  multiplier: "#4d8a1f",
  memoryPort: "#0b5a4a",
  dataMiss: "#8a5cd6",
  writeBack: "#43206e",
  storeThrough: "#e58fd0",
  uncachedAccess: "#7d3f78",
  textMiss: "#cdb8f5",
};

/** Written on the colour, so that no reader depends on it. */
export const CAUSE_CODES: Readonly<Record<StallCause, string>> = {
  readAfterWrite: "RW",
  loadUse: "LU",
  divideUse: "DU",
  floatAddUse: "AU",
  multiplyUse: "MU",
  jumpOperand: "JO",
  takenJump: "TJ",
  wrongGuess: "WG",
  waitingForJump: "WJ",
  divider: "DV",
  floatAdder: "FA",
  multiplier: "ML",
  memoryPort: "MP",
  dataMiss: "DM",
  writeBack: "WB",
  storeThrough: "ST",
  uncachedAccess: "UA",
  textMiss: "TM",
};

/** Everything that is no stall. A drawing brings its own paper, and so reads the same on a dark theme. */
export const PAPER = "#ffffff";
export const INK = "#1f2933";
export const MUTED = "#5f6b7a";
export const STRONG = "#3e4c5e";
export const SLATE = "#7d8999";
export const SOFT = "#aab4c0";
export const PALE = "#dde2e8";
export const FAINT = "#f2f4f7";
/** Values on the move: forwarding, and the paths in use. */
export const ACCENT = "#a3218e";
export const ACCENT_TINT = "#f8e6f5";
/** From little to much. */
export const HEAT_COLOURS: readonly string[] = ["#f6f2fa", "#3f1a78"];

/** The text colour that reads best on a `#rrggbb` fill. */
export function inkOn(fill: string): string {
  const [red, green, blue] = [1, 3, 5].map((at) => (Number.parseInt(fill.slice(at, at + 2), 16) / 255) ** 2.2);
  return 0.2126 * red + 0.7152 * green + 0.0722 * blue > 0.24 ? INK : PAPER;
}
