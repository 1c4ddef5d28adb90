import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { afterAll, beforeAll, describe, expect, it } from "vitest";
import { KernelClient } from "../../kernel-lib/jupyter/client.js";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { internal } from "../support/notebooks.js";

// One real kernel for all, in a folder with no node_modules.
const folder = mkdtempSync(join(tmpdir(), "tacky-test-"));
let kernel: KernelClient;

beforeAll(async () => {
  kernel = await KernelClient.start({ folder, env: { GREETING: "hello" } });
  const { outputs } = await kernel.execute(`
    import { show, InputError } from "tacky-lab";
    ${internal("showable, shown, progressBar, interruptible, interruptibleAsync", "jupyter/display.js")}
    const kept = 42;
    const table = showable({ rows: 2 }, () => ({ text: "two rows", html: "<p>two rows</p>" }));
    const chart = async (text: string) => shown({ text, svg: "<svg/>", spec: { mark: "bar" } });
    const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
    const spin = () => { console.log("started"); for (;;); };`);
  expect(outputs).toEqual([]);
});

afterAll(async () => {
  await kernel.close();
  rmSync(folder, { recursive: true });
});

const outputsOf = async (cell: string) => (await kernel.execute(cell)).outputs;
const textsOf = async (cell: string) => (await outputsOf(cell)).map(outputText);

describe("output", () => {
  const numbers = Array.from({ length: 5000 }, (_, index) => String(index));

  it("delivers all of 5,000 printed lines, in few enough messages for a Jupyter server", async () => {
    let messages = 0;
    const { outputs } = await kernel.execute(
      "for (let i = 0; i < 5000; i++) console.log(String(i));",
      () => messages++,
    );
    expect(outputs).toEqual([{ output_type: "stream", name: "stdout", text: `${numbers.join("\n")}\n` }]);
    expect(messages).toBeLessThan(2500);
  });

  it("delivers all of 5,000 displays, which cannot be joined", async () => {
    expect(await textsOf("for (let i = 0; i < 5000; i++) shown({ text: String(i) });")).toEqual(numbers);
  });

  it("shows a last value as one bundle and nothing else", async () => {
    expect(await outputsOf("table")).toMatchObject([
      { output_type: "execute_result", data: { "text/plain": "two rows", "text/html": "<p>two rows</p>" } },
    ]);
  });

  it("shows a nested value as its text, and a plain one as Node prints it", async () => {
    expect(await textsOf("[table, 1]")).toEqual(["[ two rows, 1 ]"]);
    expect(await textsOf('"100% %s"')).toEqual(["100% %s"]);
    expect(await textsOf("undefined")).toEqual([]);
  });

  it("shows each of a cell's charts once, and again in a later cell", async () => {
    expect(await textsOf('await chart("a"); const second = await chart("b"); second')).toEqual(["a", "b"]);
    expect((await outputsOf("second"))[0]).toHaveProperty("data", {
      "application/vnd.vegalite.v5+json": { mark: "bar" },
      "image/svg+xml": "<svg/>",
      "text/plain": "b",
    });
  });

  it("waits for a promise at the end of a cell", async () => {
    expect(await textsOf('pause(5).then(() => chart("late"))')).toEqual(["late"]);
  });

  it("keeps printed and shown output in order", async () => {
    expect(await textsOf('console.log("a"); show(table, 7); console.error("b")')).toEqual(["a", "two rows", "7", "b"]);
  });

  it("serves tslab's own display too", async () => {
    const [output] = await outputsOf('import { display } from "tslab"; display.html("<b>x</b>")');
    expect(output).toHaveProperty("data", { "text/html": "<b>x</b>" });
  });

  it("draws a progress bar for slow work, and leaves nothing of it even if it is never closed", async () => {
    const drawn: unknown[] = [];
    const { outputs } = await kernel.execute(
      'const bar = progressBar("Sweep"); await pause(520); bar.update(1, 4);',
      (type, content) => type === "display_data" && drawn.push(content.data),
    );
    expect(drawn).toMatchObject([{ "text/plain": "Sweep [#####...............] 1 of 4" }]);
    expect(outputs).toEqual([]);
  });
});

describe("cells", () => {
  it("are counted, whether or not they fail", async () => {
    const { count } = await kernel.execute("throw 1");
    expect((await kernel.execute("2")).outputs).toMatchObject([{ execution_count: count + 1 }]);
  });

  it("check the library's types", async () => {
    expect(await textsOf('import type { View } from "tacky-lab";\nconst view: View = { text: 1 };')).toEqual([
      "CompileError: line 2, column 22: Type 'number' is not assignable to type 'string'.",
    ]);
  });

  it("can keep any part of a result in a variable", async () => {
    // The compiler has to name each variable's type, which it cannot for an interface that its module keeps private.
    const cell = `import { coverage, testPrograms } from "tacky-lab";
      const [firstPoint] = (await coverage(testPrograms(), {}, { lines: false })).points; firstPoint.group`;
    expect((await textsOf(cell)).at(-1)).toContain("instructions");
  });

  it("can name an earlier cell's variable in a shorthand property", async () => {
    expect(await textsOf("({ kept })")).toEqual(["{ kept: 42 }"]);
    expect(await textsOf("({ kept, other: nothing })")).toEqual([
      "CompileError: line 1, column 17: Cannot find name 'nothing'.",
    ]);
  });

  it("complete names", async () => {
    expect(await kernel.request("complete_request", { code: "InputE", cursor_pos: 6 })).toHaveProperty("matches", [
      "InputError",
    ]);
  });

  it("see the extra environment", async () => {
    expect(await textsOf("process.env.GREETING")).toEqual(["hello"]);
  });

  it("show a user's mistake without a stack trace", async () => {
    expect(await outputsOf('throw new InputError("No such knob.")')).toEqual([
      { output_type: "error", ename: "InputError", evalue: "No such knob.", traceback: ["InputError: No such knob."] },
    ]);
  });

  it("show any other error with the calls that led to it", async () => {
    expect(await textsOf('function inner() { throw new RangeError("far"); }\nawait 0; inner();')).toEqual([
      "RangeError: far\n    at inner (in a cell)",
    ]);
  });

  it("are dropped when they wait behind one that fails", async () => {
    const replies = await Promise.all(["throw 1", "2"].map((code) => kernel.request("execute_request", { code })));
    expect(replies.map(({ status }) => status)).toEqual(["error", "aborted"]);
    expect(await textsOf("3")).toEqual(["3"]);
  });
});

describe("an interrupt keeps the kernel's state and stops", () => {
  it.each([
    ["a cell's own loop", "spin()"],
    ["a run before the first await", "interruptible(spin)"],
    ["a run after an await", "await pause(1); interruptible(spin)"],
    ["an endless series of short runs", 'await pause(1); console.log("started"); for (;;) interruptible(() => 1);'],
    ["a wait that never ends", 'console.log("started"); await new Promise(() => {})'],
    [
      "a run inside asynchronous work",
      "await interruptibleAsync(async () => { await pause(1); interruptible(spin); })",
    ],
    ["a loop in a cell that listens for SIGINT", 'process.on("SIGINT", () => {}); interruptible(() => 1); spin()'],
  ])("%s", async (_, cell) => {
    const { outputs } = await kernel.execute(cell, (type) => type === "stream" && kernel.interrupt());
    expect(outputs.map(outputText)).toEqual(["started", "Interrupted: Stopped by an interrupt."]);
    expect(await textsOf("await pause(1); interruptible(() => kept)")).toEqual(["42"]);
  });

  it.each([
    ["waits for it", 'await pause(1); console.log("started"); await work'],
    ["has not reached its first await", "spin()"],
  ])("asynchronous work, through its signal, when the cell %s", async (when, rest) => {
    await kernel.execute(
      `const work = interruptibleAsync((signal: AbortSignal) => new Promise((resolve) => {
        signal.addEventListener("abort", () => resolve((process.env.TIDIED = "${when}")));
      }));
      work.catch(() => {});
      ${rest}`,
      (type) => type === "stream" && kernel.interrupt(),
    );
    expect(await textsOf("process.env.TIDIED")).toEqual([when]);
  });
});
