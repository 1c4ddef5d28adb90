import { randomUUID } from "node:crypto";
import { format } from "node:util";
import type { View } from "../../views/view.js";
import { type Bundle, bundleOf, Mime } from "../bundle.js";
import { viewOf } from "../display.js";
import type { LiveOutput, RunningCell } from "../host.js";
import { Interrupted } from "../interruptible.js";
import type { Interrupts } from "./interrupts.js";
import type { Outbox } from "./outbox.js";

/** One execution of a cell: what it has displayed, and whether it was interrupted. */
export class Cell implements RunningCell {
  readonly #controller: AbortController = new AbortController();
  readonly #displayed: WeakSet<object> = new WeakSet();
  readonly #live: Set<LiveOutput> = new Set();

  constructor(
    readonly outbox: Outbox,
    private readonly interrupts: Interrupts,
  ) {}

  get signal(): AbortSignal {
    this.interrupts.poll();
    return this.#controller.signal;
  }

  interrupt(): void {
    this.#controller.abort(new Interrupted());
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
