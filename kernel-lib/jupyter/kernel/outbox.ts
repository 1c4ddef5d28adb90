export type Publish = (type: string, content: object) => void;
export type StreamName = "stdout" | "stderr";

const WINDOW_MS = 200;
const PRINTS_PER_WINDOW = 40;

/** A cell's messages, in order. A Jupyter server drops output beyond 1,000 messages a second, so floods are joined. */
export class Outbox {
  #held: { name: StreamName; text: string } | undefined;
  #timer: NodeJS.Timeout | undefined;
  #windowEnd = 0;
  #prints = 0;

  constructor(private readonly publish: Publish) {}

  send(type: string, content: object): void {
    this.flush();
    this.publish(type, content);
  }

  print(name: StreamName, text: string): void {
    if (this.#held?.name !== name) this.flush();
    this.#held = { name, text: (this.#held?.text ?? "") + text };
    if (Date.now() >= this.#windowEnd) [this.#windowEnd, this.#prints] = [Date.now() + WINDOW_MS, 0];
    // No timer fires during synchronous work, so whatever can go at once does.
    if (++this.#prints <= PRINTS_PER_WINDOW) this.flush();
    else this.#timer ??= setTimeout(() => this.flush(), WINDOW_MS).unref();
  }

  flush(): void {
    const held = this.#held;
    clearTimeout(this.#timer);
    this.#held = this.#timer = undefined;
    if (held) this.publish("stream", held);
  }
}

/** Sends what the process writes to one of its streams to the outbox of the moment instead, once there is one. */
export function redirect(name: StreamName, outbox: () => Outbox | undefined): void {
  const decoder = new TextDecoder();
  const write = process[name].write.bind(process[name]);
  process[name].write = (chunk: string | Uint8Array, ...rest: unknown[]): boolean => {
    const target = outbox();
    if (target) target.print(name, typeof chunk === "string" ? chunk : decoder.decode(chunk, { stream: true }));
    else write(chunk);
    const done = rest.at(-1);
    if (typeof done === "function") process.nextTick(done);
    return true;
  };
}
