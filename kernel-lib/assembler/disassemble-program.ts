import { hex } from "../common/format.js";
import { disassembleWord } from "../encoding/disassemble.js";
import type { LoadedWord, Program } from "./program.js";

/** Source text that assembles to the same words in the same encoding. */
export function disassembleProgram({ text, data, encoding }: Program): string {
  const lines = [
    ...segment(".text", text, ({ bits, address }) => disassembleWord(bits, encoding, address)),
    ...segment(".data", data, ({ bits }) => `.word 0x${hex(bits)}`),
  ];
  return lines.map((line) => `\t${line}\n`).join("");
}

function segment(directive: string, words: readonly LoadedWord[], statement: (word: LoadedWord) => string): string[] {
  const lines = words.flatMap((word, index) => {
    const follows = word.address === (index === 0 ? 0 : words[index - 1].address + 1);
    return [
      ...(follows ? [] : [`.origin 0x${hex(word.address)}`]),
      `${statement(word).padEnd(20)} ; ${hex(word.address)}`,
    ];
  });
  return words.length > 0 ? [directive, ...lines] : [];
}
