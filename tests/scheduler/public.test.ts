import { readFileSync } from "node:fs";
import { join } from "node:path";
import { assemble, readData, run, schedule, sideBySide, sweep, workload } from "tacky-lab";
import { describe, expect, test } from "vitest";
import { scratchFolder, tacky } from "../support/cli.js";

const SQUARES = `        li   $2            ; <first>
        add  $2
        ci   $3, 9
        nop, r2a $3
        sys  0
        .data
n:      .word 4
`;

describe("schedule", () => {
  test("gives a program that runs on new data, with the cycles that it claims", () => {
    const fast = schedule(workload("copy", { size: 40 }));
    const source = Array.from({ length: 40 }, (_, index) => index * 3);
    const result = run(fast, {}, { data: { source } });
    expect(readData(result, "target", { count: 40 })).toEqual(source);
    expect(fast.cycles).toEqual({ before: run(fast.original).cycles, after: result.cycles });
  });

  test.each([
    [{ keep: ["$9"] }, /keep.0: must be a register/],
    [{ keep: "rv" }, /keep: must be a list/],
    [{ budget: -1 }, /budget: must be a whole number/],
    [{ unroll: 4 }, /no option "unroll"/],
  ])("refuses %j", (options, message) => {
    expect(() => schedule(assemble(SQUARES), {}, options as never)).toThrow(message);
  });

  test("shows what moved, and what that gained", () => {
    const { text } = sideBySide(schedule(assemble(SQUARES)));
    // Six words and a stall for the load become four words, on five stages.
    expect(text).toContain("8 cycles instead of 11");
    expect(text).toMatch(/ci8 +\$3, 9 +1 +3 +moved/);
    expect(text).toMatch(/add +\$2, +r2a +\$3 +1 +2, 4 +packed/);
  });
});

describe("a sweep that schedules", () => {
  const designs = { forwarding: [true, false], interlocks: [true, false] };

  test("gives each design the program that schedule gives it", async () => {
    const program = workload("gcd", { size: 4 });
    const { runs } = await sweep(program, designs, { schedule: { budget: 10 } });
    expect(runs).toHaveLength(4);
    for (const { design, cycles, codeWords, diverged } of runs) {
      const own = schedule(program, design, { budget: 10 });
      expect([cycles, codeWords, diverged]).toEqual([run(own, design).cycles, own.text.length, false]);
    }
  });

  test("keeps the other rows when a program is refused", async () => {
    const { runs, failures, warnings } = await sweep(assemble("jp 2\nsys 0"), designs, { schedule: true });
    expect(runs.map(({ design }) => design.interlocks)).toEqual([true, true]);
    expect(failures.map(({ designs }) => designs?.length)).toEqual([2]);
    expect(warnings).toEqual([expect.stringContaining("program:1: The jump")]);
  });
});

describe("tacky schedule", () => {
  test("prints assembly for the design, or writes it", () => {
    const cwd = scratchFolder({ "a.s": SQUARES });
    const printed = tacky(["schedule", "a.s", "--no-interlocks", "--keep", "0"], { cwd });
    expect([printed.status, printed.stdout.match(/^ +[a-z]\w+/gm)?.map((each) => each.trim())]).toEqual([
      0,
      ["li", "nop", "add", "sys"],
    ]);
    expect(tacky(["schedule", "a.s", "--out", "b.s"], { cwd }).stdout).toBe("");
    expect(run(assemble(readFileSync(join(cwd, "b.s"), "utf8"))).cycles).toBe(8);
  });

  test("names the line that it refuses", () => {
    const cwd = scratchFolder({ "a.s": "li $2\njp 3\nsys 0" });
    const { status, stdout, stderr } = tacky(["schedule", "a.s", "--no-interlocks"], { cwd });
    expect([status, stdout]).toEqual([2, ""]);
    expect(stderr).toContain("a.s:2: The jump");
  });
});
