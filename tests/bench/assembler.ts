// Assembly must be linear: a full text memory may take at most 12 times as long as a tenth of it.
import { assemble } from "tacky-lab";
import { interleaved, report, seconds } from "./harness.js";

const FULL = 65_536;
const OPERATIONS = ["add", "sub", "mul", "and", "or", "xor", "slt", "sh"];
const BLOCK_WORDS = 16;

/** Loops with labels, constants, comments and jumps both ways, which come to exactly `words` in `course`. */
function programOf(words: number): string {
  const blocks = Math.floor((words - 1) / BLOCK_WORDS);
  const packed = (index: number) =>
    `\t${OPERATIONS[index % 8]} $${(index >> 3) % 8}, ${OPERATIONS[(index >> 6) % 8]} $${(index >> 9) % 8} ; step ${index}`;
  const block = (index: number) => [
    `block${index}:\tci $2, ${(index * 37) % 400}`,
    ...Array.from({ length: BLOCK_WORDS - 6 }, (_, step) => packed(index * BLOCK_WORDS + step)),
    `\tjz $0, block${Math.min(index + 1 + (index % 12), blocks)}`,
    `\tpre block${index}>>8`,
    `\tjnz8 $1, block${index}`,
  ];
  const lines = Array.from({ length: blocks }, (_, index) => block(index)).flat();
  return [...lines, `block${blocks}:`, ...Array(words - blocks * BLOCK_WORDS).fill("\tsys 0")].join("\n");
}

/** With `short`, the macros are also iterated to their fixed point. */
export async function benchAssembler() {
  for (const encoding of ["course", "short"] as const) {
    const jobOf = (words: number) => {
      const source = programOf(words);
      const { length } = assemble(source).text;
      if (length !== words) throw new Error(`The benchmark's program has ${length} words, not ${words}.`);
      return () => assemble(source, { encoding }).text.length;
    };
    const { full, tenth } = await interleaved({ full: jobOf(FULL), tenth: jobOf(Math.round(FULL / 10)) });
    const what = `Assembling a full memory against a tenth, ${encoding}`;
    report(what, seconds(full), seconds(tenth), full.seconds / tenth.seconds, "at most 12");
  }
}
