import type { LoadedWord, Program } from "../assembler/program.js";
import { toVmem } from "../assembler/vmem.js";
import { forDesign } from "../compiler/compile.js";
import type { Design } from "../pipeline/design.js";
import { planOf } from "../pipeline/plan.js";
import { refuseOwnPredictor } from "../pipeline/predictor.js";
import { benchText } from "./bench.js";
import { hierarchyText } from "./builder/module.js";
import { expectationOf, expectationStatements, expectationVmem } from "./expectation.js";
import { blueprintOf } from "./generate/blueprint.js";
import { definitions } from "./generate/definitions.js";
import { processor } from "./generate/processor.js";

/** The text of tacky.v. */
export function emitCore(design: Design): string {
  refuseOwnPredictor(design);
  const blueprint = blueprintOf(design);
  return `${definitions(blueprint)}\n\n${hierarchyText(processor(blueprint))}\n\n\`default_nettype wire\n`;
}

/** By file name: all that `iverilog *.v && vvp a.out` needs to run a program and check it. */
export function verilogFiles(program: Program, design: Design): Record<string, string> {
  const encoded = forDesign(program, design);
  const expected = expectationStatements(expectationOf(encoded, design));
  return {
    "tacky.v": emitCore(design),
    "testbench.v": benchText("testbench.v", planOf(design), { expected }),
    "text.vmem": memoryFile(encoded.text),
    "data.vmem": memoryFile(encoded.data),
  };
}

/** What the testbench's `+text=`, `+data=` and `+expect=` take, to run one more program on the same design. */
export function testbenchInputs(program: Program, design: Design): { text: string; data: string; expect: string } {
  const encoded = forDesign(program, design);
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
