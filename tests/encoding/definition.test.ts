import { expect, test } from "vitest";
import { toAik } from "../../kernel-lib/assembler/aik/export.js";
import { encodingFromAik } from "../../kernel-lib/assembler/aik/load.js";
import { resolveEncoding, sameEncoding } from "../../kernel-lib/encoding/built-in.js";
import { definitionOf } from "../../kernel-lib/encoding/definition.js";
import { loadEncoding } from "../../kernel-lib/system/load.js";
import { wordsOf } from "../assembler/support.js";
import { scratchFolder } from "../support/cli.js";

const course = definitionOf(resolveEncoding("course"));
const changed = (packed: object, wide: object = {}) =>
  resolveEncoding({ name: "mine", packed: { ...course.packed, ...packed }, wide: { ...course.wide, ...wide } });

test("a pattern may be spaced, cover one byte, and put operand bits in any order", () => {
  const encoding = changed({ add: "01101 zyx" }, { sys: "1111_1111 hgfe dcba" });
  expect(wordsOf("add $1, add $6\nsys 1", encoding)).toBe("6c6b ff80");
});

test("each instruction may keep its register somewhere else, also in AIK", () => {
  const encoding = changed({
    jr: ["10000rrr........", "........1rrr0000"],
    lf: ["10001rrr........", "........1rrr0001"],
    li: ["10010rrr........", "........1rrr0010"],
    st: ["10011rrr........", "........1rrr0011"],
  });
  for (const each of [encoding, encodingFromAik(toAik(encoding), "again")])
    expect(wordsOf("st $1, st $5\nli $2, add $3", each)).toBe("99d3 9213");
});

test("a checked encoding is passed on as it is, and a copy is checked again", () => {
  const encoding = changed({});
  expect(resolveEncoding(encoding)).toBe(encoding);
  expect(resolveEncoding(JSON.parse(JSON.stringify(encoding)))).toEqual(encoding);
  expect(() => resolveEncoding({ ...encoding, wide: { ...encoding.wide, sys: encoding.wide.pre } })).toThrow(
    /pre and sys collide/,
  );
});

test("encodings are the same when their bits are, whatever their names", () => {
  expect(sameEncoding(changed({}), resolveEncoding("course"))).toBe(true);
  expect(sameEncoding(resolveEncoding("short"), resolveEncoding("course"))).toBe(false);
});

test.each([
  [{ add: "00011 rrr" }, {}, /add and and collide/],
  [{ add: [course.packed.add[0], course.packed.sub[1]] }, {}, /add and sub collide/],
  [{}, { ci8: "10000 rrr iiiiiiii" }, /ci8 and jr collide/],
  [{}, { sys: "11001 111 iiiiiiii" }, /ci8 and sys collide: the word 0xcf00/],
  [{ add: undefined }, {}, /packed.add: is missing/],
  [{ addd: "01101 rrr" }, {}, /"addd"/],
  [{}, { pre: "11101 00 iiiiiiii" }, /wide.pre: has 15 bits, not 16/],
  [{}, { pre: "11101 ??? iiiiiiii" }, /wide.pre: may hold only/],
  [{}, { pre: "11101 ... iiiiiiii" }, /"pre" leaves bits 10, 9 and 8 undefined/],
  [{}, { ci8: "110010 rr iiiiiiii" }, /ci8 needs 3 register bits, but has 2/],
  [{}, { ci8: "11001 xxz iiiiiiii" }, /twice/],
  [{}, { ci8: "11001 xrr iiiiiiii" }, /mixes/],
  [{ add: ["00010rrr1.......", course.packed.add[1]] }, {}, /"add, a2r" both slots use bit 7/],
])("%j %j is refused with its cause", (packed, wide, cause) => {
  expect(() => changed(packed, wide)).toThrow(cause);
});

test.each([
  ["shrot", /no encoding named "shrot"/],
  ["Short", /Did you mean "short"/],
  [null, /null is not an encoding/],
  [{ ...course, version: 2 }, /version: must be 1/],
])("%j is no encoding", (given, cause) => {
  expect(() => resolveEncoding(given)).toThrow(cause);
});

test("a JSON file gives its name to an encoding that has none, and to its errors", () => {
  const { packed, wide } = course;
  const folder = scratchFolder({ "team.json": `\ufeff${JSON.stringify({ packed, wide })}`, "bad.json": "{,}" });
  expect(loadEncoding(`${folder}/team.json`).name).toBe("team");
  expect(() => loadEncoding(`${folder}/bad.json`)).toThrow(/bad\.json:1:2: error/);
  expect(() => loadEncoding("team.txt")).toThrow(/\.aik or \.json/);
});

test("a name or a description cannot break out of an exported comment", () => {
  const encoding = resolveEncoding({ ...course, name: "a\nsys := 0", description: "b\r{ c" });
  const loaded = encodingFromAik(toAik(encoding), "again");
  expect(wordsOf("sys", loaded)).toBe("f000");
});
