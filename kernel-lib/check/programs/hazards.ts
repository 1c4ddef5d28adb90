import { PADDING } from "./listing.js";
import type { Operation, Place, Step, Trace } from "./trace.js";

/** A read of something that was written only a few words earlier. */
export interface Hazard {
  readonly place: Place;
  readonly from: Step;
  readonly writer: Operation;
  readonly into: Step;
  readonly reader: Operation;
  /** 1 for the very next word. */
  readonly distance: number;
}

export function hazardsIn({ steps }: Trace): Hazard[] {
  const lastWrites = new Map<Place, { time: number; writer: Operation }>();
  const hazards: Hazard[] = [];
  for (const [time, into] of steps.entries()) {
    for (const reader of into.operations) {
      for (const place of reader.reads) {
        const write = lastWrites.get(place);
        if (!write || time - write.time > PADDING) continue;
        hazards.push({
          place,
          from: steps[write.time],
          writer: write.writer,
          into,
          reader,
          distance: time - write.time,
        });
      }
    }
    for (const writer of into.operations) for (const place of writer.writes) lastWrites.set(place, { time, writer });
  }
  return hazards;
}
