// What a player has open, as plain data that fits in a link.
import { z } from "zod";

/** What a user's own predictor guessed in a run, as its code cannot come along. -1 is no target. */
const recording = z.object({ name: z.string(), guesses: z.array(z.int().min(-1).max(0xffff)), cycles: z.int().min(1) });
const side = z.object({ knobs: z.record(z.string(), z.unknown()), recording: recording.optional() });
const block = z.object({ label: z.string(), type: z.enum(["int", "float"]), values: z.array(z.number()) });

/** Beyond this, checkpoints would be too far apart for a step to be quick. */
export const LONGEST_RUN = 1_000_000_000;

/** A later release may add fields, but each with a default, so that every link goes on opening. */
const sessionSchema = z.object({
  name: z.string().default("program"),
  source: z.string(),
  language: z.enum(["assembly", "c"]).default("assembly"),
  /** How hard C is optimised. Left out, as hard as can be. */
  level: z.literal([0, 1, 2]).optional(),
  inputs: z.array(block).default([]),
  /** One design, or two side by side. */
  sides: z
    .array(side)
    .min(1)
    .max(2)
    .default([{ knobs: {} }]),
  cycle: z.int().min(1).max(LONGEST_RUN).default(1),
  breakpoints: z.array(z.int().min(1)).default([]),
  watch: z.string().default(""),
});

export type Session = Readonly<z.output<typeof sessionSchema>>;
export type Side = Session["sides"][number];
export type Recording = z.output<typeof recording>;

export interface Example extends Pick<Session, "name" | "source" | "language"> {
  readonly description: string;
}

/** What a page holds beside its code. `link` is the session that it opens with. */
export interface Contents {
  readonly link: string;
  readonly examples: readonly Example[];
}

export function sessionOf(given: z.input<typeof sessionSchema>): Session {
  return sessionSchema.parse(given);
}
