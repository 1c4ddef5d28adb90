import { setTimeout as sleep } from "node:timers/promises";
import type { Publisher, Router } from "zeromq";
import { Compiler } from "../cells/compiler.js";
import { saveCompilerCode, tslab } from "../cells/tslab.js";
import { type Message, replyTypeOf } from "../wire.js";
import type { Control } from "./control.js";
import { failureOf } from "./failure.js";
import type { Publish } from "./outbox.js";
import { answersOf } from "./requests.js";
import { Session } from "./session.js";

export interface Endpoints {
  readonly shell: string;
  readonly iopub: string;
  readonly control: string;
}

type Socket = Publisher | Router;

/** The parts of tslab's server that its types keep private. */
interface Sockets {
  readonly shell: Router;
  readonly control: Router;
  readonly iopub: Publisher;
  init(): Promise<void>;
  bindSocket(socket: Socket, port: number): Promise<void>;
  handleShellMessage(socket: Router, ...frames: Buffer[]): void;
}

/** Time for the requests that were sent along with a failing one to come in from the socket. */
const DRAIN_MS = 100;
/** Time for the reply to a shutdown request to leave. */
const FAREWELL_MS = 50;
/** After this long without a request, no further cell is on its way. */
const LULL_MS = 1000;

/** Answers the shell channel on tslab's sockets. Requests take turns, so the kernel is `busy` for as long as one runs. */
export async function serve(control: Control): Promise<Endpoints> {
  const compiler = new Compiler(process.cwd());
  const session = new Session(compiler, control);
  const handler = new tslab.jupyter.JupyterHandlerImpl(session.executor, false);
  const sockets = new tslab.jupyter.ZmqServer(handler, control.connectionFile) as unknown as Sockets;
  const exit = (): unknown => setTimeout(() => process.exit(), FAREWELL_MS);
  const answers = answersOf(session, handler, exit);
  const sender =
    (socket: Socket, request: Message): Publish =>
    (type, content) =>
      void socket.send(control.wire.encode(type, content, request)).catch(() => {});
  let queue: Promise<void> = Promise.resolve();
  let waiting = 0;
  let failures = 0;
  const lull = setTimeout(() => waiting === 0 && compiler.prepareFully(), LULL_MS).unref();

  async function handle(request: Message, failuresOnArrival: number): Promise<void> {
    const { header, content } = request;
    const publish = sender(sockets.iopub, request);
    const isCell = header.msg_type === "execute_request";
    publish("status", { execution_state: "busy" });
    // Cells that wait behind a failing one are dropped.
    const dropped = isCell && failures > failuresOnArrival && { status: "aborted", execution_count: session.count };
    const answer = async (): Promise<object | undefined> => dropped || answers.get(header.msg_type)?.(content, publish);
    const reply = await answer().catch((error: unknown) => ({ status: "error", ...failureOf(error) }));
    const stops = isCell && reply && "ename" in reply && content.stop_on_error !== false && !content.silent;
    if (stops) await sleep(DRAIN_MS).then(() => failures++);
    if (reply) sender(sockets.shell, request)(replyTypeOf(request), reply);
    publish("status", { execution_state: "idle" });
    // The front end is busy with the answer now, and so these cost it no time.
    if (isCell) saveCompilerCode();
    else if (header.msg_type === "kernel_info_request") compiler.prepare();
    waiting--;
    lull.refresh();
  }

  sockets.handleShellMessage = (_socket, ...frames) => {
    const request = control.wire.decode(frames);
    if (!request) return;
    if (request.header.msg_type === "interrupt_request") session.interrupt();
    const failuresOnArrival = failures;
    waiting++;
    queue = queue.then(() => handle(request, failuresOnArrival));
  };
  control.on("exit", exit).on("answered", (header) => {
    // While a cell runs, `idle` would be untrue.
    if (waiting > 0 || !sockets.iopub) return;
    const publish = sender(sockets.iopub, { route: [], header, parent: {}, content: {} });
    for (const execution_state of ["busy", "idle"]) publish("status", { execution_state });
  });
  await bind(sockets);
  return {
    shell: String(sockets.shell.lastEndpoint),
    iopub: String(sockets.iopub.lastEndpoint),
    control: await control.endpoint,
  };
}

/**
 * zeromq defers about every 512th send, so that the next one fails and is lost unless the first is awaited. With no
 * limit on the queue and no timeout, each send is done when it returns, also in the middle of synchronous work.
 */
function bind(sockets: Sockets): Promise<void> {
  const bindSocket = sockets.bindSocket.bind(sockets);
  sockets.bindSocket = async (socket, port) => {
    // That port is the control thread's.
    if (socket === sockets.control) return;
    socket.sendHighWaterMark = 0;
    await bindSocket(socket, port);
    socket.sendTimeout = 0;
  };
  return sockets.init();
}
