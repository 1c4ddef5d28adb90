import { strFromU8, strToU8, unzlibSync, zlibSync } from "fflate";
import { InputError, messageOf } from "../common/errors.js";
import { parseDesign } from "../pipeline/design.js";
import { type Session, sessionOf } from "./session.js";

/** A short link can unpack to far more than a page could edit. */
const MOST_BYTES = 8 * 2 ** 20;

/** The part of a link after its #: compressed JSON, in the base 64 that is safe in an address. */
export function linkOf(session: Session): string {
  const packed = strFromU8(zlibSync(strToU8(JSON.stringify(session))), true);
  return btoa(packed).replaceAll("+", "-").replaceAll("/", "_").replaceAll("=", "");
}

export function sessionIn(link: string): Session {
  const session = unpacked(link);
  if (!session) throw new InputError("This link is damaged: part of it is missing or changed. Ask for it again.");
  try {
    for (const { knobs } of session.sides) parseDesign(knobs);
  } catch (error) {
    throw new InputError(`This link is damaged, or from a later release. ${messageOf(error)}`);
  }
  return session;
}

function unpacked(link: string): Session | undefined {
  try {
    const packed = strToU8(atob(link.replaceAll("-", "+").replaceAll("_", "/")), true);
    const json = unzlibSync(packed, { out: new Uint8Array(MOST_BYTES) });
    if (adler32(json) !== new DataView(packed.buffer).getUint32(packed.length - 4)) return undefined;
    return sessionOf(JSON.parse(strFromU8(json)));
  } catch {
    return undefined;
  }
}

/** The checksum that ends a zlib stream. fflate does not check it, and a changed letter could give another program. */
function adler32(bytes: Uint8Array): number {
  let [low, high] = [1, 0];
  for (const byte of bytes) {
    low = (low + byte) % 65521;
    high = (high + low) % 65521;
  }
  return high * 65536 + low;
}
