import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { createExecutor, type Executor } from "tslab/dist/executor.js";
import tslabJupyter from "tslab/dist/jupyter.js";
import { setRunningCell } from "../host.js";
import { isBrokenScript } from "../interruptible.js";
import { Cell } from "./cell.js";
import type { Compiler } from "./compiler.js";
import { failureOf } from "./failure.js";
import type { Interrupts } from "./interrupts.js";
import { Outbox, type Publish, redirect } from "./outbox.js";

export interface ExecuteRequest {
  readonly code: string;
  readonly silent?: boolean;
  readonly stop_on_error?: boolean;
}

/** Time for the requests that were sent along with a failing one to come in from the socket. */
const DRAIN_MS = 100;

/** Runs cells one after another. tslab's own handler reports errors as printed text, and no execution counts. */
export class Session {
  readonly executor: Executor;
  #queue: Promise<unknown> = Promise.resolve();
  #count = 0;
  #failures = 0;
  #running: Cell | undefined;
  /** The cell's last value or its error, which the executor hands to its console. */
  #outcome: unknown;

  constructor(
    compiler: Compiler,
    private readonly interrupts: Interrupts,
  ) {
    this.executor = createExecutor(process.cwd(), compiler, {
      log: (value) => {
        this.#outcome = value;
      },
      error: (error, ...rest) => {
        // With more arguments, it is a diagnostic for a cell that defines a module.
        if (rest.length > 0) console.error(error, ...rest);
        else this.#outcome = error;
      },
    });
    interrupts.on("interrupt", () => this.#running?.interrupt());
  }

  /** Resolves to the content of the reply. Requests that wait behind a failing one are dropped. */
  execute(request: ExecuteRequest, publish: Publish): Promise<object> {
    const failuresOnArrival = this.#failures;
    const reply = this.#queue.then(() =>
      this.#failures === failuresOnArrival ? this.#run(request, publish) : { status: "aborted" },
    );
    this.#queue = reply;
    return reply;
  }

  async #run({ code, silent, stop_on_error }: ExecuteRequest, publish: Publish): Promise<object> {
    const execution_count = silent ? this.#count : ++this.#count;
    const cell = this.#begin(new Outbox(silent ? () => {} : publish));
    cell.outbox.send("execute_input", { code, execution_count });
    try {
      cell.showLastValue(await this.#evaluate(code, cell.signal), execution_count);
      return { status: "ok", execution_count, payload: [], user_expressions: {} };
    } catch (thrown) {
      // A signal that breaks the cell's own code reaches nothing else, such as the work that it had started.
      if (isBrokenScript(thrown)) cell.interrupt();
      const failure = failureOf(cell.signal.aborted ? cell.signal.reason : thrown);
      cell.outbox.send("error", failure);
      if (stop_on_error !== false) await sleep(DRAIN_MS).then(() => this.#failures++);
      return { status: "error", execution_count, ...failure };
    } finally {
      cell.end();
      this.#running = undefined;
    }
  }

  #begin(outbox: Outbox): Cell {
    // An interrupt that came while nothing ran is not meant for this cell.
    this.interrupts.poll();
    const cell = new Cell(outbox, this.interrupts);
    this.#running = cell;
    setRunningCell(cell);
    redirect("stdout", outbox);
    redirect("stderr", outbox);
    // For cells that use tslab's own `display`.
    tslabJupyter.lastWriteDisplayData = (content, update) =>
      outbox.send(update ? "update_display_data" : "display_data", content);
    return cell;
  }

  /** The cell's last value. A promise there is waited for, so a forgotten `await` does no harm. */
  async #evaluate(code: string, signal: AbortSignal): Promise<unknown> {
    const aborted = once(signal, "abort").then(() => {
      this.executor.interrupt();
      throw signal.reason;
    });
    aborted.catch(() => {});
    this.#outcome = undefined;
    if (!(await this.executor.execute(code))) throw this.#outcome;
    return Promise.race([this.#outcome, aborted]);
  }
}
