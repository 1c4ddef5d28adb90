// The main thread's side of control-thread.ts.
import { randomUUID } from "node:crypto";
import { EventEmitter, once } from "node:events";
import { readFileSync } from "node:fs";
import { Worker } from "node:worker_threads";
import { type Header, Wire } from "../wire.js";

export interface ControlSetup {
  readonly connection: { key: string; transport: string; ip: string; control_port: number };
  readonly session: string;
  /** The thread sets this to 1 for an interrupt, which the main thread can see without returning to its event loop. */
  readonly pending: Int32Array;
  /** And this, once it has closed its socket. */
  readonly closed: Int32Array;
}

export type Order =
  | { kind: "listening"; endpoint: string }
  | { kind: "answered"; header: Header }
  | { kind: "interrupt" }
  | { kind: "exit" };

const CLOSING_MS = 2000;

function sharedFlag(): Int32Array {
  return new Int32Array(new SharedArrayBuffer(4));
}

export class Control extends EventEmitter<{ interrupt: []; answered: [Header]; exit: [] }> {
  readonly wire: Wire;
  readonly endpoint: Promise<string>;
  readonly #pending: Int32Array = sharedFlag();

  constructor(readonly connectionFile: string) {
    super();
    keepListenersFromTakingSigint();
    const connection = JSON.parse(readFileSync(connectionFile, "utf8"));
    const workerData: ControlSetup = {
      connection,
      session: randomUUID(),
      pending: this.#pending,
      closed: sharedFlag(),
    };
    this.wire = new Wire(connection.key, workerData.session);
    const thread = new Worker(new URL("control-thread.js", import.meta.url), { workerData });
    this.endpoint = once(thread, "message").then(([{ endpoint }]) => endpoint);
    thread.on("message", (order: Order) => {
      if (order.kind === "answered") this.emit("answered", order.header);
      if (order.kind === "exit") this.emit("exit");
      if (order.kind !== "interrupt") return;
      thread.postMessage("noticed");
      this.poll();
    });
    // zeromq aborts the process if a thread is stopped while it waits on a socket.
    process.on("exit", () => {
      thread.postMessage("close");
      Atomics.wait(workerData.closed, 0, 0, CLOSING_MS);
    });
  }

  /** Emits an interrupt that has arrived since the last call. */
  poll(): void {
    if (Atomics.exchange(this.#pending, 0, 0) === 1) this.emit("interrupt");
  }
}

/** Node installs a handler of its own for the first SIGINT listener, as any library may add, and none after the last. */
function keepListenersFromTakingSigint(): void {
  const emitter: EventEmitter = process;
  for (const event of ["newListener", "removeListener"]) {
    const hooks = emitter.listeners(event);
    emitter.removeAllListeners(event);
    emitter.on(event, (name, listener) => {
      if (name !== "SIGINT") for (const hook of hooks) hook(name, listener);
    });
  }
}
