const PAGE_QUADS = 1024;

/** A copy of a typed array without its blank pages, which are most of a data memory or of a cache's directory. */
export class PackedArray {
  private readonly kind: new (
    buffer: ArrayBuffer,
    offset: number,
    length: number,
  ) => ArrayBufferView;
  private readonly length: number;
  private readonly quadCount: number;
  private readonly blank: number;
  private readonly pages = new Map<number, Int32Array>();

  constructor(array: ArrayBufferView) {
    this.kind = array.constructor as PackedArray["kind"];
    this.length = (array as Uint8Array).length;
    const quads = quadsOf(array);
    this.quadCount = quads.length;
    // Programs use the two ends of memory.
    this.blank = quads[quads.length >> 1] ?? 0;
    for (let start = 0; start < quads.length; start += PAGE_QUADS) {
      if (!isBlank(quads, start, this.blank)) this.pages.set(start, quads.slice(start, start + PAGE_QUADS));
    }
  }

  unpacked(): ArrayBufferView {
    const quads = new Int32Array(this.quadCount).fill(this.blank);
    for (const [start, page] of this.pages) quads.set(page, start);
    return new this.kind(quads.buffer, 0, this.length);
  }
}

/** The array four bytes at a time, which is quicker to search. */
function quadsOf({ buffer, byteOffset, byteLength }: ArrayBufferView): Int32Array {
  if (byteOffset % 4 === 0 && byteLength % 4 === 0) return new Int32Array(buffer, byteOffset, byteLength / 4);
  const padded = new Int32Array(Math.ceil(byteLength / 4));
  new Uint8Array(padded.buffer).set(new Uint8Array(buffer, byteOffset, byteLength));
  return padded;
}

function isBlank(quads: Int32Array, start: number, blank: number): boolean {
  const end = Math.min(start + PAGE_QUADS, quads.length);
  let differences = 0;
  for (let index = start; index < end; index++) differences |= quads[index] ^ blank;
  return differences === 0;
}
