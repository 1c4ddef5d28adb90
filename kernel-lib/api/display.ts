export { type Figure, show } from "../jupyter/display.js";
export type { View } from "../views/view.js";
