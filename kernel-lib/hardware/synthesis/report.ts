// What we need of nextpnr's JSON report.
import { z } from "zod";

const segment = z.object({
  /** In nanoseconds. */
  delay: z.number(),
  to: z.object({ cell: z.string() }),
});

export type Segment = z.output<typeof segment>;

export const reportSchema = z
  .object({
    fmax: z.record(z.string(), z.object({ achieved: z.number().positive() })),
    utilization: z.object({ ICESTORM_LC: z.object({ used: z.number() }) }),
    critical_paths: z.array(z.object({ from: z.string(), to: z.string(), path: z.array(segment) })),
  })
  .transform(({ fmax, utilization, critical_paths }) => ({
    mhz: Object.values(fmax)[0]?.achieved,
    logicCells: utilization.ICESTORM_LC.used,
    // The other paths start or end at a pin.
    path: critical_paths.find(({ from, to }) => from === to && from.startsWith("posedge"))?.path ?? [],
  }))
  .refine(({ mhz, path }) => mhz !== undefined && path.length > 0, "it times no clock");

export type Report = z.output<typeof reportSchema>;
