import { ACCENT, ACCENT_TINT, FAINT, INK, MUTED, PALE, PAPER, SOFT, STRONG } from "../../views/palette.js";
import { byId, h } from "./dom.js";
import { savedTheme, saveTheme } from "./storage.js";

/** The drawings' colours, by their names in style.css. */
const COLOURS = {
  paper: PAPER,
  ink: INK,
  muted: MUTED,
  strong: STRONG,
  soft: SOFT,
  pale: PALE,
  faint: FAINT,
  accent: ACCENT,
  tint: ACCENT_TINT,
};

/** The drawings are the notebooks' own, so a style sheet recolours them. A stall keeps its colour in both themes. */
export function startTheme(): void {
  const rules = Object.entries(COLOURS).flatMap(([name, colour]) =>
    ["fill", "stroke"].map((paint) => `.drawing [${paint}="${colour}"]:not([data-stall] *){${paint}:var(--${name})}`),
  );
  const light = Object.entries(COLOURS).map(([name, colour]) => `--${name}:${colour};`);
  document.head.append(h("style", {}, `:root{${light.join("")}}${rules.join("")}`));
  apply(savedTheme() ?? (matchMedia("(prefers-color-scheme: dark)").matches ? "dark" : "light"));
}

export function switchTheme(): void {
  const theme = document.documentElement.dataset.theme === "dark" ? "light" : "dark";
  apply(theme);
  saveTheme(theme);
}

function apply(theme: string): void {
  document.documentElement.dataset.theme = theme;
  byId("theme").setAttribute("aria-pressed", String(theme === "dark"));
}
