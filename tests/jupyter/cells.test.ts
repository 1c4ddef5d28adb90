import { describe, expect, it } from "vitest";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { sharedKernel } from "../support/kernel.js";

const { kernel, textsOf } = await sharedKernel(`
  import { assemble, run, sweep } from "tacky-lab";
  const p = assemble("sys 0");
  const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));`);

/** " // " parts one cell from the next. */
const lastOutput = async (cells: string) => (await textsOf(...cells.split(" // "))).join("\n");

describe("cells share one scope", () => {
  it.each([
    ["let n = 2; function f() { return n } // n = 1; f()", "1"],
    ["const n = 2; const f = () => ({ n }) // const n = 1; f()", "{ n: 1 }"],
    ["let n = 0; const up = () => ++n // up(); up(); n", "2"],
    ["let n = 2; const f = () => n // const n = f() + 1; f()", "3"],
    ["const g = () => 1; const f = () => g() // function g() { return 2 } // f()", "2"],
    ["let k = 1; class A { x = k; get y() { return k } } // k = 5; [new A().x, new A().y]", "[ 5, 5 ]"],
    ["let { a, b: [c = a] } = { a: 1, b: [] } // ({ a = 4 } = {} as any); [c] = [c + 1]; [a, c]", "[ 4, 2 ]"],
    ["for (var i = 0; i < 3; i++); // var i; i", "3"],
    ["const n = 1 // [(n: number) => n, function () { const n = 3; return n }].map((f) => f(2))", "[ 2, 3 ]"],
    ["const f = () => 1; function self() { return this } // [f.name, self() === globalThis]", "[ 'f', true ]"],
    [
      "enum E { A, B = A + 2 } namespace N { export const x = E.B } const enum C { X = 4 } // [E[2], N.x, C.X]",
      "[ 'B', 2, 4 ]",
    ],
    [
      "class A { static one = new A(); #x = 1; x() { return this.#x } } // class B extends A {} A.one.x() + new B().x()",
      "2",
    ],
    ["class A { private x = 1 } const f = (a: A) => 7 // class A { private x = 2 } // f(new A())", "7"],
    ["class A { old = 1 } const a = new A() // class A {} // a.old", "1"],
    ["const make = () => new (class { private x = 1; y = 2 })(); const made = make() // made.y", "2"],
    ["type T<X> = X[] // let T: T<number> = [1] // T = [2]; const u: T<string> = ['a']; [T, u]", "[ [ 2 ], [ 'a' ] ]"],
    ["interface P { x: number } // const q: P = { x: 'a' }", expect.stringContaining("'string' is not assignable")],
    ["const one = 1 // let more = one; more = 2", "2"],
    ["const one = 1 // one = 2", expect.stringContaining("Cannot assign to 'one' because it is a constant")],
    [
      "import path, * as all from 'node:path'; import { extname as e } from 'path' // [path.extname, all.extname].includes(e)",
      "true",
    ],
    ["const f = () => e('a.b') // const e = (s: string) => s // f()", "a.b"],
    ["const Map = 1, performance = 2 // [Map, performance, typeof globalThis.Map]", "[ 1, 2, 'function' ]"],
    ["const keep = 7; assemble('bad') // keep", "7"],
    ["let old = 1 // const kept = 2, old = assemble('bad') // old + kept", "3"],
    ["assemble('bad'); const late = 1 // late", "CompileError: line 1, column 1: Cannot find name 'late'."],
    ["export const five = 5; export default function six() { return 6 } export { five as v } // five + six()", "11"],
    ["async function* two() { yield 1; yield 2 } // let sum = 0; for await (const n of two()) sum += n; sum", "3"],
    ["const nothing: any = 1 // nothing()", "TypeError: nothing is not a function"],
    ["/** @module shapes */ export const sides = 3 // import { sides } from './shapes'; sides", "3"],
  ])("%s", async (cells, expected) => {
    expect(await lastOutput(cells)).toEqual(expected);
  });

  it("so a function may use a name that comes later, with a warning", async () => {
    expect(await textsOf("function early() { return later() }")).toEqual([expect.stringMatching(/^Warning.*'later'/)]);
    expect(await lastOutput("early()")).toMatch(/^ReferenceError: later is not defined/);
    expect(await lastOutput("const later = () => 8 // early()")).toBe("8");
  });
});

describe("types", () => {
  // One instruction takes as many cycles as there are stages.
  it.each([
    ["const d = { stages: 4, prediction: 'not-taken' } // run(p, d).cycles", "4"],
    ["for (const stages of [4, 5]) console.log(run(p, { stages }).cycles)", "4\n5"],
    [
      "const size = (o: { by: 'a' | 'b'; at: [number, number] }[]) => o.length, o = [{ by: 'a', at: [1, 2] }] // size(o)",
      "1",
    ],
    ["function f(x: 1): 1; function f(x: 'a'): 1; function f() { return 1 } let s = 'a' // f(s)", "1"],
    ["let s = 'a'; const t: 'a' | 'b' = s; const o: { t: typeof t } = { t: s }; o.t", "a"],
    ["[2, 1].toSorted().findLast(Boolean)", "2"],
  ])("let through what is right when it runs: %s", async (cells, expected) => {
    expect(await lastOutput(cells)).toBe(expected);
  });

  it.each([
    ["const d = { stages: 7 }; run(p, d)", /stages.*7/],
    ["run(p, { stages: 'four' })", /^CompileError/],
    ["const f = (o: { by: 'a' | 'b' }) => o // f({ by: 'c' })", /^CompileError/],
    ["const o = { by: 1 } // f(o)", /^CompileError.*\n.*\n {2}Type 'number' is not assignable to type '"a" \| "b"'.$/],
    ["const o = { bye: 'a' } // f(o)", /^CompileError/],
  ])("still refuse %s", async (cells, expected) => {
    expect(await lastOutput(cells)).toMatch(expected);
  });
});

describe("work that is not awaited", () => {
  it.each([
    ["setTimeout(() => console.log('late'), 30); console.log('done')", "done\nlate"],
    ["let n = 0; const t = setInterval(() => ++n < 3 ? console.log(n) : clearInterval(t), 5);", "1\n2"],
    ["void require('fs/promises').readdir('.').then(() => console.log('read'))", "read"],
    ["void sweep(p, { stages: [4, 5] }).then(({ rows }) => console.log(rows.length))", "2"],
    ["[3].forEach(async (n) => { await sweep(p, { memoryPorts: n as any }) })", expect.stringMatching(/memoryPorts/)],
    ["void Promise.reject(new Error('lost'))", "Error: lost"],
    ["void setTimeout(() => { throw 'late' }, 5)", "Thrown: 'late'"],
  ])("shows in its cell: %s", async (cell, expected) => {
    expect(await lastOutput(cell)).toEqual(expected);
  });

  it("fails its cell", async () => {
    const code = "void pause(5).then(() => assemble('bad'))";
    expect(await kernel.request("execute_request", { code, stop_on_error: false })).toHaveProperty("status", "error");
  });

  it("reports to its own cell while a later one runs", async () => {
    const first = await kernel.execute(
      "let go: Function; void new Promise((resolve) => (go = resolve)).then(() => { console.log('first'); throw 1 })",
    );
    expect(await textsOf("go(); await pause(5); console.log('second')")).toEqual(["second"]);
    expect(first.outputs.map(outputText)).toEqual(["first", "Thrown: 1"]);
  });
});
