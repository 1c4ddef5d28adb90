import type { AskedSize, Image } from "../images.js";

/** The same words in both forms: the PDF is set from the HTML. */
export interface Passage {
  readonly html: string;
  readonly markdown: string;
}

interface Captioned {
  /** Such as "Figure 2". */
  label?: string;
  caption?: Passage;
}

export interface HeadingPart extends Passage {
  readonly kind: "heading";
  /** 1 for a section, 2 for a subsection. */
  level: number;
  /** Such as "2.1". */
  number?: string;
}

export interface ProsePart extends Passage {
  readonly kind: "prose";
}

export interface TablePart extends Passage, Captioned {
  readonly kind: "table";
}

export interface FigurePart extends Captioned {
  readonly kind: "figure";
  readonly image: Image;
  readonly size?: AskedSize;
}

export interface ListingPart {
  readonly kind: "listing";
  readonly text: string;
  readonly language: string;
}

export type Part = HeadingPart | ProsePart | TablePart | FigurePart | ListingPart;
