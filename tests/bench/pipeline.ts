import { run, workload } from "tacky-lab";
import { findTool } from "../../kernel-lib/system/tools.js";
import { interleaved, millions, report } from "./harness.js";
import { longPrograms, UNLIMITED } from "./programs.js";
import { buildSimulator } from "./simulators.js";

export async function benchPipeline() {
  for (const program of longPrograms()) await against("verilator", "verilator", program, "at least 3");
  // Icarus would take many minutes over 20 million words.
  await against("icarus", "iverilog", workload("fib", { size: 20 }), "", longPrograms()[1]);
}

async function against(simulator, tool, program, goal, programForModel = program) {
  if (!findTool(tool)) {
    console.log(`Pipeline against ${simulator}: not run, as ${tool} is not installed.`);
    return;
  }
  const simulate = await buildSimulator(simulator, program);
  if ((await simulate()) !== run(program, {}, UNLIMITED).cycles) throw new Error(`${simulator} took other cycles.`);
  const { ours, theirs } = await interleaved({
    ours: () => run(programForModel, {}, UNLIMITED).cycles,
    theirs: simulate,
  });
  const what = `Pipeline against ${simulator}, cycles of ${program.name}`;
  report(what, millions(ours), millions(theirs), ours.rate / theirs.rate, goal);
}
