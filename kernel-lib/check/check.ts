import { createHash } from "node:crypto";
import { counted, listed } from "../common/format.js";
import { Campaign } from "./campaign.js";
import { type Connection, withSubject } from "./connect.js";
import { ownFilesOf } from "./hand-in/own-files.js";
import { hazardTests } from "./programs/hazard-tests.js";
import { operandTests, singleInstructions } from "./programs/instructions.js";
import { jumpTests } from "./programs/jump-tests.js";
import type { Listing } from "./programs/listing.js";
import { randomTests } from "./programs/random-tests.js";
import { slotTests } from "./programs/slot-tests.js";
import { workloadTests } from "./programs/workload-tests.js";
import { type CheckReport, failureOf, notesOn } from "./report.js";
import { compareSpeed, hazardCosts } from "./speed.js";
import { structureOf } from "./structure.js";
import type { Subject } from "./subject.js";
import type { Verdict } from "./verdict.js";
import type { CoreFile } from "./verilog/sources.js";

/** `share` is the most that a stage may take of the time that is then left. It matters only on a slow core. */
const DIRECTED = [
  { name: "instructions", listings: singleInstructions, share: 0.35 },
  { name: "operands", listings: operandTests, share: 0.25 },
  { name: "slots", listings: slotTests, share: 0.2 },
  { name: "hazards", listings: hazardTests, share: 0.55 },
  { name: "jumps", listings: jumpTests, share: 0.65 },
];
/** Less of a stage than this is too little to pass a core on. */
const LEAST_SAMPLE = 0.1;
const STAGE_COUNT = DIRECTED.length + 2;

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
  const runStage = async (name: string, listings: () => Listing[], share: number = Infinity): Promise<Verdict[]> => {
    plan.onProgress?.(campaign.stages.length, STAGE_COUNT);
    return campaign.stopped
      ? []
      : campaign.runStage(name, listings(), share * Math.max(subject.compiler.deadline.secondsLeft, 1));
  };
  for (const { name, listings, share } of DIRECTED) await runStage(name, listings, share);
  const directedWereFinished =
    !campaign.outOfTime && campaign.stages.every(({ passed, notRun }) => passed >= LEAST_SAMPLE * (passed + notRun));
  await runStage("random", () => randomTests(rules, plan.seed, plan.random));
  const workloads = await runStage("workloads", () => workloadTests(rules));

  const status = campaign.findings.length > 0 ? "failed" : directedWereFinished ? "passed" : "timed-out";
  const speed = status === "passed" && workloads.length > 0 ? await compareSpeed(workloads, rules, plan.signal) : null;
  const hangs = campaign.findings.some(({ verdict }) => verdict.failure === "hangs");
  const { registers, text, data } = harness.storage;
  return {
    format: 1,
    passed: status === "passed",
    status,
    core: { top: harness.top.name, registers: registers.path, text: text.path, data: data.path },
    encoding: plan.encoding.name,
    skipped: plan.skip,
    stages: campaign.stages,
    failures: campaign.findings.map(failureOf),
    speed,
    hazards: hangs ? [] : await hazardCosts(subject, speed, plan.signal),
    files: ownFilesOf(subject).map(({ path, content }) => ({
      path,
      sha256: createHash("sha256").update(content).digest("hex"),
    })),
    modules: structureOf(subject.compiler, harness.top),
    notes: [...notesOn(subject), ...sampled(campaign), ...(campaign.stopped ? [whyItStopped(campaign, plan)] : [])],
  };
}

function sampled({ stages, stopped }: Campaign): string[] {
  const names = stages.slice(0, stopped ? -1 : undefined).flatMap(({ name, notRun }) => (notRun > 0 ? name : []));
  if (names.length === 0) return [];
  return [`There was time for only a sample of the programs on ${listed(names)}. Raise --timeout to run them all.`];
}

function whyItStopped({ stages, outOfTime }: Campaign, { timeoutSeconds, maxFailures }: CheckPlan): string {
  const reason = outOfTime
    ? `at the time limit of ${timeoutSeconds} s, which --timeout raises`
    : `after ${counted(maxFailures, "failure")}, which --max-failures raises`;
  return `The check stopped in the stage "${stages[stages.length - 1].name}", ${reason}.`;
}
