import { AsyncLocalStorage } from "node:async_hooks";
import type { Executor } from "tslab/dist/executor.js";
import type { Compiler } from "../cells/compiler.js";
import { tslab } from "../cells/tslab.js";
import { provideRunningCell } from "../host.js";
import { isBrokenScript } from "../interruptible.js";
import { Background } from "./background.js";
import { allowBreakIn, BreakIn } from "./break-in.js";
import { Cell } from "./cell.js";
import type { Control } from "./control.js";
import { Outbox, type Publish, redirect } from "./outbox.js";

export interface ExecuteRequest {
  readonly code?: string;
  readonly silent?: boolean;
  readonly store_history?: boolean;
}

/** How long a cell waits for timers and the like that it has not awaited. They go on after that, and report to it. */
const CELL_PATIENCE_MS = 1000;
const NOTEBOOK_PATIENCE_MS = 10_000;

/** Runs cells. tslab's own handler reports errors as printed text, and gives all output to the latest cell. */
export class Session {
  readonly executor: Executor;
  /** Follows a cell into all the work that it starts. */
  readonly #origin: AsyncLocalStorage<Cell> = new AsyncLocalStorage();
  #count = 0;
  #running: Cell | undefined;
  #latest: Cell | undefined;
  #sinceFirstCell: Background | undefined;

  constructor(
    compiler: Compiler,
    private readonly control: Control,
  ) {
    const converters = { node: compiler, browser: compiler, close: (): void => {} };
    this.executor = tslab.executor.createExecutor(process.cwd(), converters, {
      log: (value) => this.#cell?.signal.aborted || this.#cell?.showLastValue(value, this.#count),
      error: (error) => this.#fail(error),
    });
    control.on("interrupt", () => this.interrupt());
    allowBreakIn(() => this.#origin.getStore() !== undefined);
    provideRunningCell(() => this.#cell);
    redirect("stdout", () => this.#cell?.outbox);
    redirect("stderr", () => this.#cell?.outbox);
    // For cells that use tslab's own `display`.
    tslab.jupyter.lastWriteDisplayData = (content, update) =>
      this.#cell?.outbox.send(update ? "update_display_data" : "display_data", content);
    process.on("uncaughtException", (error) => this.#fail(error));
    process.on("unhandledRejection", (reason) => this.#fail(reason));
  }

  get #cell(): Cell | undefined {
    return this.#origin.getStore() ?? this.#latest;
  }

  get count(): number {
    return this.#count;
  }

  interrupt(): void {
    this.#running?.interrupt();
  }

  /** Resolves to the content of the reply. */
  async execute({ code = "", silent, store_history }: ExecuteRequest, publish: Publish): Promise<{ status: string }> {
    const execution_count = silent || store_history === false ? this.#count : ++this.#count;
    // An interrupt that came while nothing ran is not meant for this cell.
    this.control.poll();
    const cell = new Cell(new Outbox(silent ? () => {} : publish), this.control);
    this.#running = this.#latest = cell;
    cell.outbox.send("execute_input", { code, execution_count });
    await Promise.race([this.#run(code, cell), cell.stopped]);
    if (cell.signal.aborted) cell.fail(cell.signal.reason);
    cell.end();
    this.#running = undefined;
    const outcome = cell.failure
      ? { status: "error", ...cell.failure }
      : { status: "ok", payload: [], user_expressions: {} };
    return Object.assign(outcome, { execution_count });
  }

  /** Waits for the work that cells have left running, and resolves to whether it has all ended. */
  async finish(): Promise<boolean> {
    return (await this.#sinceFirstCell?.ended(NOTEBOOK_PATIENCE_MS)) ?? true;
  }

  async #run(code: string, cell: Cell): Promise<void> {
    const background = new Background();
    this.#sinceFirstCell ??= background;
    await new Promise((resolve) => {
      // In a turn of its own, so that breaking into the cell stops nothing of the kernel's.
      const start = (): void => resolve(this.executor.execute(code).catch((error: unknown) => this.#fail(error)));
      this.#origin.run(cell, () => process.nextTick(start));
    });
    do await background.ended(CELL_PATIENCE_MS, cell.signal);
    while (await cell.released());
  }

  #fail(thrown: unknown): void {
    const cell = this.#cell;
    // Either stops only the calls that it finds, and not the other work that the cell has started.
    if (thrown instanceof BreakIn || isBrokenScript(thrown)) cell?.interrupt();
    if (cell) cell.fail(thrown);
    else console.error(thrown);
  }
}
