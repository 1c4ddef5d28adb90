/** One thing to show, in every form that it has. A front end picks the richest that it understands. */
export interface View {
  /** For a terminal. */
  readonly text: string;
  readonly html?: string;
  /** A whole web page, where the view is more than a part of one. */
  readonly page?: string;
  readonly markdown?: string;
  readonly svg?: string;
  /** A chart's Vega-Lite specification. Loosely typed, as a cell's compiler cannot read Vega-Lite's own types. */
  readonly spec?: Readonly<Record<string, unknown>>;
}
