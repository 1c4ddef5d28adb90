import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { expect, it, onTestFinished } from "vitest";
import { KernelClient } from "../../kernel-lib/jupyter/client.js";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { sharedKernel } from "../support/kernel.js";

const { folder, textsOf } = await sharedKernel('import { assemble, run } from "tacky-lab";');

function write(files: Record<string, string>) {
  for (const [name, text] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), text);
  }
}

it("runs a design from JSON, and sees the file change", async () => {
  const cell = 'import d from "./design.json" with { type: "json" }; run(assemble("sys 0"), d).cycles';
  write({ "design.json": '{ "stages": 4 }' });
  expect(await textsOf(cell)).toEqual(["4"]);
  write({ "design.json": '{ "stages": 5, "prediction": "not-taken" }' });
  expect(await textsOf(cell)).toEqual(["5"]);
  expect(await textsOf("d.prediction")).toEqual(["not-taken"]);
});

it("sees a file that the same cell has just written", async () => {
  const cell = `for (const n of [1, 2]) {
    require("node:fs").writeFileSync("n.json", String(n));
    console.log(require("./n.json"));
  }`;
  expect(await textsOf(cell)).toEqual(["1\n2"]);
});

it("finds a helper that was missing, and sees a change in what it imports", async () => {
  const cell = 'import { total } from "./helper"; total';
  expect(await textsOf('import "./helper"')).toEqual(["InputError: Cannot find module './helper'."]);
  expect(await textsOf(cell)).toEqual([expect.stringContaining("Cannot find module './helper'")]);
  write({
    "helper.ts":
      'import { a } from "./parts"; import { b } from "../b.js"; console.log("ran"); export const total = a + b;',
    "parts/index.ts": 'export { a } from "./a.mjs";',
    "parts/a.mjs": 'export const a = import.meta.url.endsWith("/a.mjs") ? 1 : 0;',
    "../b.ts":
      'import { assemble, run } from "tacky-lab"; export const b = run(assemble("sys 0"), { stages: 4 }).cycles;',
  });
  expect(await textsOf(cell)).toEqual(["ran", "5"]);
  expect(await textsOf(cell)).toEqual(["5"]);
  write({ "parts/a.mjs": "export const a = 2;" });
  expect(await textsOf(cell)).toEqual(["ran", "6"]);
});

it("names the error in a helper, which holds up no other cell", async () => {
  write({ "wrong.ts": '\nexport const n: number = "one";' });
  expect(await textsOf('import { n } from "./wrong.ts"')).toEqual([
    "CompileError: wrong.ts, line 2, column 14: Type 'string' is not assignable to type 'number'.",
  ]);
  rmSync(join(folder, "wrong.ts"));
  expect(await textsOf("1 + 1")).toEqual(["2"]);
});

it("loads helpers that import each other", async () => {
  write({
    "even.ts": 'import { odd } from "./odd"; export const even = (n: number): boolean => n === 0 || odd(n - 1);',
    "odd.ts": 'import { even } from "./even"; export const odd = (n: number): boolean => n > 0 && even(n - 1);',
  });
  expect(await textsOf('(await import("./even")).even(4)')).toEqual(["true"]);
});

it("finds packages that are installed later, also one that only `import` can load", async () => {
  const cell = 'import old from "old"; import { modern } from "@a/modern"; old + modern';
  expect(await textsOf('import "old"')).toEqual(['InputError: Cannot find the package "old".']);
  expect(await textsOf(cell)).toEqual([expect.stringContaining("Cannot find module 'old'")]);
  write({
    "node_modules/old/package.json": '{ "main": "lib.js" }',
    "node_modules/old/lib.js": "module.exports = 1;",
    "node_modules/@a/modern/package.json": '{ "type": "module", "exports": { "import": "./lib.js" } }',
    "node_modules/@a/modern/lib.js": "export const modern = await 2;",
  });
  expect(await textsOf(cell)).toEqual(["3"]);
});

it.each([
  ['import { basename } from "node:path"; console.error(basename("a/b"))', /^b$/],
  ["const folder: number = process.cwd()", /'string' is not assignable to type 'number'/],
])("knows Node's types in a kernel's first cell: %s", async (cell, expected) => {
  const kernel = await KernelClient.start({ folder });
  onTestFinished(() => kernel.close());
  expect((await kernel.execute(cell)).outputs.map(outputText).join("")).toMatch(expected);
});
