/** Does some work, and says how much, in the unit that the comparison is about. */
export type Job = () => number | Promise<number>;

export interface Timed {
  seconds: number;
  /** Work in a second. */
  rate: number;
}

const ROUNDS = 5;

export function median(values: number[]) {
  return values.toSorted((a, b) => a - b)[values.length >> 1];
}

/** Warms each job up, then takes turns, so that a busy machine slows them all alike. Gives medians. */
export async function interleaved<Name extends string>(jobs: Record<Name, Job>): Promise<Record<Name, Timed>> {
  const entries = Object.entries<Job>(jobs).map(([name, job]) => ({ name, job, work: 0, times: [] as number[] }));
  for (let round = 0; round <= ROUNDS; round++) {
    for (const entry of entries) {
      const start = performance.now();
      entry.work = await entry.job();
      if (round > 0) entry.times.push((performance.now() - start) / 1000);
    }
  }
  const timed = entries.map(({ name, work, times }) => [name, { seconds: median(times), rate: work / median(times) }]);
  return Object.fromEntries(timed);
}

export function millions({ rate }: Timed) {
  return `${(rate / 1e6).toPrecision(3)} M/s`;
}

export function seconds(timed: Pick<Timed, "seconds">) {
  return `${timed.seconds.toPrecision(3)} s`;
}

export function report(what: string, ours: string, theirs: string, ratio: number, goal = "") {
  console.log(`${what}: ${ours} against ${theirs}: ${Number(ratio.toPrecision(3))}×${goal && ` (goal: ${goal})`}`);
}
