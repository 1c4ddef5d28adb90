import { JupyterHandlerImpl, ZmqServer } from "tslab/dist/jupyter.js";
import type { Publisher, Router } from "zeromq";
import { LANGUAGE_INFO } from "../kernelspec.js";
import type { ExecuteRequest, Session } from "./session.js";

export interface Endpoints {
  readonly shell: string;
  readonly iopub: string;
}

type Socket = Publisher | Router;
type Message = Parameters<ZmqServer["handleExecute"]>[1];

/** Time for the reply to a shutdown request to leave. */
const FAREWELL_MS = 50;

/** Answers Jupyter's messages: tslab does completion and inspection, and `session` runs the cells. */
export async function serve(session: Session, connectionFile: string): Promise<Endpoints> {
  const handler = new JupyterHandlerImpl(session.executor, false);
  const server = new ZmqServer(handler, connectionFile);
  const send = (socket: Socket, parent: Message, type: string, content: object): void => {
    const message = parent.createReply();
    message.header.msg_type = type;
    message.content = content;
    message.signAndSend(server.connInfo.key, socket);
  };
  server.handleExecute = async (socket: Socket, request) => {
    const publish = (type: string, content: object): void => send(server.iopub, request, type, content);
    send(socket, request, "execute_reply", await session.execute(request.content as ExecuteRequest, publish));
  };
  // tslab leaves the status out of the first of these, and gives the second the wrong type.
  server.handleKernelInfo = (socket: Socket, request) =>
    send(socket, request, "kernel_info_reply", {
      ...handler.handleKernel(),
      status: "ok",
      language_info: LANGUAGE_INFO,
    });
  server.handleCommInfoRequest = (socket, request) =>
    send(socket, request, "comm_info_reply", { status: "ok", comms: {} });
  // A timer or a thread that a cell left would keep the process alive.
  server.close = () => setTimeout(() => process.exit(), FAREWELL_MS);
  neverDropMessages(server);
  await server.init();
  return { shell: String(server.shell.lastEndpoint), iopub: String(server.iopub.lastEndpoint) };
}

/**
 * tslab does not await its sends, and zeromq defers about every 512th, so that the next one fails and is lost. With no
 * limit on the queue and no timeout, each send is done when it returns, also in the middle of synchronous work.
 */
function neverDropMessages(server: ZmqServer): void {
  const internals = server as unknown as { bindSocket(socket: Socket, port: number): Promise<void> };
  const bind = internals.bindSocket.bind(server);
  internals.bindSocket = async (socket, port) => {
    socket.sendHighWaterMark = 0;
    await bind(socket, port);
    socket.sendTimeout = 0;
  };
}
