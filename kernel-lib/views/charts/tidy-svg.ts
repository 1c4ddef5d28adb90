import { createHash } from "node:crypto";
import { SANS } from "../typography.js";

const TAG = /<[^>]+>/g;
const UNSEEN = /<path class="(?:background|foreground)"(?![^>]* (?:fill|stroke)="[^n])[^>]*\/>/g;
const IDLE =
  / (?:class|role|aria-[a-z]+|pointer-events|xmlns:xlink)="[^"]*"| opacity="1"| transform="translate\(0,0\)"/g;
const GEOMETRY = / (?:d|transform|[xy][12]?)="[^"]*"/g;
const GENERATED_ID = /(?<= id="|url\(#)(?:clip|gradient_)\d+/g;

/** Vega's SVG at a third of its size, and the same whatever was drawn before it. Text between tags is left alone. */
export function tidySvg(svg: string): string {
  const usesLinks = svg.includes(" xlink:href=");
  const lean = svg.replace(UNSEEN, "").replace(TAG, (tag) => leanTag(tag, usesLinks));
  return withStableIds(withoutIdleGroups(lean)).replace("<svg ", `<svg font-family="${SANS}" `);
}

function leanTag(tag: string, usesLinks: boolean): string {
  return tag
    .replace(IDLE, (attribute) => (usesLinks && attribute.includes("xlink") ? attribute : ""))
    .replace(` font-family="${SANS}"`, "")
    .replace(' text-anchor="start"', "")
    .replace(GEOMETRY, (attribute) => attribute.replace(/\d+\.\d{3,}(?![\de])/g, (n) => String(+(+n).toFixed(2))));
}

function withoutIdleGroups(svg: string): string {
  const kept: boolean[] = [];
  return svg.replace(/<g(?: [^>]*)?\/?>|<\/g>/g, (tag) => {
    if (tag === "</g>") return kept.pop() ? tag : "";
    if (tag.endsWith("/>")) return "";
    kept.push(tag !== "<g>");
    return tag === "<g>" ? "" : tag;
  });
}

/** Vega numbers ids by a global counter. Ours come from the picture, so two on one page do not clash either. */
function withStableIds(svg: string): string {
  const renamed = (rename: (id: string) => string): string =>
    svg.replace(TAG, (tag) => tag.replace(GENERATED_ID, rename));
  const anonymous = renamed(() => "");
  const prefix = createHash("sha256").update(anonymous).digest("hex").slice(0, 8);
  const ids = new Map<string, string>();
  return renamed((id) => {
    if (!ids.has(id)) ids.set(id, `v${prefix}-${ids.size}`);
    return ids.get(id) as string;
  });
}
