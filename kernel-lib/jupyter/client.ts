// Just enough of Jupyter's messaging protocol to drive the real kernel without Python.
import { randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { type KernelOptions, type KernelProcess, startKernelProcess } from "./kernel-process.js";
import type { Output } from "./notebook.js";
import { OutputCollector } from "./outputs.js";
import { type Content, FINISH_REQUEST, Wire } from "./wire.js";

export type Listener = (type: string, content: Content) => void;

export interface Execution {
  readonly count: number;
  /** Those so far: work that the cell left running may add more. */
  readonly outputs: Output[];
}

const GREETING_MS = 50;

export class KernelClient {
  readonly #shell: Dealer = new Dealer({ linger: 0, sendTimeout: 0 });
  readonly #control: Dealer = new Dealer({ linger: 0, sendTimeout: 0 });
  readonly #iopub: Subscriber = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  /** By the id of the request that they belong to. */
  readonly #listeners: Map<string, Listener> = new Map();

  static async start(options: KernelOptions): Promise<KernelClient> {
    const key = randomUUID();
    const client = new KernelClient(new Wire(key), await startKernelProcess(key, options));
    try {
      // What is published before a subscription takes hold is lost, so ask until a whole answer comes through.
      let answered = false;
      const greet = async (): Promise<void> => {
        await client.request("kernel_info_request", {});
        answered = true;
      };
      while (!answered) await Promise.race([greet(), sleep(GREETING_MS)]);
      return client;
    } catch (error) {
      await client.close();
      throw error;
    }
  }

  private constructor(
    private readonly wire: Wire,
    private readonly kernel: KernelProcess,
  ) {
    this.#shell.connect(kernel.endpoints.shell);
    this.#control.connect(kernel.endpoints.control);
    this.#iopub.connect(kernel.endpoints.iopub);
    this.#iopub.subscribe();
    for (const socket of [this.#shell, this.#control, this.#iopub]) void this.#receive(socket);
  }

  /** Runs a cell. Its error is one of its outputs; only the kernel's death rejects. */
  async execute(code: string, listener?: Listener): Promise<Execution> {
    const collector = new OutputCollector();
    const reply = await this.request("execute_request", { code, stop_on_error: false }, (type, content) => {
      collector.take(type, content);
      if (type !== "status") listener?.(type, content);
    });
    return {
      count: reply.execution_count as number,
      get outputs(): Output[] {
        return collector.outputs();
      },
    };
  }

  /** Waits a while for the work that cells have left running. Resolves to whether it has all ended. */
  async finish(): Promise<boolean> {
    return (await this.request(FINISH_REQUEST, {})).finished === true;
  }

  /** Resolves to the reply once the kernel is idle again. `listener` gets what is published, also after that. */
  request(type: string, content: Content, listener?: Listener): Promise<Content> {
    let reply: Content | undefined;
    let idle = false;
    return this.#ask(this.#shell, type, content, (answerType, answer) => {
      if (answerType.endsWith("_reply")) reply = answer;
      else listener?.(answerType, answer);
      if (answerType === "status") idle = answer.execution_state === "idle";
      return idle ? (type.endsWith("_request") ? reply : {}) : undefined;
    });
  }

  /** A request on the channel that the kernel answers even while a cell runs. */
  control(type: string, content: Content = {}): Promise<Content> {
    return this.#ask(this.#control, type, content, (answerType, answer) =>
      answerType === "status" ? undefined : answer,
    );
  }

  interrupt(): Promise<Content> {
    return this.control("interrupt_request");
  }

  async close(): Promise<void> {
    for (const socket of [this.#shell, this.#control, this.#iopub]) socket.close();
    await this.kernel.end();
  }

  /** Resolves to the first thing that `take` makes of an answer. */
  #ask(
    socket: Dealer,
    type: string,
    content: Content,
    take: (type: string, answer: Content) => Content | undefined,
  ): Promise<Content> {
    const id = randomUUID();
    const answered = new Promise<Content>((resolve, reject) => {
      this.#listeners.set(id, (answerType, answer) => {
        const result = take(answerType, answer);
        if (result) resolve(result);
      });
      socket.send(this.wire.encode(type, content, undefined, id)).catch(reject);
    });
    return Promise.race([this.kernel.death, answered]);
  }

  async #receive(socket: Dealer | Subscriber): Promise<void> {
    for await (const frames of socket) {
      const message = this.wire.decode(frames);
      if (message) this.#listeners.get(message.parent.msg_id ?? "")?.(message.header.msg_type, message.content);
    }
  }
}
