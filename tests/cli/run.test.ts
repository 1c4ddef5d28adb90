import { describe, expect, test } from "vitest";
import { scratchFolder, tacky } from "../support/cli.js";

const FILES = {
  "sum.s": "ci8 $0, 10\nci8 $2, 1\nloop: sub $2, add $0\njnz8 $0, loop\nsys 3\n",
  "spin.s": "jp8 0\n",
  "bad.s": "ad $2, add $9\n",
  "design.json": '\ufeff{"stages": 4,\r\n "forwarding": false}',
  "grid.json": '{"stages": [4, 5], "forwarding": [true, false]}',
  "text.vmem": "8a09 f000",
  "data.vmem": "@0 002a",
};
const inFolder = (...args: string[]) => tacky(args, { cwd: scratchFolder(FILES) });

describe("tacky run", () => {
  test("prints the agreed JSON, and only reports the program's exit code", () => {
    const { status, stdout, stderr } = inFolder("run", "sum.s", "--json");
    const json = JSON.parse(stdout);
    expect([status, stderr]).toEqual([0, ""]);
    expect(json).toMatchObject({
      status: "halted",
      exitCode: 3,
      cycles: 45,
      words: 23,
      instructions: 33,
      ipc: 33 / 45,
      warnings: [],
    });
    expect(json.stalls).toEqual({ data: 0, control: 18, structural: 0, memory: 0 });
    expect(json.registers).toEqual([0, 55, 1, 0, 0, 0, 0, 0].map((bits) => ({ type: "int", bits })));
  });

  test("takes a design from a file, and lets flags override it", () => {
    const { design } = JSON.parse(
      inFolder("run", "sum.s", "--design", "design.json", "--stages", "5", "--memory-ports", "1", "--json").stdout,
    );
    expect(design).toMatchObject({ stages: 5, forwarding: false, memoryPorts: 1, encoding: "course" });
  });

  test("runs VMEM images on the reference", () => {
    const json = JSON.parse(
      inFolder("run", "text.vmem", "--data", "data.vmem", "--model", "reference", "--json").stdout,
    );
    expect(json).toMatchObject({ cycles: 2, memory: { 0: 42 }, baselines: { singleCycle: 2, multiCycle: 7 } });
    expect(json.registers[2]).toEqual({ type: "float", bits: 42 });
  });

  test("exits with 1 from an endless loop, and still prints the JSON", () => {
    const { status, stdout, stderr } = inFolder("run", "spin.s", "--max-cycles", "1,000", "--json");
    expect([status, JSON.parse(stdout).cycles]).toEqual([1, 1000]);
    expect(stderr).toContain("after 1,000 cycles");
  });

  test.each([
    [["sum.s", "--stages", "7"], "stages: must be 5, 4 or 6, not 7."],
    [["sum.s", "--design", "{stages: 4}"], "not valid JSON"],
    [["sum.s", "--max-cycles", "lots"], "whole number"],
    [["missing.s"], "Cannot read missing.s: there is no such file."],
    [["bad.s"], "\nbad.s:1:1: error"],
    [["text.vmem", "--data", "./bad.s"], "\n./bad.s:1:4: error"],
  ])("exits with 2 and no stack trace for %j", (args, message) => {
    const { status, stdout, stderr } = inFolder("run", ...args);
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain(message);
    expect(stderr).not.toMatch(/^\s+at /m);
  });
});

describe("tacky sweep", () => {
  test("lists runs by program and then by design, without the machine's state", () => {
    const { status, stdout } = inFolder(
      "sweep",
      "sum.s",
      "spin.s",
      "--designs",
      "grid.json",
      "--max-cycles",
      "200",
      "--json",
    );
    const runs = JSON.parse(stdout);
    expect(status).toBe(1);
    expect(runs.map(({ status, design }) => [status, design.stages, design.forwarding]).slice(2, 5)).toEqual([
      ["halted", 5, true],
      ["halted", 5, false],
      ["limit", 4, true],
    ]);
    expect(runs[2]).toMatchObject({ program: "sum", cycles: 45 });
    expect(Object.keys(runs[2]).filter((key) => ["registers", "memory", "warnings"].includes(key))).toEqual([]);
  });

  test("runs the workloads when no file is named", () => {
    const runs = JSON.parse(inFolder("sweep", "--designs", "{}", "--json").stdout);
    expect(runs.length).toBe(12);
    expect(runs[0]).toMatchObject({ program: "dot", status: "halted" });
  });

  test("keeps the good files' rows when one does not assemble", () => {
    const { status, stdout, stderr } = inFolder("sweep", "bad.s", "sum.s", "--designs", '[{"stages": 4}, {}]', "--csv");
    expect([status, stdout.trim().split("\n").length]).toEqual([2, 3]);
    expect(stderr).toContain("\nbad.s:1:1: error: Unknown mnemonic");
  });
});
