// Jupyter's messages, as they travel through a socket.
import { createHmac, randomUUID, timingSafeEqual } from "node:crypto";

export type Content = Readonly<Record<string, unknown>>;

export interface Header {
  readonly msg_id: string;
  readonly msg_type: string;
}

export interface Message {
  /** The frames by which a router finds the sender again. */
  readonly route: readonly Uint8Array[];
  readonly header: Header;
  readonly parent: Partial<Header>;
  readonly content: Content;
}

/** Our own request, for a runner at the end of a notebook: it is answered once the cells' work has run out. */
export const FINISH_REQUEST = "tacky_finish_request";

const DELIMITER = "<IDS|MSG>";

/** Writes and reads messages that are signed with one key. */
export class Wire {
  constructor(
    private readonly key: string,
    private readonly session: string = randomUUID(),
  ) {}

  encode(type: string, content: object, answered?: Message, id: string = randomUUID()): (string | Uint8Array)[] {
    const sender = { session: this.session, username: "tacky", version: "5.3" };
    const header = { msg_id: id, msg_type: type, date: new Date().toISOString(), ...sender };
    const parts = [header, answered?.header ?? {}, {}, content].map((part) => JSON.stringify(part));
    return [...(answered?.route ?? []), DELIMITER, this.#sign(parts), ...parts];
  }

  /** Nothing, unless it is a whole message with the right signature. */
  decode(frames: readonly Buffer[]): Message | undefined {
    const start = frames.findIndex((frame) => String(frame) === DELIMITER);
    const [signature, ...parts] = frames.slice(start + 1, start + 6);
    try {
      if (start < 0 || !timingSafeEqual(signature, Buffer.from(this.#sign(parts)))) return undefined;
      const [header, parent, , content] = parts.map((part) => Object(JSON.parse(String(part))));
      return content && { route: frames.slice(0, start), header, parent, content };
    } catch {
      return undefined;
    }
  }

  #sign(parts: readonly (string | Buffer)[]): string {
    if (this.key === "") return "";
    return parts.reduce((hash, part) => hash.update(part), createHmac("sha256", this.key)).digest("hex");
  }
}

export function replyTypeOf({ header }: Message): string {
  return header.msg_type.replace(/_request$/, "_reply");
}
