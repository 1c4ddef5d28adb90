import { randomUUID } from "node:crypto";
import { format } from "node:util";
import type { View } from "../../views/view.js";
import { type Bundle, bundleOf, Mime } from "../bundle.js";
import { viewOf } from "../display.js";
import type { LiveOutput, RunningCell } from "../host.js";
import { Interrupted } from "../interruptible.js";
import type { Failure } from "../notebook.js";
import type { Control } from "./control.js";
import { failureOf } from "./failure.js";
import type { Outbox } from "./outbox.js";

/** One execution of a cell: what it has displayed, and whether it failed or was interrupted. */
export class Cell implements RunningCell {
  readonly #controller: AbortController = new AbortController();
  readonly #displayed: WeakSet<object> = new WeakSet();
  readonly #live: Set<LiveOutput> = new Set();
  readonly #holds: Set<Promise<void>> = new Set();
  #stop!: () => void;
  /** Resolves after an interrupt. */
  readonly stopped: Promise<void> = new Promise((resolve) => {
    this.#stop = resolve;
  });
  /** The first error of the cell, or of any work that it started. */
  failure: Failure | undefined;

  constructor(
    readonly outbox: Outbox,
    private readonly control: Control,
  ) {}

  get signal(): AbortSignal {
    this.control.poll();
    return this.#controller.signal;
  }

  interrupt(): void {
    this.#controller.abort(new Interrupted());
    // Breaking into a loop drops the promise callbacks that are due, but not a timer.
    setTimeout(this.#stop);
  }

  hold(): () => void {
    let release!: () => void;
    this.#holds.add(
      new Promise((resolve) => {
        release = resolve;
      }),
    );
    return release;
  }

  /** Waits for every hold, and resolves to whether there was any since the last call. */
  async released(): Promise<boolean> {
    const wasHeld = this.#holds.size > 0;
    for (const hold of this.#holds) await hold;
    this.#holds.clear();
    return wasHeld;
  }

  /** Shows an error. However the cell's work takes an interrupt, that is shown once. */
  fail(thrown: unknown): void {
    const { aborted, reason } = this.signal;
    if (aborted && this.failure) return;
    const failure = failureOf(aborted ? reason : thrown);
    this.failure ??= failure;
    this.outbox.send("error", failure);
  }

  display(view: View, source?: object): void {
    if (source) this.#displayed.add(source);
    this.outbox.send("display_data", { data: bundleOf(view), metadata: {} });
  }

  displayLive(view: View): LiveOutput {
    const transient = { display_id: randomUUID() };
    const send = (type: string, data: Bundle): void => this.outbox.send(type, { data, metadata: {}, transient });
    const output: LiveOutput = {
      update: (next) => {
        if (this.#live.has(output)) send("update_display_data", bundleOf(next));
      },
      // The protocol cannot take an output back, but an empty bundle shows as nothing.
      remove: () => {
        if (this.#live.delete(output)) send("update_display_data", {});
      },
    };
    this.#live.add(output);
    send("display_data", bundleOf(view));
    return output;
  }

  showLastValue(value: unknown, count: number): void {
    if (value === undefined || value === null || this.#displayed.has(value)) return;
    const view = viewOf(value);
    const data = view ? bundleOf(view) : { [Mime.text]: format(value) };
    this.outbox.send("execute_result", { data, metadata: {}, execution_count: count });
  }

  /** Interrupted work has no chance to close its progress bars. */
  end(): void {
    for (const output of this.#live) output.remove();
    this.outbox.flush();
  }
}
