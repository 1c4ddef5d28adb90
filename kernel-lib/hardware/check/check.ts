import { counted } from "../../common/format.js";
import type { CoreFile } from "./bench/sources.js";
import { Campaign } from "./campaign.js";
import { type Connection, withSubject } from "./connect.js";
import { hazardTests } from "./programs/hazard-tests.js";
import { operandTests, singleInstructions } from "./programs/instructions.js";
import { jumpTests } from "./programs/jump-tests.js";
import type { Listing } from "./programs/listing.js";
import { randomTests } from "./programs/random-tests.js";
import { slotTests } from "./programs/slot-tests.js";
import { workloadTests } from "./programs/workload-tests.js";
import { type CheckReport, failureOf, notesOn } from "./report.js";
import { compareSpeed } from "./speed.js";
import type { Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";

const DIRECTED = {
  instructions: singleInstructions,
  operands: operandTests,
  slots: slotTests,
  hazards: hazardTests,
  jumps: jumpTests,
};
const STAGE_COUNT = Object.keys(DIRECTED).length + 2;

export interface CheckPlan extends Connection {
  readonly seed: number;
  readonly random: number;
  readonly maxFailures: number;
  /** Counts stages. */
  readonly onProgress?: (done: number, total: number) => void;
}

export function runCheck(files: readonly CoreFile[], plan: CheckPlan): Promise<CheckReport> {
  return withSubject(files, plan, (subject) => testCore(subject, plan));
}

async function testCore(subject: Subject, plan: CheckPlan): Promise<CheckReport> {
  const { rules, harness } = subject.setup;
  const campaign = new Campaign(subject, plan.maxFailures);
  const runStage = async (name: string, listings: () => Listing[]): Promise<Verdict[]> => {
    plan.onProgress?.(campaign.stages.length, STAGE_COUNT);
    return campaign.stopped ? [] : campaign.runStage(name, listings());
  };
  for (const [name, listings] of Object.entries(DIRECTED)) await runStage(name, listings);
  const directedWereFinished = !campaign.outOfTime;
  await runStage("random", () => randomTests(rules, plan.seed, plan.random));
  const workloads = await runStage("workloads", () => workloadTests(rules));

  const status = campaign.findings.length > 0 ? "failed" : directedWereFinished ? "passed" : "timed-out";
  const { registers, text, data } = harness.storage;
  return {
    format: 1,
    passed: status === "passed",
    status,
    core: { top: harness.top, registers: registers.path, text: text.path, data: data.path },
    encoding: plan.encoding.name,
    skipped: plan.skip,
    stages: campaign.stages,
    failures: campaign.findings.map(failureOf),
    speed: status === "passed" && workloads.length > 0 ? await compareSpeed(workloads, rules, plan.signal) : null,
    notes: [...notesOn(subject), ...(campaign.stopped ? [whyItStopped(campaign, plan)] : [])],
  };
}

function whyItStopped({ stages, outOfTime }: Campaign, { timeoutSeconds, maxFailures }: CheckPlan): string {
  const reason = outOfTime
    ? `at the time limit of ${timeoutSeconds} s, which --timeout raises`
    : `after ${counted(maxFailures, "failure")}, which --max-failures raises`;
  return `The check stopped in the stage "${stages[stages.length - 1].name}", ${reason}.`;
}
