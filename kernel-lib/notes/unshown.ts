// What a page or a paper has to leave out of a notebook, as warnings.
import { listed } from "../common/format.js";
import { type Bundle, Mime, textIn } from "../jupyter/bundle.js";
import type { NotebookCell } from "../jupyter/notebook.js";
import { clipped } from "../views/typography.js";
import { elementsNamed, parseHtml } from "./dom.js";
import { imageIn, isPrintable } from "./images.js";
import { markdownCell, proseHtml } from "./prose.js";

type Medium = "page" | "paper";

/** A page runs no script but its own, and fetches nothing. */
const LIVE_TAGS = ["script", "iframe", "canvas", "video", "audio", "object", "embed"];

/** `index` is the cell's place in its notebook. A paper warns of the pictures that it misses as it numbers them. */
export function unshownIn(cell: NotebookCell, index: number, medium: Medium, folder?: string): string[] {
  const bundles = bundlesIn(cell);
  const html =
    medium === "paper" ? [] : cell.cell_type === "markdown" ? [proseHtml(cell, folder)] : bundles.map(markupIn);
  const lost = [...bundles.flatMap((bundle) => lostFrom(bundle, medium)), ...html.flatMap(missingPictures)];
  return lost.map((what) => `Cell ${index + 1}: the ${medium} cannot show ${what}.`);
}

export function bundlesIn(cell: NotebookCell): Bundle[] {
  return cell.cell_type === "code" ? cell.outputs.flatMap((output) => ("data" in output ? [output.data] : [])) : [];
}

function lostFrom(bundle: Bundle, medium: Medium): string[] {
  const image = imageIn(bundle);
  if (image && (medium === "page" || isPrintable(image))) return [];
  if (medium === "page" && Mime.chart in bundle) return [];
  const forms = Object.keys(bundle).filter((mime) => mime !== Mime.text);
  if (forms.some((mime) => mime.includes("vega"))) return ["a bare Vega specification. Draw it with chart(spec)"];
  if (!(Mime.html in bundle || Mime.markdown in bundle))
    return forms.length > 0 ? [`an output of the type ${listed(forms, "or")}`] : [];
  const nodes = parseHtml(markupIn(bundle));
  return LIVE_TAGS.filter((tag) => elementsNamed(tag, nodes).length > 0).map((tag) => `the <${tag}> in an output`);
}

function markupIn(bundle: Bundle): string {
  return textIn(bundle, Mime.html) ?? proseHtml(markdownCell(textIn(bundle, Mime.markdown) ?? ""));
}

function missingPictures(html: string): string[] {
  return elementsNamed("img", parseHtml(html))
    .filter(({ attribs }) => !attribs.src?.startsWith("data:"))
    .map(
      ({ attribs: { src = "", alt } }) => `the picture "${clipped(alt || src, 60)}", which is no file or attachment`,
    );
}
