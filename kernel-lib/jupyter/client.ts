// Just enough of Jupyter's messaging protocol to drive the real kernel without Python.
import { createHmac, randomUUID } from "node:crypto";
import { setTimeout as sleep } from "node:timers/promises";
import { Dealer, Subscriber } from "zeromq";
import { type KernelOptions, type KernelProcess, startKernelProcess } from "./kernel-process.js";
import type { Output } from "./notebook.js";
import { OutputCollector } from "./outputs.js";

type Content = Readonly<Record<string, unknown>>;
export type Listener = (type: string, content: Content) => void;

export interface Execution {
  readonly count: number;
  readonly outputs: Output[];
}

const DELIMITER = "<IDS|MSG>";
const GREETING_MS = 50;

export class KernelClient {
  readonly #shell: Dealer = new Dealer({ linger: 0, sendTimeout: 0 });
  readonly #iopub: Subscriber = new Subscriber({ linger: 0, receiveHighWaterMark: 0 });
  /** By the id of the request that they wait on. */
  readonly #listeners: Map<string, Listener> = new Map();

  static async start(options: KernelOptions): Promise<KernelClient> {
    const key = randomUUID();
    const client = new KernelClient(key, await startKernelProcess(key, options));
    try {
      // What is published before a subscription takes hold is lost, so ask until a whole answer comes through.
      let answer: unknown;
      while (!answer) answer = await Promise.race([client.request("kernel_info_request", {}), sleep(GREETING_MS)]);
      return client;
    } catch (error) {
      await client.close();
      throw error;
    }
  }

  private constructor(
    private readonly key: string,
    private readonly kernel: KernelProcess,
  ) {
    this.#shell.connect(kernel.endpoints.shell);
    this.#iopub.connect(kernel.endpoints.iopub);
    this.#iopub.subscribe();
    void this.#receive(this.#shell);
    void this.#receive(this.#iopub);
  }

  /** Runs a cell. Its error is one of its outputs; only the kernel's death rejects. */
  async execute(code: string, listener?: Listener): Promise<Execution> {
    const collector = new OutputCollector();
    const reply = await this.request("execute_request", { code, stop_on_error: false }, (type, content) => {
      collector.take(type, content);
      listener?.(type, content);
    });
    return { count: reply.execution_count as number, outputs: collector.outputs() };
  }

  /** Resolves to the reply once the kernel is idle again, and so has published all that belongs to the request. */
  async request(type: string, content: Content, listener?: Listener): Promise<Content> {
    const id = randomUUID();
    const answered = new Promise<Content>((resolve) => {
      let reply: Content | undefined;
      let idle = false;
      this.#listeners.set(id, (answerType, answer) => {
        if (answerType.endsWith("_reply")) reply = answer;
        else if (answerType === "status") idle = answer.execution_state === "idle";
        else listener?.(answerType, answer);
        if (reply && idle) resolve(reply);
      });
    });
    const answer = this.#send(id, type, content).then(() => answered);
    return Promise.race([this.kernel.death, answer]).finally(() => this.#listeners.delete(id));
  }

  interrupt(): void {
    this.kernel.child.kill("SIGINT");
  }

  async close(): Promise<void> {
    this.#shell.close();
    this.#iopub.close();
    this.kernel.child.kill("SIGKILL");
    await this.kernel.death.catch(() => {});
  }

  async #send(id: string, type: string, content: Content): Promise<void> {
    const header = { msg_id: id, msg_type: type, session: "tacky", username: "tacky", version: "5.3" };
    const parts = [header, {}, {}, content].map((part) => JSON.stringify(part));
    const signature = createHmac("sha256", this.key).update(parts.join("")).digest("hex");
    await this.#shell.send([DELIMITER, signature, ...parts]);
  }

  async #receive(socket: Dealer | Subscriber): Promise<void> {
    for await (const frames of socket) {
      const texts = frames.map(String);
      const [header, parent, , content] = texts.slice(texts.indexOf(DELIMITER) + 2).map((text) => JSON.parse(text));
      this.#listeners.get(parent.msg_id)?.(header.msg_type, content);
    }
  }
}
