import { describe, expect, it } from "vitest";
import { assemble, type CheckOptions, checkCore, loadEncoding, runReference } from "../../kernel-lib/index.js";
import { checkView } from "../../kernel-lib/views/check.js";
import { type Edit, FAULTS, OPCODE_LAST, smallPipelined, smallUnified } from "../check/cores.js";
import { hasTool } from "../support/tools.js";

function check(core: "pipelined" | "unified", edits: Edit[], options: CheckOptions = {}) {
  const [files, encoding] =
    core === "pipelined" ? [smallPipelined(...edits), OPCODE_LAST] : [smallUnified(...edits), "course"];
  return checkCore(files, { encoding, timeoutSeconds: 500, ...options });
}

const TOGETHER = ["division is signed", "the interlock is tied to zero", "a sys behind a jump halts"];
const ALONE = Object.entries(FAULTS).filter(([name]) => !TOGETHER.includes(name));

describe.skipIf(!hasTool("iverilog"))("tacky check", () => {
  it.each(ALONE)("finds, shrinks and explains that %s", async (_, fault) => {
    const { passed, failures, encoding } = await check(fault.core, fault.edits, { maxFailures: 1 });
    const [{ words, source, expected, actual, kind, cause }] = failures;
    expect([passed, kind, cause?.kind]).toEqual([false, fault.kind ?? "wrong-state", fault.cause]);
    expect(words).toBeLessThanOrEqual(10);
    expect(cause?.message.includes("--skip slots")).toBe(fault.cause === "slots-in-order");
    expect(source).toMatch(fault.shows);
    // What is shown is a whole program, and means what the report says.
    const outcome = runReference(
      assemble(source, { encoding: loadEncoding(encoding === "course" ? encoding : OPCODE_LAST) }),
    );
    expect(outcome).toMatchObject({ status: "halted", ...expected });
    expect(outcome.warnings.filter((warning) => warning.kind !== "mixed-types")).toEqual([]);
    if (kind !== "never-halts") expect(actual).not.toEqual(expected);
  });

  it("reports three faults in one core once each", async () => {
    const report = await check(
      "pipelined",
      TOGETHER.flatMap((name) => FAULTS[name].edits),
      { maxFailures: 3 },
    );
    expect(report.failures.map(({ cause }) => cause?.kind)).toEqual(TOGETHER.map((name) => FAULTS[name].cause));
    for (const [index, name] of TOGETHER.entries()) expect(report.failures[index].source).toMatch(FAULTS[name].shows);
    expect(Math.max(...report.failures.map(({ words }) => words))).toBeLessThanOrEqual(10);
    const { text } = checkView(report);
    expect(text).toContain("FAIL: processor has 3 distinct failures");
    expect(text).toContain("and gets the old value");
    expect(text).toMatch(/sys 1 +; not executed/);
    // Without an interlock, the two words between Read and Write must be no-ops.
    expect(text).toContain("passes with 2 no-ops between them");
  });

  it("shrinks a fault that only a random program finds", async () => {
    const rare: Edit = ["{type, a ^ b}", "{type, a ^ b ^ (b[15:4] == 12'hfff)}"];
    const { failures } = await check("pipelined", [rare], { maxFailures: 1, skip: ["float", "jumps"] });
    expect(failures[0].foundBy).toMatch(/^random program/);
    expect(failures[0].source).toMatch(/xor/);
    expect(failures[0].words).toBeLessThanOrEqual(6);
  });

  it("blames the hazard when no-ops themselves rewrite the accumulators", async () => {
    const { edits } = FAULTS["the interlock is tied to zero"];
    const { failures, notes } = await check("pipelined", [...edits, ["&& n == slot", "&& 0"]], { maxFailures: 2 });
    expect(failures.map(({ cause }) => cause?.kind)).toEqual(["no-op-writes", "hazard"]);
    expect(notes.join()).toContain("repeating the last pre");
  });

  it.each<[string, Edit, string]>([
    ["never-halts", ["halt <= 1;", "halt <= 0;"], "halt was still low"],
    ["unknown-values", ["halt <= 0;", ""], "halt was unknown"],
    ["hangs", ["`OPnot: result = {type, ~b};", "`OPnot: forever result = 0;"], "stopped advancing"],
  ])("reports a core as %s", async (kind, edit, sentence) => {
    const report = await check("pipelined", [edit], { maxFailures: 1 });
    expect(report.failures[0].kind).toBe(kind);
    expect(report.failures[0].words).toBeLessThanOrEqual(2);
    expect(checkView(report).text).toContain(sentence);
  });
});
