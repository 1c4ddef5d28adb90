import { describe, expect, test } from "vitest";
import { ENCODING_NAMES } from "../../kernel-lib/encoding/built-in.js";
import { testProgram, testPrograms } from "../../kernel-lib/hardware/test-programs.js";
import type { DesignOptions } from "../../kernel-lib/pipeline/design.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { loadEncoding } from "../../kernel-lib/system/load.js";
import { expectAgreement, randomPrograms, vectorPrograms } from "../support/cosimulation.js";
import { hasTool } from "../support/tools.js";
import { timingVectors } from "../support/vectors.js";

const { designs, cases } = timingVectors;

/** A stride that shares no factor with 90, so that successive picks differ in every knob. */
const pick = (index: number) => designs[(index * 37) % designs.length];

describe.skipIf(!hasTool("iverilog"))("under Icarus, the Verilog matches the model", () => {
  const vectors = vectorPrograms();

  test.each(designs.map((design, index) => [design, index] as const))("on %j", async (design, index) => {
    const runs = await expectAgreement([...vectors, testProgram("corners"), ...randomPrograms(100 * index, 2)], design);
    expect(runs.slice(0, cases.length).map(({ cycles }) => cycles)).toEqual(
      cases.map(({ timing }) => timing[index][0]),
    );
  });

  test.each([
    ...ENCODING_NAMES.map((name) => loadEncoding(name)),
    ...["opcode-last", "long-opcodes"].map((name) => loadEncoding(packagePath(`tests/fixtures/aik/${name}.aik`))),
  ])("in the encoding $name", async (encoding) => {
    const runs = await expectAgreement([...testPrograms(), ...randomPrograms(1, 2)], { encoding });
    expect(runs.map(({ program }) => program.encoding.name)).toEqual(runs.map(() => encoding.name));
  });

  const options: DesignOptions[] = [
    { intDivide: "signed" },
    { rightShift: "arithmetic" },
    { intDivide: "signed", rightShift: "arithmetic", divider: "iterative" },
    ...Array<DesignOptions>(8).fill({ divider: "iterative" }),
    ...Array<DesignOptions>(8).fill({ interlocks: false }),
    ...([2, 2, 2, 4, 4, 16, 64, 256] as const).map((predictorEntries) => ({
      prediction: "bimodal" as const,
      predictorEntries,
    })),
    { prediction: "bimodal", divider: "iterative", encoding: "short" },
    { prediction: "bimodal", divider: "iterative", interlocks: false },
  ];

  test.each(options.map((option, index) => [{ ...pick(index), ...option }, index] as const))(
    "on %j",
    async (design, index) => {
      const programs = [testProgram("corners"), ...randomPrograms(10_000 + 100 * index, 4)];
      await expectAgreement(programs, design, { maxCycles: 1500 });
    },
  );
});
