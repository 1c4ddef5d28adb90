import fc from "fast-check";
import { describe, expect, it } from "vitest";
import { annotate, compare, ipcTimeline, pipelineDiagram, toKanata } from "../../kernel-lib/api/charts.js";
import { fromVmem, toVmem } from "../../kernel-lib/api/programs.js";
import { run } from "../../kernel-lib/api/runs.js";
import { CAUSE_NAMES } from "../../kernel-lib/pipeline/causes.js";
import { CAUSE_CODES } from "../../kernel-lib/views/palette.js";
import { anyDesign, anyProgram, seeded } from "../support/arbitraries.js";
import { parsed } from "./support.js";

/** With and without source, ending in sys, off the program's end, or at a limit that falls anywhere. */
const anyRun = fc
  .tuple(anyProgram, anyDesign, fc.constantFrom("source", "source", "words", "cut"), fc.integer({ min: 1, max: 400 }))
  .map(([program, design, form, maxCycles]) => {
    if (form === "source") return run(program, design, { maxCycles });
    const text = form === "cut" ? program.text.slice(0, 30) : program.text;
    const words = fromVmem(toVmem({ ...program, text }), { data: toVmem(program, "data") });
    return run(words, { ...design, encoding: "course" }, { maxCycles });
  });

function tally(entries) {
  const totals = {};
  for (const [key, count] of entries) if (count !== 0) totals[key] = (totals[key] ?? 0) + count;
  return totals;
}

/** The whole run, in windows side by side, so that their seams are tested too. */
function diagramsOf(result, cycles) {
  const count = Math.ceil(result.cycles / cycles);
  return Array.from({ length: count }, (_, index) => pipelineDiagram(result, { from: 1 + index * cycles, cycles }));
}

const marksIn = ({ words }) => words.flatMap(({ steps }) => steps.flatMap(({ stall }) => stall ?? []));
const siteOf = ({ cause, address, register, writer }) => [cause, address, register, writer].join();

describe("the diagram, the listing and the totals", () => {
  it("agree on every stall: its cause, its word, and the register and writer that it waits for", () => {
    const seen = new Set();
    const agree = fc.property(anyRun, fc.integer({ min: 7, max: 50 }), (result, cycles) => {
      const diagrams = diagramsOf(result, cycles);
      const marks = diagrams.flatMap(marksIn).filter(({ counted }) => counted);
      const { lines } = annotate(result);
      const listed = lines.flatMap((line) => line.reasons.map(({ cause, cycles: lost }) => ({ line, cause, lost })));
      const placeOf = (address) => result.program.text.find((word) => word.address === address)?.line ?? address;

      expect(tally(marks.map((mark) => [siteOf(mark), 1]))).toEqual(
        tally(result.stallSites.map((site) => [siteOf(site), site.cycles])),
      );
      expect(tally(listed.map(({ line, cause, lost }) => [[line.line ?? line.address, cause], lost]))).toEqual(
        tally(marks.map(({ address, cause }) => [[placeOf(address), cause], 1])),
      );
      const totals = tally(Object.entries(result.causes));
      expect(tally(marks.map(({ cause }) => [cause, 1]))).toEqual(totals);
      expect(tally(lines.flatMap(({ causes }) => Object.entries(causes)))).toEqual(totals);
      expect(lines.reduce((sum, line) => sum + line.cycles, result.slots.fill / 2)).toBe(result.cycles);
      for (const key of [result.status, ...marks.map(({ cause }) => cause)]) seen.add(key);
    });
    fc.assert(agree, seeded(60));
    expect([...seen]).toEqual(expect.arrayContaining([...CAUSE_NAMES, "halted", "limit", "ran-off"]));
  });

  it("are drawn as their data says: a coloured box for each lost cycle", () => {
    const drawn = fc.property(anyRun, (result) => {
      const diagram = pipelineDiagram(result, { cycles: 60 });
      const codes = parsed(diagram.svg).texts.flatMap((text) => {
        const [, code, cycles = 1] = /^([A-Z]{2})(?: ×(\d+))?$/.exec(text) ?? [];
        return code ? [[code, Number(cycles)]] : [];
      });
      const marks = marksIn(diagram).map(({ cause }) => CAUSE_CODES[cause]);
      const inLegend = [...new Set(marks)];
      expect(tally(codes)).toEqual(tally([...marks, ...inLegend].map((code) => [code, 1])));
      expect(diagram.svg).not.toMatch(/NaN|undefined/);
    });
    fc.assert(drawn, seeded(20));
  });
});

it("a comparison's lines add up to its totals, also across encodings", () => {
  const addsUp = fc.property(anyProgram, anyDesign, anyDesign, (program, ...designs) => {
    const [a, b] = designs.map((design) => run(program, design, { maxCycles: 2000 }));
    const { lines, totals } = compare(a, b);
    expect(lines.reduce((sum, { change }) => sum + change, totals.fill.change)).toBe(b.cycles - a.cycles);
    for (const cause of CAUSE_NAMES)
      expect(lines.reduce((sum, { changes }) => sum + (changes[cause] ?? 0), 0)).toBe(
        b.causes[cause] - a.causes[cause],
      );
  });
  fc.assert(addsUp, seeded(30));
});

it("the timeline's steps add up to the run", async () => {
  const addsUp = fc.asyncProperty(anyRun, fc.integer({ min: 5, max: 50 }), async (result, step) => {
    const { values } = (await ipcTimeline(result, { step })).spec.data;
    const total = (field) => values.reduce((sum, value) => sum + (value[field] ?? 0), 0);
    expect(total("to") - total("from") + values.length).toBe(result.cycles);
    expect(total("instructions")).toBe(result.instructions);
    expect(CAUSE_NAMES.map(total)).toEqual(CAUSE_NAMES.map((cause) => result.causes[cause]));
  });
  await fc.assert(addsUp, seeded(3));
});

it("a Kanata log speaks only of words in flight, and retires those that the run completed", () => {
  const wellFormed = fc.property(anyRun, fc.nat(), (result, start) => {
    const from = start % 2 ? 1 : 1 + (start % result.cycles);
    const [header, first, ...commands] = toKanata(result, { from }).slice(0, -1).split("\n");
    expect([header, first]).toEqual(["Kanata\t0004", `C=\t${from}`]);
    const alive = new Set();
    let [introduced, retired] = [0, 0];
    const faults = commands.filter((command) => {
      const [kind, id, second, third] = command.split("\t");
      if (kind === "C") return !(Number(id) > 0);
      if (kind === "I") return !alive.add(id) || Number(id) !== introduced++;
      if (kind === "R") return !alive.delete(id) || (third === "0" && Number(second) !== retired++);
      return !(/^[LSEW]$/.test(kind) && alive.has(id) && (kind !== "W" || alive.has(second)));
    });
    expect(faults).toEqual([]);
    expect(retired).toBe(result.words - (from > 1 ? wordsBefore(result, from) : 0));
  });
  fc.assert(wellFormed, seeded(30));
});

function wordsBefore({ program, design }, cycle) {
  return run(program, design, { maxCycles: cycle - 1 }).words;
}
