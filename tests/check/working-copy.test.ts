import { join } from "node:path";
import { expect, it } from "vitest";
import { adapt } from "../../kernel-lib/check/verilog/adapt.js";
import { Sources } from "../../kernel-lib/check/verilog/sources.js";
import { checkChart, checkCore } from "../../kernel-lib/index.js";
import { scratchFolder } from "../support/cli.js";

const NEVER = "if (1) ; else ";

function adapted(text: string, others: string[] = []) {
  const shapes = (paths: string[]) => paths.map((path) => ({ path, width: 16 }));
  const sources = new Sources([{ path: "core.v" }], new Map(Object.entries({ "core.v": text, "rom.hex": "1 2" })));
  const copy = adapt(sources.expansion.text, sources, shapes(["fetch.text", "data"]), shapes(others));
  return { text: copy.text.trimEnd(), tables: copy.tables, unfilled: [...copy.unfilled] };
}

it.each([
  ["$readmemh0(text);", `${NEVER};`],
  ['$readmemh("a,b).vmem", fetch.text, 0, 9);', `${NEVER};`],
  ["$readmemh1(\ndata\n); x = 1;", `${NEVER}\n\n; x = 1;`],
  ["`define TEXT text\n$readmemh1(`TEXT);", `${NEVER};`],
  ["$dumpfile; $dumpvars(0, f(x));", `${NEVER}; ${NEVER};`],
  ['$display("$finish"); // $finish', `${NEVER}$display("$finish");`],
  ["if (x) $finish(0); else y = $signed(z);", "if (x) tacky_check.finished = 1'b1; else y = $signed(z);"],
])("adapts %j, and keeps its lines", (before, after) => {
  expect(adapted(before).text).toBe(after);
});

it("drops only the loops that fill a memory of ours with a constant", () => {
  const isDropped = (body: string, others?: string[]) =>
    adapted(`for (i = 0; i < (9); i = i + 1) ${body}`, others).text.startsWith(NEVER);
  const fillings = ["data[i] = 0;", "begin text[i] <= 16'h0809; data[i] <= {16{1'b0}}; end"];
  const others = ["data[i] <= next;", "valid[i] = 0;", "begin data[i] = 0; valid[i] = 0; end", "if (we) data[i] = 0;"];
  expect([...fillings, ...others].filter((body) => isDropped(body))).toEqual(fillings);
  expect(isDropped("data[i] = 0;", ["predictor.data"])).toBe(false);
});

it("reads a core's own table from its file, or says that it is missing", () => {
  const { text, tables, unfilled } = adapted('$readmemh("rom.hex", rom); $readmemh("lost.hex", other);');
  expect(text).toBe(`$readmemh("memory-0.vmem", rom); ${NEVER};`);
  expect(tables.get("memory-0.vmem")?.text).toBe("1 2");
  expect(unfilled).toEqual(["other"]);
});

it("compiles macros first, and an included module once", () => {
  const folder = scratchFolder({
    "alu.v": "module alu; wire `WORD x; endmodule",
    "part.v": "module part; endmodule",
    "top.v": Buffer.from('\ufeff`define WORD [15:0]\r\n`include "part.v"\r\nmodule top; endmodule', "utf16le"),
  });
  const { roots, expansion } = new Sources(["alu.v", "part.v", "top.v"].map((name) => ({ path: join(folder, name) })));
  expect(roots.map(({ path }) => path)).toEqual([join(folder, "top.v"), join(folder, "alu.v")]);
  expect(expansion.text).toBe("module part; endmodule\nmodule top; endmodule\nmodule alu; wire [15:0] x; endmodule\n");
});

it.each<[unknown, object, string]>([
  [[], {}, "at least one Verilog file"],
  ["absent.v", {}, "Cannot read absent.v: there is no such file."],
  ["module m;\nendmodule", {}, "under a file's name"],
  [{ "core.v": 5 }, {}, "the text of core.v"],
  ["core.v", { skipp: "float" }, 'no option "skipp"'],
  ["core.v", { random: -1 }, "random"],
  ["core.v", { intDivide: "floor" }, '"unsigned" or "signed"'],
  ["core.v", { encoding: "corse" }, 'Did you mean "course"?'],
])("refuses %j with %j", async (files, options, message) => {
  await expect(checkCore(files as string, options)).rejects.toThrow(message);
});

it("charts only a report that has cycles", async () => {
  await expect(checkChart(Promise.resolve() as never)).rejects.toThrow("put await before it");
  await expect(checkChart({ passed: false, speed: null } as never)).rejects.toThrow("did not pass");
});
