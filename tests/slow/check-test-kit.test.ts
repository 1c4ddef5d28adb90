import { spawnSync } from "node:child_process";
import { appendFileSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { checkPlanOf, expectFiles } from "../../kernel-lib/api/check-options.js";
import { testKitFor } from "../../kernel-lib/check/hand-in/test-kit.js";
import { checkCore } from "../../kernel-lib/index.js";
import { writeWhole } from "../../kernel-lib/system/files.js";
import { corePath, type Edit, smallSingleCycle } from "../check/cores.js";
import { scratchFolder } from "../support/cli.js";
import { hasTool } from "../support/tools.js";

const OPTIONS = { skip: ["float", "jumps"], timeoutSeconds: 500, maxFailures: 1 } as const;
const NAME = "it's #1 $core.v";

const unpacked = (edits: Edit[], withFailures = false) => kitOf(smallSingleCycle(...edits)["core.v"], withFailures);

async function kitOf(verilog: string, withFailures = false) {
  const files = { [NAME]: verilog };
  const failures = withFailures ? (await checkCore(files, OPTIONS)).failures : [];
  const kit = await testKitFor(expectFiles(files), checkPlanOf(OPTIONS), failures);
  const cwd = scratchFolder();
  for (const [name, content] of Object.entries(kit.files)) writeWhole(join(cwd, name), content);
  for (const { name, content } of kit.ownFiles) writeWhole(join(cwd, name), content);
  return { kit, core: join(cwd, NAME), make: () => spawnSync("make", { cwd, encoding: "utf8" }) };
}

describe.skipIf(!hasTool("iverilog") || !hasTool("make"))("the test kit of a user's core", () => {
  it("runs the files as they are, and fails where the check did", async () => {
    const { kit, make } = await unpacked([["a ^ b", "a | b"]], true);
    expect([kit.obstacles, kit.tests[0]]).toEqual([[], { name: "failure-1", passes: false }]);
    expect(make()).toMatchObject({
      status: 2,
      stdout: expect.stringMatching(/failure-1: FAILED\n\$\d is \w+, and should be/),
    });
  });

  it("mends the web simulator's tasks each time, so that it tests the files as they then are", async () => {
    const { kit, core, make } = await unpacked([
      ["integer s;", "integer s; always @(posedge reset) begin readmemh1(code); $readmemh2(ram); end"],
      ["default: halt <= 1;", "default: begin halt <= 1; $finish; end"],
    ]);
    expect(kit.obstacles.join()).toContain("readmemh1");
    expect(make()).toMatchObject({
      status: 0,
      stdout: expect.stringContaining(`Passed all ${kit.tests.length} tests.`),
    });
    writeFileSync(core, readFileSync(core, "utf8").replace("ram[b] <= a;", "begin ram[b] <= a; ram[999] <= 1; end"));
    expect(make()).toMatchObject({
      status: 2,
      stdout: expect.stringContaining("data[03e7] is 0001, and should be 0000"),
    });
  });

  it("runs the check's copy where that is not enough, but only while the files are the same", async () => {
    const { core, make } = await unpacked([["integer s;", "integer s; initial $readmemh1(\ncode);"]]);
    expect(make().status).toBe(0);
    appendFileSync(core, "\n");
    expect(make()).toMatchObject({ status: 2, stdout: expect.stringContaining("has changed") });
  });

  it("runs the check's copy of a core that waits on a whole memory, and says how to avoid that", async () => {
    const { kit, make } = await kitOf(readFileSync(corePath("habits/combinational-fetch.v"), "utf8"));
    expect(kit.obstacles).toEqual([expect.stringMatching(/every word of code.*An assign does not/)]);
    expect(make()).toMatchObject({ status: 0, stdout: expect.stringContaining("Passed all") });
  });
});
