// The work that code leaves behind when it returns: timers, reads, child processes and the like.
import { performance } from "node:perf_hooks";
import { setTimeout as sleep } from "node:timers/promises";

const POLL_MS = 5;
/** Work that never pauses is given this many times as long. */
const BUSY_FACTOR = 10;

/** What keeps Node running at one moment, to tell later whether there is more. */
export class Background {
  readonly #before: string[] = process.getActiveResourcesInfo();

  /** Waits for what has been started since, until it has had us wait `patienceMs`. Resolves to whether it ended. */
  async ended(patienceMs: number, stop?: AbortSignal): Promise<boolean> {
    const start = performance.eventLoopUtilization();
    // A rejection is known to be unhandled only after a turn of the event loop.
    for (let pause = 0; !stop?.aborted; pause = POLL_MS) {
      await sleep(pause, undefined, { ref: false });
      if (!this.#hasGrown()) return true;
      const { idle, active } = performance.eventLoopUtilization(start);
      if (idle > patienceMs || active > BUSY_FACTOR * patienceMs) break;
    }
    return false;
  }

  #hasGrown(): boolean {
    const now = process.getActiveResourcesInfo();
    const count = (kinds: string[], kind: string): number => kinds.filter((each) => each === kind).length;
    return [...new Set(now)].some((kind) => count(now, kind) > count(this.#before, kind));
  }
}
