import { readFileSync } from "node:fs";
import { expect, onTestFinished, test, vi } from "vitest";
import { designFrom, readDesigns } from "../../kernel-lib/cli/design-options.js";
import { aikPath } from "../assembler/support.js";
import { scratchFolder } from "../support/cli.js";

const fromFile = (text: string) => readDesigns(`${scratchFolder({ "design.json": text })}/design.json`);

test.each([
  ["a trailing comma", '{"stages": [4, 5,], "encoding": "short",\n}'],
  ["comments", '// "mine"\n{"stages": [4, /* or\n */ 5], "encoding": "short", // last\n}'],
  ["a Markdown fence", '```json\n{"stages": [4, 5], "encoding": "short"}\n```\n'],
  ["no-break spaces", '{\u00a0"stages":\u00a0[4, 5], "encoding": "short"}'],
  ["numbers as text, capitals and spaces", '{"stages": ["4", " 5"], "encoding": " SHORT "}'],
])("a design with %s is read", (_, text) => {
  expect(fromFile(text)).toEqual({ stages: [4, 5], encoding: "short" });
});

test("what looks like a comment or a trailing comma stays in a string", () => {
  expect(readDesigns('{"a": "x\\"//y,}/*"}')).toEqual({ a: 'x"//y,}/*' });
});

test.each([
  ['{\n "stages": NaN\n}', /design\.json:2:12: error: .*double quotes/],
  ["{\u201cstages\u201d: 4}", /design\.json:1:2: error: .*straight double quotes/],
  ['{"stages": 4\n "forwarding": true}', /design\.json:2:2: error: .*commas/],
  ['{"stages": [4,,]}', /design\.json:1:15: error/],
  ['{"stages": 4\n', /design\.json:1:13: error: It ends before/],
  ["\n", /design\.json is not valid JSON: it is empty/],
])("%j is refused, with the place", (text, expected) => {
  expect(() => fromFile(text)).toThrow(expected);
});

test("flags are spelled as freely", () => {
  expect(designFrom({ stages: "4", prediction: "Bimodal" })).toEqual({ stages: 4, prediction: "bimodal" });
});

test("a specification lies beside the design that names it, and its warnings are printed", () => {
  const printed = vi.spyOn(console, "error").mockImplementation(() => {});
  onTestFinished(() => printed.mockRestore());
  const folder = scratchFolder({
    "design.json": '{"encoding": "team.aik"}',
    "team.aik": readFileSync(aikPath("faulty-macro-opcode.aik")),
  });
  expect(readDesigns(`${folder}/design.json`)).toMatchObject({ encoding: { name: "team" } });
  expect(printed).toHaveBeenCalledWith(expect.stringContaining("team.aik:9:1: warning: The macro ci is broken"));
});
