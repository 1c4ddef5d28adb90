import { InputError } from "../../common/errors.js";
import { counted } from "../../common/format.js";
import { withScratchFolder } from "../../system/tools.js";
import { Compiler } from "./bench/compiler.js";
import { Deadline, OutOfTime } from "./bench/deadline.js";
import { type CoreFile, Sources } from "./bench/sources.js";
import { type StorageNames, storageChoices } from "./bench/storage.js";
import { findTopModule } from "./bench/top-module.js";
import { calibrate, type Intent } from "./calibrate.js";
import { Campaign, MAX_FINDINGS } from "./campaign.js";
import { hazardTests } from "./programs/hazard-tests.js";
import { operandTests, singleInstructions } from "./programs/instructions.js";
import { jumpTests } from "./programs/jump-tests.js";
import { randomTests } from "./programs/random-tests.js";
import { slotTests } from "./programs/slot-tests.js";
import { workloadTests } from "./programs/workload-tests.js";
import { type CheckReport, failureOf, notesOn } from "./report.js";
import { compareSpeed } from "./speed.js";
import type { Subject } from "./subject.js";

const DIRECTED = {
  instructions: singleInstructions,
  operands: operandTests,
  slots: slotTests,
  hazards: hazardTests,
  jumps: jumpTests,
};
const STAGE_COUNT = Object.keys(DIRECTED).length + 2;

export interface CheckPlan extends Intent, StorageNames {
  readonly top?: string;
  readonly seed: number;
  readonly random: number;
  /** In seconds. */
  readonly timeLimit: number;
  readonly signal?: AbortSignal;
  /** Counts stages. */
  readonly onProgress?: (done: number, total: number) => void;
}

export async function runCheck(files: readonly CoreFile[], plan: CheckPlan): Promise<CheckReport> {
  const { encoding, skip, intDivide, rightShift, timeLimit } = plan;
  const sources = new Sources(files);
  return withScratchFolder(async (folder) => {
    const compiler = new Compiler(sources, folder, new Deadline(timeLimit, plan.signal));
    const top = await findTopModule(compiler, plan.top);
    const choices = storageChoices(top, plan, !skip.includes("float"));
    const subject = await calibrate(compiler, top, choices, { encoding, skip, intDivide, rightShift }).catch(
      (error) => {
        if (!(error instanceof OutOfTime)) throw error;
        throw new InputError(
          `The time limit of ${timeLimit} s was up before the first test program. Raise it with --time-limit.`,
        );
      },
    );
    return testCore(subject, top.name, plan);
  });
}

async function testCore(subject: Subject, top: string, plan: CheckPlan): Promise<CheckReport> {
  const { rules, harness } = subject.setup;
  const campaign = new Campaign(subject);
  const runStage: Campaign["runStage"] = (name, listings) => {
    plan.onProgress?.(campaign.stages.length, STAGE_COUNT);
    return campaign.runStage(name, listings);
  };
  for (const [name, listings] of Object.entries(DIRECTED)) await runStage(name, listings());
  const directedWereFinished = !campaign.outOfTime;
  await runStage("random", randomTests(rules, plan.seed, plan.random));
  const workloads = await runStage("workloads", workloadTests(rules));

  const status = campaign.findings.length > 0 ? "failed" : directedWereFinished ? "passed" : "timed-out";
  const { registers, text, data } = harness.storage;
  return {
    format: 1,
    passed: status === "passed",
    status,
    core: { top, registers: registers.path, text: text.path, data: data.path },
    encoding: plan.encoding.name,
    skipped: plan.skip,
    stages: campaign.stages,
    failures: campaign.findings.map(failureOf),
    speed: status === "passed" && workloads.length > 0 ? await compareSpeed(workloads, rules, plan.signal) : null,
    notes: [...notesOn(subject), ...unfinished(campaign, plan)],
  };
}

function unfinished({ stages, outOfTime }: Campaign, { timeLimit }: CheckPlan): string[] {
  const count = stages.reduce((sum, { notRun }) => sum + notRun, 0);
  if (count === 0) return [];
  const reason = outOfTime
    ? `at the time limit of ${timeLimit} s, which --time-limit raises`
    : `after ${MAX_FINDINGS} failures`;
  return [`The check stopped ${reason}, with ${counted(count, "program")} not run.`];
}
