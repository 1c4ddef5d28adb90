import { inEncoding } from "../assembler/assemble.js";
import type { LoadedWord, Program } from "../assembler/program.js";
import { toVmem } from "../assembler/vmem.js";
import { hex } from "../common/format.js";
import { RECIPROCAL_TABLE } from "../isa/float.js";
import { type Design, hasEffect, recordOf } from "../pipeline/design.js";
import { describeKnob, KNOB_NAMES } from "../pipeline/knobs.js";
import { ITERATIVE_DIVIDE_CYCLES } from "../pipeline/timing.js";
import { decoderInsertions, inRows } from "./decoder.js";
import { expectationOf, expectationStatements, expectationVmem } from "./expectation.js";
import { sectionsOf } from "./sections.js";
import { fillTemplate } from "./template.js";

/** In the order of reading: from the top module down, and along the pipeline. */
const CORE_FILES = [
  "definitions.v",
  "processor.v",
  "core.v",
  "fetch_unit.v",
  "decode_unit.v",
  "decoder.v",
  "register_file.v",
  "hazard_unit.v",
  "jump_unit.v",
  "jump_resolver.v",
  "target_buffer.v",
  "lane.v",
  "forwarding_unit.v",
  "alu.v",
  "float_units.v",
  "divider.v",
  "halt_unit.v",
  "port_arbiter.v",
  "memories.v",
];

/** The text of tacky.v. */
export function emitCore(design: Design): string {
  const sections = sectionsOf(design);
  const insertions = {
    ...decoderInsertions(design.encoding),
    design: header(design),
    reciprocals: reciprocals(),
    entries: [`localparam ENTRIES = ${design.predictorEntries};`],
    divideCycles: [`localparam [4:0] INTEGER_CYCLES = 5'd${ITERATIVE_DIVIDE_CYCLES};`],
  };
  const parts = CORE_FILES.map((file) => fillTemplate(file, sections, insertions)).filter((part) => part !== "");
  return `${parts.join("\n\n")}\n\n\`default_nettype wire\n`;
}

/** By file name: all that `iverilog *.v && vvp a.out` needs to run a program and check it. */
export function verilogFiles(program: Program, design: Design): Record<string, string> {
  const encoded = inEncoding(program, design.encoding);
  const expected = expectationStatements(expectationOf(encoded, design));
  return {
    "tacky.v": emitCore(design),
    "testbench.v": `${fillTemplate("testbench.v", {}, { expected })}\n`,
    "text.vmem": memoryFile(encoded.text),
    "data.vmem": memoryFile(encoded.data),
  };
}

/** What the testbench's `+text=`, `+data=` and `+expect=` take, to run one more program on the same design. */
export function testbenchInputs(program: Program, design: Design): { text: string; data: string; expect: string } {
  const encoded = inEncoding(program, design.encoding);
  return {
    text: memoryFile(encoded.text),
    data: memoryFile(encoded.data),
    expect: expectationVmem(expectationOf(encoded, design)),
  };
}

/** Simulators warn of a file with no words. */
export function memoryFile(words: readonly LoadedWord[]): string {
  return toVmem(words.length > 0 ? words : [{ address: 0, bits: 0 }]);
}

function header(design: Design): string[] {
  const record = recordOf(design);
  const knobs = KNOB_NAMES.filter((knob) => hasEffect(knob, design)).map((knob) => {
    // An encoding's name is the user's text, and must not end the comment.
    const value = String(record[knob]).replace(/[^ -~]/g, "?");
    return `//     ${knob.padEnd(17)} ${value.padEnd(15)} ${describeKnob(knob).help}`;
  });
  return [
    `// TACKY, a 16-bit VLIW processor, as a pipeline of ${design.stages} stages. Emitted by tacky-lab for this design:`,
    "//",
    ...knobs,
  ];
}

function reciprocals(): string[] {
  const entries = Array.from(
    RECIPROCAL_TABLE,
    (fraction, index) => `rom['h${hex(index, 2)}] = 7'h${hex(fraction, 2)};`,
  );
  return inRows(entries, 4).map((row) => row.join("  "));
}
