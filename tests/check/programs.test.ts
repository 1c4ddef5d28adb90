import { describe, expect, it } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { disassembleProgram } from "../../kernel-lib/assembler/disassemble-program.js";
import { hazardsIn } from "../../kernel-lib/check/programs/hazards.js";
import { singleInstructions } from "../../kernel-lib/check/programs/instructions.js";
import { jumpTests } from "../../kernel-lib/check/programs/jump-tests.js";
import { type Listing, spaced } from "../../kernel-lib/check/programs/listing.js";
import { randomTests } from "../../kernel-lib/check/programs/random-tests.js";
import { program } from "../../kernel-lib/check/programs/shorthand.js";
import { checkSkips } from "../../kernel-lib/check/programs/skips.js";
import { slotTests } from "../../kernel-lib/check/programs/slot-tests.js";
import { type Rules, testCaseOf } from "../../kernel-lib/check/programs/test-case.js";
import { resolveEncoding } from "../../kernel-lib/encoding/built-in.js";
import { INSTRUCTIONS } from "../../kernel-lib/isa/instructions.js";
import { runOnReference } from "../../kernel-lib/machine/reference.js";

const RULES: Rules = {
  encoding: resolveEncoding("course"),
  skip: [],
  textWords: 65_536,
  dataWords: 65_536,
  unified: false,
  filler: "no-op",
  prefixIsReset: true,
  intDivide: "unsigned",
  rightShift: "logical",
};

const testOf = (source: string, rules: Partial<Rules> = {}) =>
  testCaseOf(program("test", source), { ...RULES, ...rules });
const testsOf = (listings: Listing[], rules: Rules) => listings.flatMap((listing) => testCaseOf(listing, rules) ?? []);

describe("a program is no fair test", () => {
  it.each<[string, string, Partial<Rules>?]>([
    ["if both slots write one register", "a2r $2, a2r $2"],
    ["if both slots store to one address", "st $2, st $3"],
    ["if both slots jump", "ci $2, t / jr $2, jr $2 / t:"],
    ["if it divides by zero", "div $2"],
    ["if it never ends", "t: jp t"],
    ["if it stores into its own text, in a unified memory", "ci $2, 9 / st $2", { unified: true }],
    ["if it reaches past a small memory", "ci $0, 256 / li $2", { dataWords: 256 }],
    ["if it needs a pre that the core does not reset", "ci8 $2, 1", { prefixIsReset: false }],
    ["if a skipped instruction lies on its wrong path", "jp t / cvt $2 / t:", { skip: ["float"] }],
    ["if it has a hazard, and those are skipped", "ci $2, 1 / add $2", { skip: ["hazards"] }],
    ["if one slot reads what the other writes, and that is skipped", "r2a $1, r2a $0", { skip: ["slots"] }],
  ])("%s", (_, source, rules) => {
    expect(testOf(`${source} / sys 0`, rules)).toBeUndefined();
    if (rules) expect(testOf(`${source} / sys 0`)).toBeDefined();
  });
});

it("keeps jumps on their labels when a program is padded past address 255", () => {
  const skipped = "ci8 $3, 1 / ".repeat(50);
  const test = testCaseOf(
    spaced(program("far", `ci $2, t / jr $2 / ${skipped} t: jp u / sys 1 / u: ci $4, 7 / sys 0`)),
    RULES,
  );
  expect(test?.registers.slice(2, 5)).toEqual([53 * 6, 0, 7]);
});

it("finds each hazard, with its distance", () => {
  const test = testOf("ci $2, 9 / nop / st $2, r2a $2 / nop, li $3 / pad / add $3 / sys 0");
  const found = hazardsIn(test as NonNullable<typeof test>).map(({ place, distance }) => `${place} ${distance}`);
  expect(found).toEqual(["pre 1", "$2 2", "$2 2", "$1 1", "data[0x0009] 1"]);
});

it("has a padded program for every instruction", () => {
  const tests = testsOf(singleInstructions(), { ...RULES, encoding: resolveEncoding("short") });
  const executed = tests.flatMap(({ steps }) =>
    steps.flatMap(({ operations }) => operations.map(({ mnemonic }) => mnemonic)),
  );
  expect(new Set(executed)).toEqual(new Set(Object.keys(INSTRUCTIONS)));
  expect(tests.flatMap(hazardsIn)).toEqual([]);
});

it("loses no test of slots or wrong paths to a small unified memory", () => {
  const listings = [...slotTests(), ...jumpTests()];
  const rules = { ...RULES, unified: true, textWords: 256, dataWords: 256, prefixIsReset: false };
  expect(listings.filter((listing) => !testCaseOf(listing, rules)).map(({ name }) => name)).toEqual([]);
});

describe("random programs", () => {
  it.each<Partial<Rules>>([{}, { unified: true }, { skip: ["hazards", "slots"] }])(
    "earn no warning under %j",
    (given) => {
      const rules = { ...RULES, ...given };
      const tests = testsOf(randomTests(rules, 1, 10), rules);
      expect(tests.length).toBeGreaterThanOrEqual(8);
      for (const test of tests) {
        const { status, warnings } = runOnReference(assemble(disassembleProgram(test.program)));
        // Mixed tags are defined, and tested on purpose.
        expect([status, warnings.filter(({ kind }) => kind !== "mixed-types")]).toEqual(["halted", []]);
      }
    },
  );

  it("never hold a float when floats are skipped", () => {
    const rules: Rules = { ...RULES, skip: ["float"] };
    const values = testsOf(randomTests(rules, 1, 10), rules).flatMap(({ steps }) =>
      steps.flatMap(({ registers }) => registers),
    );
    expect(values.length).toBeGreaterThan(1000);
    expect(values.filter((value) => value > 0xffff)).toEqual([]);
  });
});

it("says what cannot be skipped", () => {
  expect(checkSkips(["float", "div", "float"])).toEqual(["float", "div"]);
  expect(() => checkSkips("floats")).toThrow('Did you mean "float"?');
  expect(() => checkSkips("sys")).toThrow("every test program needs it");
});
