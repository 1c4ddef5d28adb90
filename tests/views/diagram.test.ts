import { describe, expect, it } from "vitest";
import { pipelineDiagram, toKanata } from "../../kernel-lib/api/charts.js";
import { assemble, fromVmem, toVmem } from "../../kernel-lib/api/programs.js";
import { run } from "../../kernel-lib/api/runs.js";
import { chain, endless, load, parsed, sum } from "./support.js";

const LETTERS = { fetch: "F", read: "R", execute: "X", execute2: "Y", write: "W" };

/** A character for each cycle: the stage, in lower case if the word is held, or * for a lost cycle. */
function sketch({ from, words }) {
  const letter = ({ stage, held, stall }) => (stall ? "*" : held ? LETTERS[stage].toLowerCase() : LETTERS[stage]);
  return words.map(({ steps }) => " ".repeat(steps[0].cycle - from) + steps.map(letter).join(""));
}

describe("a pipeline diagram", () => {
  it("shows a load-use stall, and the forward that ends it", () => {
    const diagram = pipelineDiagram(run(load));
    expect(sketch(diagram)).toEqual(["FRXYW", " F*RXYW", "  fFRXYW"]);
    expect(diagram.words[1]).toMatchObject({
      slots: ["add $2", "nop"],
      forwards: [{ cycle: 5, register: 2, writer: 0 }],
    });
    expect(parsed(diagram.svg).texts).toContain("load-use: waits for $2 from line 1");
    expect(diagram.text).toMatch(/add \$2, nop +gets \$2 +F +LU +R +X +X2 +W/);
  });

  it("shows the words behind a taken jump as squashed, and names the jump's target", () => {
    const diagram = pipelineDiagram(run(sum, { stages: 4 }), { label: "loop", cycles: 6 });
    const words = diagram.words.filter(({ id }) => id >= 4);
    expect(sketch({ ...diagram, words })).toEqual(["FRXW", " FRXW", "  FR*", "   F*", "    FR", "     F"]);
    expect(words.map(({ fate }) => fate).slice(1, 5)).toEqual(["completed", "squashed", "squashed", "in flight"]);
    expect(words[1].slots).toEqual(["jnz8 $0, loop"]);
  });

  it("forwards once to a jump that is resolved in Read", () => {
    const { words } = pipelineDiagram(run(assemble("ci8 $2, 0\njnz8 $2, 0\nsys 0"), { branchStage: "read" }));
    expect(words[1].forwards).toEqual([{ cycle: 4, register: 2, writer: 0 }]);
  });

  it("folds the iterative divider's freeze into one column", () => {
    const diagram = pipelineDiagram(run(assemble("div $2\nsys 0"), { divider: "iterative" }), { cycles: 30 });
    expect(parsed(diagram.svg).texts).toEqual(expect.arrayContaining(["3–18", "DV ×16", "divider: 16 cycles"]));
  });

  it("puts a miss on the word that missed, folded, and does not stretch a bubble that falls in it", () => {
    const source = "li $2\njp8 end\nadd $2\nend: sys 0";
    const { words, svg } = pipelineDiagram(run(assemble(source), { dataCacheWords: 8, memoryDelay: 6 }));
    expect(sketch({ from: 1, words }).slice(0, 3)).toEqual(["FRX******YW", " FRxxxxxxXYW", "  F*"]);
    expect(parsed(svg).texts).toEqual(expect.arrayContaining(["4–9", "DM ×6", "data miss: 6 cycles"]));
    expect(parsed(svg).texts).not.toContain("TJ ×6");
  });

  it("finds an arrival deep in a run, and does not count a fetch on a wrong path", () => {
    // A trip is two words and a bubble.
    const { from, text } = pipelineDiagram(run(endless, {}, { maxCycles: 2e6 }), { label: "top", arrival: 600_001 });
    expect([from, text.includes("Cycle 1,800,000 +")]).toEqual([1_800_001, true]);
    // The sys is fetched behind the jump in every trip, and for good in cycle 43 of 47.
    expect(pipelineDiagram(run(sum), { address: 6 }).from).toBe(43);
  });

  it("says how a run ended or went wrong", () => {
    expect(pipelineDiagram(run(assemble("add $2"))).text).toMatch(/Ran off the program.*\(not loaded\)/s);
    expect(pipelineDiagram(run(load, {}, { maxCycles: 4 })).text).toContain("totals leave out 1 stall cycle");
    const stale = run(assemble("ci8 $0, 1\nadd $0\nsys 0"), { forwarding: false, interlocks: false });
    expect(pipelineDiagram(stale).text).toContain("The results go wrong in cycle 6.");
  });

  it.each([
    [{ from: 48 }, "The run has 47 cycles, so there is no cycle 48."],
    [{ from: 0 }, "from must be a whole number of at least 1, not 0."],
    [{ from: "loop" }, 'write { label: "loop" }'],
    [{ from: 5, to: 4 }, "before it starts"],
    [{ to: 4, cycles: 4 }, "one end"],
    [{ from: 1, label: "loop" }, "one start"],
    [{ arrival: 2 }, "arrival needs a label"],
    [{ label: "lop" }, 'Did you mean "loop"?'],
    [{ label: "loop", arrival: 11 }, 'arrives at "loop" 10 times, not 11'],
    [{ address: 99 }, "never arrives at 0x0063"],
    [{ start: 1 }, 'no option "start"'],
  ])("refuses the window %j", (window, message) => {
    expect(() => pipelineDiagram(run(sum), window)).toThrow(message);
  });

  it("refuses a label of data or of VMEM, and a window too wide to read", () => {
    const withData = run(assemble("sys 0\n.data\nxs: .word 1"));
    expect(() => pipelineDiagram(withData, { label: "xs" })).toThrow("No instruction has the label");
    expect(() => pipelineDiagram(run(fromVmem(toVmem(sum))), { label: "loop" })).toThrow("Give an address");
    expect(() => pipelineDiagram(run(endless, {}, { maxCycles: 999 }), { to: 999 })).toThrow("up to 256 cycles");
  });
});

describe("a Kanata log", () => {
  it("has each word's stages, stalls, forwards and end", () => {
    const commands = toKanata(run(load)).replaceAll("\t", " ").split("\n");
    const timed = commands.filter((command) => /^(C|[SEWR] 1) /.test(command)).join("|");
    expect(timed).toBe(
      "C 1|S 1 0 F|C 1|S 1 0 R|S 1 1 stl|C 1|E 1 1 stl|C 1|S 1 0 X|W 1 0 0|C 1|S 1 0 E2|C 1|S 1 0 W|C 1|R 1 1 0|C 1",
    );
    expect(commands).toContain("L 1 0 0001: add $2, nop");
  });

  it("has an X in the name of the first Execute stage alone, where Konata joins its arrows", () => {
    const names = toKanata(run(chain, { stages: 6 })).match(/(?<=^S\t0\t0\t).*/gm);
    expect(names).toEqual(["F", "R", "X", "E2", "E3", "W"]);
  });

  it("marks squashed words, and asks for a window of a long run", () => {
    // Nine taken jumps squash two words each.
    expect(toKanata(run(sum)).match(/^R\t\d+\t\d+\t1$/gm)).toHaveLength(18);
    expect(toKanata(run(chain))).not.toMatch(/^R\t\d+\t\d+\t1$/m);
    expect(() => toKanata(run(endless, {}, { maxCycles: 200_000 }))).toThrow("Choose a window");
  });
});
