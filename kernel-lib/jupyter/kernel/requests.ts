import type { JupyterHandlerImpl } from "tslab/dist/jupyter.js";
import { KERNEL_INFO } from "../kernelspec.js";
import { type Content, FINISH_REQUEST } from "../wire.js";
import type { Publish } from "./outbox.js";
import type { Session } from "./session.js";

/** Gives the content of the reply, if the message has one. */
type Answer = (content: Content, publish: Publish) => object | undefined | Promise<object>;

const OK = { status: "ok" };

/** What the kernel says to each type of message on the shell channel. */
export function answersOf(session: Session, tslab: JupyterHandlerImpl, exit: () => void): ReadonlyMap<string, Answer> {
  const answers: Record<string, Answer> = {
    kernel_info_request: () => KERNEL_INFO,
    execute_request: (request, publish) => session.execute(request, publish),
    is_complete_request: ({ code = "" }) => tslab.handleIsComplete({ code: String(code) }),
    inspect_request: (request) => tslab.handleInspect({ ...cursorOf(request), detail_level: 0 }),
    complete_request(request): object {
      const cursor = cursorOf(request);
      const reply = tslab.handleComplete(cursor);
      const inCodePoints = (offset: number): number => [...cursor.code.slice(0, offset)].length;
      return { ...reply, cursor_start: inCodePoints(reply.cursor_start), cursor_end: inCodePoints(reply.cursor_end) };
    },
    history_request: () => ({ ...OK, history: [] }),
    comm_info_request: () => ({ ...OK, comms: {} }),
    comm_open: ({ comm_id }, publish) => void publish("comm_close", { comm_id, data: {} }),
    interrupt_request: () => OK,
    shutdown_request({ restart }): object {
      exit();
      return { ...OK, restart: restart === true };
    },
    [FINISH_REQUEST]: async () => ({ ...OK, finished: await session.finish() }),
  };
  return new Map(Object.entries(answers));
}

/** The protocol counts code points, and TypeScript UTF-16 units. */
function cursorOf(request: Content): { code: string; cursor_pos: number } {
  const code = String(request.code ?? "");
  return { code, cursor_pos: [...code].slice(0, Number(request.cursor_pos ?? Infinity)).join("").length };
}
