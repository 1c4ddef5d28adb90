import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { type Bundle, Mime, textIn } from "../jupyter/bundle.js";
import type { TextCell } from "../jupyter/notebook.js";

export interface Image {
  readonly mime: string;
  readonly bytes: Buffer;
}

const MIME_BY_ENDING: Readonly<Record<string, string>> = {
  ".svg": Mime.svg,
  ".png": Mime.png,
  ".jpg": Mime.jpeg,
  ".jpeg": Mime.jpeg,
};

/** The picture in an output or an attachment, if there is one. */
export function imageIn(bundle: Bundle): Image | undefined {
  for (const mime of [Mime.svg, Mime.png, Mime.jpeg]) {
    const form = textIn(bundle, mime);
    // An SVG output is plain text, but an SVG attachment is base64 like any other.
    if (form !== undefined) return { mime, bytes: Buffer.from(form, form.includes("<") ? "utf8" : "base64") };
  }
  return undefined;
}

/** The picture that a Markdown cell names: an attachment, a data URL or a file in `folder`. Nothing is downloaded. */
export function imageAt(address: string, cell: TextCell, folder: string | undefined): Image | undefined {
  try {
    const name = decodeURIComponent(address);
    if (name.startsWith("attachment:")) return imageIn(cell.attachments?.[name.slice("attachment:".length)] ?? {});
    if (name.startsWith("data:")) return fromDataUrl(name);
    const mime = MIME_BY_ENDING[extname(name).toLowerCase()];
    return mime && folder !== undefined ? { mime, bytes: readFileSync(resolve(folder, name)) } : undefined;
  } catch {
    return undefined;
  }
}

export function dataUrl({ mime, bytes }: Image): string {
  return `data:${mime};base64,${bytes.toString("base64")}`;
}

export function fromDataUrl(url: string): Image | undefined {
  const [, mime, base64] = /^data:([^;]+);base64,(.*)$/s.exec(url) ?? [];
  return mime ? imageIn({ [mime]: base64 }) : undefined;
}
