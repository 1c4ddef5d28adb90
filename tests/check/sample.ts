import { expect } from "vitest";
import { Campaign } from "../../kernel-lib/check/campaign.js";
import { type Connection, withSubject } from "../../kernel-lib/check/connect.js";
import { singleInstructions } from "../../kernel-lib/check/programs/instructions.js";
import { randomTests } from "../../kernel-lib/check/programs/random-tests.js";
import { notesOn } from "../../kernel-lib/check/report.js";
import type { Subject } from "../../kernel-lib/check/subject.js";
import { loadEncoding } from "../../kernel-lib/index.js";
import { OPCODE_LAST } from "./cores.js";

export function connected<T>(
  files: Record<string, string>,
  options: Partial<Connection>,
  work: (subject: Subject) => Promise<T>,
) {
  const connection: Connection = {
    encoding: loadEncoding("pipelined.v" in files ? OPCODE_LAST : "course"),
    skip: [],
    intDivide: "unsigned",
    rightShift: "logical",
    timeoutSeconds: 500,
    ...options,
  };
  const given = Object.entries(files).map(([path, text]) => ({ path, text }));
  return withSubject(given, connection, work);
}

/** A small part of a check: enough to show that a core is driven and read correctly. */
export async function expectSamplePasses(subject: Subject) {
  const campaign = new Campaign(subject, 1);
  const directed = singleInstructions().filter(({ name }) => /^(div|lf|st of|a far jr|pre after).*[0rt]$/.test(name));
  const passes = await campaign.runStage("sample", [...directed, ...randomTests(subject.setup.rules, 1, 4)]);
  expect(campaign.findings.map(({ cause }) => cause)).toEqual([]);
  expect(passes.length).toBeGreaterThanOrEqual(5);
}

/** Resolves to the notes on a core that passes that. */
export function sample(files: Record<string, string>, options: Partial<Connection> = {}) {
  return connected(files, options, async (subject) => {
    await expectSamplePasses(subject);
    return notesOn(subject).join(" ");
  });
}
