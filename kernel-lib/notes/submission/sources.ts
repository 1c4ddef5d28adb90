import { toAik } from "../../assembler/aik/export.js";
import type { Program } from "../../assembler/program.js";
import { InputError } from "../../common/errors.js";
import { testbenchInputs, verilogFiles } from "../../hardware/emit.js";
import { testPrograms } from "../../hardware/test-programs.js";
import type { Design } from "../../pipeline/design.js";
import { simulate } from "../../pipeline/simulate.js";
import { packagePath, readText } from "../../system/files.js";

/** By path: everything in a submission but the notes. */
export function submissionSources(design: Design): Record<string, string> {
  const { encoding } = design;
  const programs = testPrograms(encoding);
  for (const program of programs) expectPass(program, design);
  const makefile = readText(packagePath("kernel-lib/notes/submission/Makefile")).replaceAll("\r\n", "\n");
  return {
    Makefile: makefile.replace("@TESTS@", programs.map(({ name }) => name).join(" ")),
    // A user's own specification is handed in as they wrote it. The programs were assembled by it.
    "tacky.aik": encoding.aik ?? toAik(encoding),
    ...verilogFiles(programs[0], design),
    ...Object.fromEntries(programs.flatMap((program) => programFiles(program, design))),
  };
}

function programFiles(program: Program, design: Design): [string, string][] {
  const images = Object.entries(testbenchInputs(program, design));
  return [
    [`tests/${program.name}.s`, program.source ?? ""],
    ...images.map(([kind, text]): [string, string] => [`tests/${program.name}.${kind}.vmem`, text]),
  ];
}

function expectPass(program: Program, design: Design): void {
  const { divergence, exitCode, end } = simulate(program, design);
  if (!divergence && exitCode === 0) return;
  const advice = design.interlocks ? "" : " The test programs need interlocks.";
  throw new InputError(
    `This design fails the test program ${program.name}, so make would fail too. ${(divergence ?? end).message}${advice}`,
  );
}
