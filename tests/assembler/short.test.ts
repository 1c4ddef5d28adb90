import fc from "fast-check";
import { expect, test } from "vitest";
import { assemble, inEncoding } from "../../kernel-lib/assembler/assemble.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { simulate } from "../../kernel-lib/pipeline/simulate.js";
import { anyInterlockedDesign, seeded } from "../support/arbitraries.js";
import { errorsIn, warningsIn, wordsOf } from "./support.js";

const sizeOf = (source: string) => assemble(source, { encoding: "short" }).symbols.get("end");

test.each([
  ["ci $2, 127", "aa7f"],
  ["ci $2, -128", "aa80"],
  ["ci $2, 0xffff", "aaff"],
  ["ci $2, 128", "e800 ca80"],
  ["ci $2, -129", "e8ff ca7f"],
  ["cf $2, 0", "e800 c200"],
  ["jp .+127", "a07f"],
  ["jp .+128", "e800 e080"],
  [".origin 200\njnz $1, .-128", "b180"],
  [".origin 200\njz $1, .-129", "e800 d947"],
])("%j gives %s", (source, words) => {
  expect(wordsOf(source, "short")).toBe(words);
});

test("a macro that grows can push another out of reach", () => {
  const program = (constant: number) => `jp end\nci $0, ${constant}\n.space 125\nend:`;
  expect(sizeOf(program(1))).toBe(127);
  expect(sizeOf(program(1000))).toBe(129);
});

test("a forward jump stays short however much grows before it", () => {
  expect(sizeOf(`${"ci $0, 1000\n".repeat(300)}jp end\nend:`)).toBe(601);
});

test("a long chain of growing jumps still ends, with every jump on target", () => {
  // Each jump just reaches over the next, and the last does not reach.
  const links = Array.from({ length: 60 }, (_, i) => `j${i}: jp t${i}\n.space 26\nt${i - 1}: jp j${i + 1}\n.space 72`);
  const source = `${links.join("\n").replace("t-1:", "").replace("jp j1\n", "sys 1\n")}\nj60: .space 200\nt59: sys 7`;
  const { text, symbols } = assemble(source, { encoding: "short" });
  const bitsAt = new Map(text.map(({ address, bits }) => [address, bits]));
  for (let i = 0; i < 60; i++) {
    const [at, target] = [symbols.get(`j${i}`) ?? 0, symbols.get(`t${i}`) ?? 0];
    expect([bitsAt.get(at), bitsAt.get(at + 1)]).toEqual([0xe800 | (target >> 8), 0xe000 | (target & 255)]);
  }
});

test("a short instruction that is out of reach is an error", () => {
  expect(errorsIn("cis $0, 128\njps .+200\njps nowhere", "short")).toEqual([
    expect.stringMatching(/^1:9 cis reaches from -128 to 127, not 128/),
    expect.stringMatching(/^2:5 jps reaches from -128 to 127 words, not 200/),
    expect.stringMatching(/^3:5 Unknown symbol/),
  ]);
});

test.each([
  ["straight on", "ci $0, -1\nadd $0\nci8 $1, 5", 3, 1],
  ["through a jump", "jp on\nsys\non: jp8 0", 3, 1],
  ["round a loop", "pre 0\ntop: ci8 $1, 1\npre 0\njnz $1, top", 2, 4],
  ["across a return", "pre 0\nci8 $ra, back\njp8 f\nback: ci8 $1, 1\nsys\nf: ci $0, 1\njr $ra", 4, 6],
])("relying on a shortened macro's pre warns, %s", (_, source, line, macroLine) => {
  expect(warningsIn(source, "short")).toEqual([expect.stringMatching(`^${line}:.*macro on line ${macroLine} `)]);
  expect(warningsIn(source)).toEqual([]);
});

test.each([
  "ci $0, 1\npre 0\nci8 $1, 5",
  "ci $0, 1\nci $0, 1000\nci8 $1, 5",
  "ci $0, 1\nsys\nci8 $1, 5",
  "cis $0, 1\nci8 $1, 5",
])("%j relies on no lost pre", (source) => {
  expect(warningsIn(source, "short")).toEqual([]);
});

test("a program assembled again for short is smaller and sooner done, with the same result", () => {
  const course = assemble("ci $0, 10\nci $2, 1\nloop: sub $2, add $0\njnz $0, loop\nsys", { name: "sum" });
  const short = inEncoding(course, resolveEncoding("short"));
  expect([course.text.length, short.text.length, short.name]).toEqual([8, 5, "sum"]);
  expect(simulate(short).registers).toEqual(simulate(course).registers);
  expect(simulate(short).cycles).toBeLessThan(simulate(course).cycles);
  expect(inEncoding(short, structuredClone(short.encoding))).toBe(short);
});

test("the short forms are timed like their 8-bit counterparts, on any design", () => {
  const source = (form: string) => `
        ci${form} $0, 5
        ci${form} $2, 1
  loop: sub $2, add $0
        jz${form} $0, done
        jnz${form} $2, on
        sys 1
  on:   jnz${form} $1, back
  done: jp${form} end
  back: jnz${form} $0, loop
  end:  sys 0`;
  const sameTiming = fc.property(anyInterlockedDesign, (design) => {
    const [long, short] = ["8", "s"].map((form) => {
      const { cycles, causes, registers } = simulate(assemble(source(form), { encoding: "short" }), {
        ...design,
        encoding: "short",
      });
      return { cycles, causes, registers };
    });
    expect(short).toEqual(long);
    expect(short.registers[1].bits).toBe(15);
  });
  fc.assert(sameTiming, seeded(60));
});
