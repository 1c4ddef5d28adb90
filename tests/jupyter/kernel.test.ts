import { describe, expect, it } from "vitest";
import { outputText } from "../../kernel-lib/jupyter/outputs.js";
import { sharedKernel } from "../support/kernel.js";
import { internal } from "../support/notebooks.js";

const { kernel, outputsOf, textsOf } = await sharedKernel(`
    import { assemble, run, show, InputError } from "tacky-lab";
    ${internal("showable, shown, progressBar, interruptible, interruptibleAsync", "jupyter/display.js")}
    const kept = 42;
    const p = assemble("sys 0");
    const table = showable({ rows: 2 }, () => ({ text: "two rows", html: "<p>two rows</p>" }));
    const chart = async (text: string) => shown({ text, svg: "<svg/>", spec: { mark: "bar" } });
    const pause = (ms: number) => new Promise((resolve) => setTimeout(resolve, ms));
    const spin = () => { console.log("started"); for (;;); };`);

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
      "text/markdown": expect.stringMatching(/^<img .*<svg\/>'>$/),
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

describe("the protocol", () => {
  /** `|` marks the cursor. */
  const at = (marked: string) => ({ code: marked.replace("|", ""), cursor_pos: [...marked].indexOf("|") });
  const completions = async (marked: string) => {
    const { code } = at(marked);
    const reply = await kernel.request("complete_request", at(marked));
    const [before, after] = [[...code].slice(0, Number(reply.cursor_start)), [...code].slice(Number(reply.cursor_end))];
    return (reply.matches as string[]).map((match) => before.join("") + match + after.join(""));
  };

  it("is busy for as long as any of three cells runs", async () => {
    const seen: unknown[] = [];
    const note = (type: string, content) =>
      type !== "execute_input" && seen.push(content.execution_state ?? content.text);
    const cells = [1, 2, 3].map((n) => ({ code: `await pause(20); console.log("${n}")` }));
    await Promise.all(cells.map((cell) => kernel.request("execute_request", cell, note)));
    expect(seen).toEqual([1, 2, 3].flatMap((n) => ["busy", `${n}\n`, "idle"]));
  });

  it.each(["run(p, |)", "run(p, |", "run(p, { stages: 4, |})", "ru|n", "[run(assemble(''), |)]"])(
    "gives the signature and help of run at %s",
    async (marked) => {
      const { data } = await kernel.request("inspect_request", at(marked));
      expect(data?.["text/plain"]).toMatch(/run\(program: Program, design\?.*\n\n[A-Z]\w+ /s);
    },
  );

  it.each([
    ['run(p, { prediction: "not-|', 'run(p, { prediction: "not-taken'],
    ['run(p, { prediction: "not-|" })', 'run(p, { prediction: "not-taken" })'],
    ['run(p, { prediction: "not|-t" })', 'run(p, { prediction: "not-taken" })'],
    ['"😀😀"; InputE|; 1', '"😀😀"; InputError; 1'],
    ['"😀"; run(p, { forwar| })', '"😀"; run(p, { forwarding })'],
    ["p.encodi|", "p.encoding"],
  ])("completes %s", async (marked, completed) => {
    expect((await completions(marked))[0]).toBe(completed);
  });

  it("has an empty history and closes a comm, without a word to any cell", async () => {
    const execution = await kernel.execute("1;;");
    const published: unknown[] = [];
    expect(await kernel.request("history_request", { hist_access_type: "tail" })).toEqual({
      status: "ok",
      history: [],
    });
    await kernel.request("comm_open", { comm_id: "c", target_name: "widgets" }, (...message) =>
      published.push(message),
    );
    await kernel.request("no_such_message", {});
    expect(published).toContainEqual(["comm_close", { comm_id: "c", data: {} }]);
    expect(execution.outputs.map(outputText)).toEqual(["1"]);
  });

  it("does not count a cell that is kept out of the history", async () => {
    const { count } = await kernel.execute("1");
    const reply = await kernel.request("execute_request", { code: "2", store_history: false });
    expect([reply.execution_count, (await kernel.execute("3")).count]).toEqual([count, count + 1]);
  });

  it("answers an interrupt while nothing runs, and the next cell is not stopped", async () => {
    expect(await kernel.interrupt()).toEqual({ status: "ok" });
    expect(await textsOf("await pause(5); kept")).toEqual(["42"]);
  });

  it("gives a drawing an img, which JupyterLab shows in a notebook that it does not trust", async () => {
    const svg = `<svg><text fill='#123'>100% &amp; é\n</text></svg>`;
    const [{ data }] = await outputsOf(`shown(${JSON.stringify({ text: "<a>", svg })})`);
    const [, alt, address] = /^<img .*alt="(.*)" src='([^'&]*)'>$/.exec(data["text/html"]) ?? [];
    expect([alt, await (await fetch(address)).text(), data["image/svg+xml"]]).toEqual(["&lt;a&gt;", svg, svg]);
  });
});

describe("an interrupt keeps the kernel's state and stops", () => {
  it.each([
    ["a cell's own loop", "spin()"],
    ["a cell's own loop after an await", "await pause(1); spin()"],
    ["a loop that catches errors", 'console.log("started"); for (;;) try { interruptible(() => 1); } catch {}'],
    ["a loop in a timer", "setTimeout(spin); await new Promise(() => {})"],
    ["a loop of awaits", 'console.log("started"); for (;;) await 0;'],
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
