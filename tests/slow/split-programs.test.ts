// The expected output comes from Node running the whole program, stripped of its types by another compiler.
import { format } from "node:util";
import { transformSync } from "esbuild";
import fc from "fast-check";
import { expect, it } from "vitest";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { sharedKernel } from "../support/kernel.js";

const { outputsOf } = await sharedKernel("");

/**
 * In a statement, NEW is a name that it declares, VAR a variable, FN a function and CLASS a class from before, and
 * NUM any number that can be made of these.
 */
const STATEMENTS: Record<string, string[]> = {
  VAR: [
    "let NEW = NUM;",
    "var NEW: number = NUM;",
    "export let NEW = NUM;",
    "let { a: NEW = NUM } = { a: NUM };",
    "let [, NEW] = [0, await NUM];",
    "for (var NEW = 0; NEW < 3; NEW++) VAR += NEW;",
  ],
  CONSTANT: ["const NEW: number = NUM;", "export const NEW = +NUM;"],
  FN: [
    "function NEW(x: number): number { return x + NUM; }",
    "const NEW = (x: number): number => (VAR = (VAR + x) % 97);",
    "let NEW = (x: number): number => Object.values({ VAR })[0] - x;",
    "const NEW = ((VAR: number) => (x: number): number => x + VAR++)(NUM);",
  ],
  CLASS: [
    "class NEW { private n: number = NUM; get(): number { return this.n + VAR; } }",
    "class NEW extends CLASS { static k: number = NUM; get(): number { return super.get() + NEW.k++; } }",
  ],
  NOTHING: [
    "VAR = NUM;",
    "VAR++;",
    "[VAR] = [NUM];",
    "({ VAR } = { VAR: NUM });",
    "{ let VAR = 5; VAR += FN(1); console.log(VAR); }",
    "for await (const x of [NUM, 2]) VAR += x;",
    "try { VAR = NUM; throw NUM; } catch (VAR) { console.log(VAR); }",
    "enum NEW { A = 2, B } VAR += NEW.B;",
    "console.log(NUM);",
  ],
};
const NUMBERS = ["3", "VAR", "CONSTANT", "FN(VAR)", "new CLASS().get()", "(VAR - FN(2))"];
const START = "let v = 1; const c = 2; function f(x: number) { return x + v; } class K { get(): number { return v; } }";

const kinds = Object.entries(STATEMENTS).flatMap(([kind, texts]) => texts.map((text) => ({ kind, text })));
const anyStep = fc.record({
  statement: fc.constantFrom(...kinds),
  choices: fc.array(fc.nat(1000), { minLength: 12, maxLength: 12 }),
  startsCell: fc.boolean(),
});

function cellsOf(steps: (typeof anyStep extends fc.Arbitrary<infer Step> ? Step : never)[]) {
  const names: Record<string, string[]> = { VAR: ["v"], CONSTANT: ["c"], FN: ["f"], CLASS: ["K"], NOTHING: [] };
  const cells = [START];
  for (const [index, { statement, choices, startsCell }] of steps.entries()) {
    let used = 0;
    const pick = (options: string[]) => options[choices[used++ % choices.length] % options.length];
    const variable = pick(names.VAR);
    const text = statement.text
      .replace(/NUM/g, () => pick(NUMBERS))
      .replace(/CONSTANT|FN|CLASS/g, (kind) => pick(names[kind]))
      .replaceAll("VAR", variable)
      .replaceAll("NEW", `n${index}`);
    names[statement.kind].push(`n${index}`);
    cells.push(startsCell ? text : `${cells.pop()}\n${text}`);
  }
  const values = [...names.VAR, ...names.CONSTANT, ...names.FN.map((name) => `${name}(1)`)];
  return [...cells, `console.log([${[...values, ...names.CLASS.map((name) => `new ${name}().get()`)]}].join());`];
}

async function printedByWhole(program: string) {
  const lines: string[] = [];
  const body = transformSync(program, { loader: "ts" }).code.replace(/^export /gm, "");
  await new Function("console", `return (async () => {${body}})()`)({ log: (value) => lines.push(format(value)) });
  return lines.join("\n");
}

it("a program that is split into cells at random prints what it prints whole", async () => {
  // All share one kernel, so each also declares the names of those before it again, as other kinds of thing.
  const property = fc.asyncProperty(fc.array(anyStep, { minLength: 8, maxLength: 14 }), async (steps) => {
    const cells = cellsOf(steps);
    const printed: string[] = [];
    for (const cell of cells)
      printed.push(...(await outputsOf(cell)).filter((output) => !("data" in output)).map(outputText));
    expect(printed.join("\n"), cells.join("\n// next cell\n")).toBe(await printedByWhole(cells.join("\n")));
  });
  await fc.assert(property, { seed: 12, numRuns: 25, endOnFailure: true });
});
