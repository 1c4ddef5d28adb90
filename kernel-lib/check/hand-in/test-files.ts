// The programs that go with a core that is handed in, and their files.
import { assemble } from "../../assembler/assemble.js";
import { disassembleProgram } from "../../assembler/disassemble-program.js";
import { toVmem } from "../../assembler/vmem.js";
import { hex } from "../../common/format.js";
import { FLOAT_TAG, MEMORY_WORDS, type Tagged, WORD_MASK } from "../../isa/value.js";
import type { Habits } from "../bench/batch.js";
import { hazardTests } from "../programs/hazard-tests.js";
import { singleInstructions } from "../programs/instructions.js";
import { jumpTests } from "../programs/jump-tests.js";
import { listingFrom } from "../programs/listing.js";
import { randomTests } from "../programs/random-tests.js";
import { slotTests } from "../programs/slot-tests.js";
import type { TestCase } from "../programs/test-case.js";
import { workloadTests } from "../programs/workload-tests.js";
import type { CheckFailure } from "../report.js";
import type { Subject } from "../subject.js";
import { mayRunOn } from "../verdict.js";

const PER_STAGE = 3;

/** By name: the failures, a few of each stage, and then whatever it takes to run every instruction. */
export function chooseTests(subject: Subject, failures: readonly CheckFailure[]): Map<string, TestCase> {
  const { rules } = subject.setup;
  const shrunk = failures.map(({ source }, index) =>
    listingFrom(assemble(source, { name: `failure ${index + 1} of the check`, encoding: rules.encoding })),
  );
  const stages = {
    slots: slotTests(),
    hazards: hazardTests(),
    jumps: jumpTests(),
    random: randomTests(rules, 1, PER_STAGE),
  };
  const chosen = new Map([
    ...shrunk.flatMap((listing, index) =>
      failures[index].kind === "hangs"
        ? []
        : subject.testsOf([listing]).map((test) => [`failure-${index + 1}`, test] as const),
    ),
    ...Object.entries(stages).flatMap(([stage, listings]) =>
      spread(subject.testsOf(listings)).map((test, index) => [`${stage}-${index + 1}`, test] as const),
    ),
    ...subject.testsOf(workloadTests(rules)).map((test) => [test.program.name.split(" ")[0], test] as const),
  ]);
  const covered = new Set([...chosen.values()].flatMap(mnemonicsIn));
  for (const test of subject.testsOf(singleInstructions())) {
    const missing = mnemonicsIn(test).find((mnemonic) => !covered.has(mnemonic));
    if (missing === undefined) continue;
    chosen.set(`instruction-${missing}`, test);
    covered.add(missing);
  }
  return chosen;
}

/** testbench.v describes them. */
export function filesOf(name: string, test: TestCase, subject: Subject): Record<string, string> {
  const { habits } = subject.setup;
  const vmem = (words: Iterable<readonly [number, number]>): string =>
    toVmem(Array.from(words, ([address, bits]) => ({ address, bits })).sort((a, b) => a.address - b.address)) ||
    "@0000\n";
  const tail = [
    ...test.registers.map((value, index) => `${hex(rawBits(value, habits.tag), 5)} // $${index}`),
    `${hex(subject.cycleLimit(test))} // cycles at most`,
    `${hex(mayRunOn(test) ? 0 : habits.drain)} // cycles to wait after halt`,
  ];
  return {
    [`tests/${name}.s`]: `; ${test.program.name}\n${disassembleProgram(test.program)}`,
    [`tests/${name}.text.vmem`]: vmem(test.text),
    [`tests/${name}.data.vmem`]: vmem(test.program.data.map(({ address, bits }) => [address, bits])),
    [`tests/${name}.expect.vmem`]: `${vmem([...(test.unified ? test.text : []), ...test.memory])}@${hex(MEMORY_WORDS)}\n${tail.join("\n")}\n`,
  };
}

export function rawBits(value: Tagged, { bit, float }: Habits["tag"]): number {
  const tag = value & FLOAT_TAG ? float : 1 - float;
  return (tag << bit) | ((value & WORD_MASK) << (bit === 0 ? 1 : 0));
}

function spread(tests: readonly TestCase[]): TestCase[] {
  const picks = Array.from({ length: PER_STAGE }, (_, index) => Math.floor(((index + 0.5) * tests.length) / PER_STAGE));
  return tests.filter((_, index) => picks.includes(index));
}

function mnemonicsIn({ steps }: TestCase): string[] {
  return steps.flatMap(({ operations }) => operations.map(({ mnemonic }) => mnemonic));
}
