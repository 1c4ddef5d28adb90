/** The text of a file as people save it: UTF-8 or UTF-16, marked or not, else a legacy code page. Lines end in LF. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes).replace(/\r\n?/g, "\n");
}

function decodeCharacters(bytes: Uint8Array): string {
  const [first, second] = bytes;
  // Our formats open with an ASCII character, so a zero byte gives unmarked UTF-16 away.
  if ((first === 0xff && second === 0xfe) || (first > 0 && second === 0))
    return new TextDecoder("utf-16le").decode(bytes);
  if ((first === 0xfe && second === 0xff) || (first === 0 && second > 0))
    return new TextDecoder("utf-16be").decode(bytes);
  try {
    return new TextDecoder("utf-8", { fatal: true }).decode(bytes);
  } catch {
    return new TextDecoder("windows-1252").decode(bytes);
  }
}
