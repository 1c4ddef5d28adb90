import { expect } from "vitest";
import { assemble } from "../../kernel-lib/assembler/assemble.js";
import { monitorFiles, parseReport } from "../../kernel-lib/hardware/cosimulation/monitor.js";
import { emitCore } from "../../kernel-lib/hardware/emit.js";
import { runSimulation } from "../../kernel-lib/hardware/simulators.js";
import { FLOAT_TAG, WORD_MASK } from "../../kernel-lib/isa/value.js";
import { type DesignOptions, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { withScratchFolder } from "../../kernel-lib/system/tools.js";
import type { aluVectors } from "./vectors.js";

const constant = (register: number, value: number) =>
  `${value & FLOAT_TAG ? "cf" : "ci"} $${register}, ${value & WORD_MASK}`;

/** Runs the rows through the whole core, in the two slots by turns. The model has no part in it. */
export async function expectAluResults(rows: typeof aluVectors, options: DesignOptions) {
  const lines = rows.flatMap(({ op, acc, reg }, row) => [
    constant(row % 2, acc),
    constant(2, reg),
    `row${row}: ${row % 2 ? `r2a $0, ${op} $2` : `${op} $2, r2a $1`}`,
  ]);
  const program = assemble([...lines, "sys 0"].join("\n"));
  const design = resolveDesign(options);
  const files = monitorFiles(emitCore(design), design, [{ program, cycleLimit: 30 * rows.length }]);

  const written = new Map<number | undefined, number>();
  const onLine = (line: string) => {
    const report = parseReport(line);
    if (report && "word" in report) written.set(report.word.address, report.word.writes[0]?.value);
  };
  await withScratchFolder((cwd) =>
    runSimulation({ simulator: "icarus", top: "monitor", files }, { cwd, timeoutMs: 600_000, onLine }),
  );
  expect(rows.map((row, index) => ({ ...row, result: written.get(program.symbols.get(`row${index}`)) }))).toEqual(rows);
}
