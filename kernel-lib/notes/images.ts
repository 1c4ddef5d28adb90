import { readFileSync } from "node:fs";
import { extname, resolve } from "node:path";
import { unescape as unescapeAddress } from "node:querystring";
import { type Bundle, Mime, textIn } from "../jupyter/bundle.js";
import type { TextCell } from "../jupyter/notebook.js";

export interface Image {
  readonly mime: string;
  readonly bytes: Buffer;
}

/** The size that a picture is asked to have: pixels, or a percentage of the text's width. */
export interface AskedSize {
  readonly width?: string;
  readonly height?: string;
}

const MIME_BY_ENDING: Readonly<Record<string, string>> = {
  ".svg": Mime.svg,
  ".png": Mime.png,
  ".jpg": Mime.jpeg,
  ".jpeg": Mime.jpeg,
  ".gif": "image/gif",
  ".webp": "image/webp",
};

/** A page shows the other kinds too. */
export function isPrintable({ mime }: Image): boolean {
  return mime === Mime.svg || mime === Mime.png || mime === Mime.jpeg;
}

/** From a tag's attributes, or from what an output's metadata has for its picture. */
export function askedSize(given: unknown): AskedSize {
  const lengths = (["width", "height"] as const).flatMap((side) => {
    const text = String(Object(given)[side]).trim().replace(/px$/, "");
    return /^[\d.]+%?$/.test(text) && Number.parseFloat(text) > 0 ? [[side, text]] : [];
  });
  return Object.fromEntries(lengths);
}

export function sizeAttributes(size: AskedSize): string {
  return Object.entries(size)
    .map(([side, length]) => ` ${side}="${length}"`)
    .join("");
}

/** The picture in an output or an attachment, if there is one. */
export function imageIn(bundle: Bundle): Image | undefined {
  for (const mime of Object.values(MIME_BY_ENDING)) {
    const form = textIn(bundle, mime);
    // An SVG output is plain text, but an SVG attachment is base64 like any other.
    if (form !== undefined) return { mime, bytes: Buffer.from(form, form.includes("<") ? "utf8" : "base64") };
  }
  return undefined;
}

/** The picture that a Markdown cell names: an attachment, a data URL or a file in `folder`. Nothing is downloaded. */
export function imageAt(address: string, cell: TextCell, folder: string | undefined): Image | undefined {
  // Editors differ on whether a name is stored as the address spells it.
  for (const name of new Set([unescapeAddress(address), address])) {
    const image = imageNamed(name, cell, folder);
    if (image) return image;
  }
  return undefined;
}

function imageNamed(name: string, { attachments = {} }: TextCell, folder: string | undefined): Image | undefined {
  if (name.startsWith("data:")) return fromDataUrl(name);
  if (name.startsWith("attachment:")) {
    const key = Object.keys(attachments).find((each) =>
      [each, unescapeAddress(each)].includes(name.slice("attachment:".length)),
    );
    return key === undefined ? undefined : imageIn(attachments[key]);
  }
  const mime = MIME_BY_ENDING[extname(name).toLowerCase()];
  try {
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
