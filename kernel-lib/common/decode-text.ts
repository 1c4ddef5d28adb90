/** The text of a file as people save it: UTF-8 or UTF-16, marked or not, else a legacy code page. Lines end in LF. */
export function decodeText(bytes: Uint8Array): string {
  return decodeCharacters(bytes).replace(/\r\n?/g, "\n");
}

/** Whether decoded text is really a document, a picture or the like. A stray control character does not make it so. */
export function isBinary(text: string): boolean {
  const sample = text.slice(0, 2 ** 16);
  const strange = sample.match(/[^\P{Cc}\s]|[\p{Co}\p{Cn}]/gu)?.length ?? 0;
  return /^(%PDF-|\{\\rtf)/.test(sample) || strange > 3 + sample.length / 50;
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
    return decodeMixed(bytes);
  }
}

/** A file that two editors have saved has lines of both kinds, so only those that are no UTF-8 count as legacy. */
function decodeMixed(bytes: Uint8Array): string {
  const modern = new TextDecoder("utf-8").decode(bytes).split("\n");
  // Unless it streams, Node 20 reads this code page as Latin-1, which lacks its dashes and quotes.
  const text = new TextDecoder("windows-1252").decode(bytes, { stream: true });
  const legacy = text.replace(/^\xef\xbb\xbf/, "").split("\n");
  return modern.map((line, index) => (line.includes("\ufffd") ? legacy[index] : line)).join("\n");
}
