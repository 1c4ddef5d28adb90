import { readFileSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { player } from "../../kernel-lib/api/player.js";
import { assemble, fromVmem, toVmem } from "../../kernel-lib/api/programs.js";
import { run } from "../../kernel-lib/api/runs.js";
import { compileProgram } from "../../kernel-lib/compiler/compile.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { definitionOf } from "../../kernel-lib/encoding/definition.js";
import { runJson } from "../../kernel-lib/experiment/json.js";
import { resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { definePredictor } from "../../kernel-lib/pipeline/predictor.js";
import { resultOf } from "../../kernel-lib/pipeline/simulate.js";
import { linkOf, sessionIn } from "../../kernel-lib/player/link.js";
import { timelinesOf } from "../../kernel-lib/player/open.js";
import { linkInFrame, linkTo } from "../../kernel-lib/player/page.js";
import { sessionOf } from "../../kernel-lib/player/session.js";
import { sessionFor } from "../../kernel-lib/player/session-for.js";
import { scratchFolder, tacky } from "../support/cli.js";
import { sum } from "../views/support.js";

const lastTarget = definePredictor({
  name: "last target",
  create() {
    const targets = new Map();
    return { guess: (address) => targets.get(address), learn: (address, target) => targets.set(address, target) };
  },
});

function ownEncoding() {
  const { wide, ...rest } = definitionOf(resolveEncoding("course"));
  return resolveEncoding({ ...rest, name: "swapped", wide: { ...wide, jz8: wide.jnz8, jnz8: wide.jz8 } });
}

describe("a link", () => {
  const doubling = assemble("li $0\nadd $0\nsys 0\n.data\nx: .word 1");
  const inC = () => compileProgram("int main() { return 6 * 7; }", resolveDesign({ stages: 6 }), { level: 0 });

  it.each([
    ["caches", () => run(sum, { stages: 6, textCacheWords: 8, ways: 2, memoryDelay: 9, encoding: "short" })],
    ["input data", () => run(doubling, {}, { data: { x: 21 } })],
    ["a user's predictor", () => run(sum, { prediction: lastTarget })],
    ["a user's encoding", () => run(sum, { encoding: ownEncoding() })],
    ["words without a source", () => run(fromVmem(toVmem(sum)))],
    ["C", () => run(inC(), { stages: 6 })],
  ])("brings back a run with %s", (_, makeRun) => {
    const original = makeRun();
    const [timeline] = timelinesOf(sessionIn(linkTo(sessionFor(original.program, [original.design]))));
    timeline.exploreTo(Infinity);
    const { cycles, causes, registers, memory, design } = runJson(original);
    expect(runJson(resultOf(timeline.coreAt(cycles)))).toMatchObject({
      status: "halted",
      cycles,
      causes,
      registers,
      memory,
      design,
    });
  });

  it("is refused if any part is cut off or changed, and never gives another session", () => {
    const session = sessionOf({ source: "add $2 ; é ✓\nsys 0", cycle: 3, breakpoints: [2], watch: "$0" });
    const link = linkOf(session);
    expect(sessionIn(link)).toEqual(session);
    const places = Array.from({ length: Math.floor((link.length - 8) / 5) }, (_, index) => 4 + 5 * index);
    const changed = places.map((at) => link.slice(0, at) + (link[at] === "A" ? "B" : "A") + link.slice(at + 1));
    for (const damaged of [...places.map((at) => link.slice(0, at)), ...changed, "", "%zz", linkTo([1])])
      expect(() => sessionIn(damaged)).toThrow("This link is damaged");
    expect(() => sessionIn(linkTo({ source: "", sides: [{ knobs: { stages: 9 } }] }))).toThrow("stages");
  });
});

describe("the page", () => {
  it("is written by tacky play, in at most 1 MB, with the program and both designs in it", () => {
    const cwd = scratchFolder({ "a.s": "sys 0 ; </script><!--" });
    const { status } = tacky(["play", "a.s", "--stages", "4", "--beside", '{"stages":6}', "--out", "a.html"], { cwd });
    const page = readFileSync(join(cwd, "a.html"), "utf8");
    expect([status, page.split("</script").length]).toEqual([0, 3]);
    expect(Buffer.byteLength(page)).toBeLessThanOrEqual(1_000_000);
    expect(sessionIn(/"link":"([\w-]+)"/.exec(page)[1])).toMatchObject({
      source: "sys 0 ; </script><!--",
      sides: [{ knobs: { stages: 4 } }, { knobs: { stages: 6 } }],
    });
  });

  it("shows in a notebook as a sandboxed frame, with a still picture", () => {
    const { html, svg } = player(run(sum), { cycle: 9 });
    expect(html).toMatch(/<iframe [^>]*sandbox="allow-scripts" /);
    expect(svg).toContain("sum: cycle 9 of 47");
    expect(html).toContain(Buffer.from(svg).toString("base64"));
    expect(sessionIn(linkInFrame(html))).toMatchObject({ name: "sum", cycle: 9 });
    expect(() => player(run(sum), { cycle: 48 })).toThrow("no cycle 48");
  });
});
