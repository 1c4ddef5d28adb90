// Answers Jupyter's control channel, which must work while a cell keeps the main thread busy.
import { once } from "node:events";
import { setTimeout as sleep } from "node:timers/promises";
import { type MessagePort, parentPort, Worker, workerData } from "node:worker_threads";
import { Router } from "zeromq";
import { KERNEL_INFO } from "../kernelspec.js";
import { type Message, replyTypeOf, Wire } from "../wire.js";
import { breakIn } from "./break-in.js";
import type { ControlSetup, Order } from "./control.js";

/** How long the main thread has to notice an interrupt by itself, which lets its `finally` blocks run. */
const PATIENCE_MS = 150;
const EXIT_MS = 3000;
const PARENT_CHECK_MS = 1000;

const { connection, session, pending, closed } = workerData as ControlSetup;
const main = parentPort as MessagePort;
const wire = new Wire(connection.key, session);
const socket = new Router({ linger: PATIENCE_MS });
let interrupting: Promise<void> | undefined;

function order(what: Order): void {
  main.postMessage(what);
}

function interrupt(): Promise<void> {
  Atomics.store(pending, 0, 1);
  order({ kind: "interrupt" });
  interrupting ??= (async () => {
    const noticed = once(main, "message");
    while (!(await Promise.race([noticed, sleep(PATIENCE_MS)]))) await breakIn();
    interrupting = undefined;
  })();
  return interrupting;
}

/** An exit on the main thread runs the clean-up. What cannot be interrupted is killed. */
async function shutDown(): Promise<void> {
  setTimeout(() => process.kill(process.pid, "SIGKILL"), EXIT_MS);
  await interrupt();
  order({ kind: "exit" });
}

async function answer(request: Message): Promise<void> {
  const reply = async (content: object): Promise<void> => {
    await socket.send(wire.encode(replyTypeOf(request), content, request));
    order({ kind: "answered", header: request.header });
  };
  switch (request.header.msg_type) {
    case "kernel_info_request":
      return reply(KERNEL_INFO);
    case "interrupt_request":
      void interrupt();
      return reply({ status: "ok" });
    case "shutdown_request":
      await reply({ status: "ok", restart: request.content.restart === true });
      void shutDown();
  }
}

function starterHasGone(starter: number): boolean {
  try {
    process.kill(starter, 0);
    return false;
  } catch (error) {
    return (error as NodeJS.ErrnoException).code === "ESRCH";
  }
}

// On Windows Jupyter passes a handle here, not a process id.
const starter =
  process.env.JPY_PARENT_PID && (process.platform === "win32" ? process.ppid : Number(process.env.JPY_PARENT_PID));
setInterval(() => starter && starterHasGone(starter) && shutDown(), PARENT_CHECK_MS);

const signals = new Worker(new URL("signal-thread.js", import.meta.url));
signals.on("message", (news) => news === "interrupt" && interrupt());
const address = `${connection.transport}://${connection.ip}:${connection.control_port}`;
await Promise.all([once(signals, "message"), socket.bind(address)]);
order({ kind: "listening", endpoint: String(socket.lastEndpoint) });
main.on("message", (news) => news === "close" && socket.close());
for await (const frames of socket) {
  const request = wire.decode(frames);
  if (request) await answer(request);
}
Atomics.store(closed, 0, 1);
Atomics.notify(closed, 0);
