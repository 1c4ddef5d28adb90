// From a submission's files to its grade.
import { posix } from "node:path";
import { encodingFromAik } from "../../assembler/aik/load.js";
import { InputError } from "../../common/errors.js";
import { counted, listed } from "../../common/format.js";
import { sameEncoding } from "../../encoding/built-in.js";
import type { Encoding } from "../../encoding/encoding.js";
import { TooSlow } from "../bench/deadline.js";
import { type CheckPlan, runCheck } from "../check.js";
import type { CheckReport } from "../report.js";
import type { Files } from "./contents.js";
import { type Assessment, MAX_ENCODINGS, unassessed } from "./grade.js";
import { filesNeededBy, type Inventory, inventoryOf, MAX_TEXT_BYTES, topFiles } from "./inventory.js";

/** With another's encoding, a core gets hardly a program right. */
const LEAST_PASSES = 20;

interface Specification {
  /** Null for the class's encoding. */
  readonly path: string | null;
  readonly encoding: Encoding;
}

export async function assess(files: Files, plan: CheckPlan): Promise<Assessment> {
  const inventory = inventoryOf(files);
  const { missing, texts, verilog } = inventory;
  const [top, ...others] = topFiles(verilog);
  if (!top) return { ...unassessed("unreadable", whyNoCore(files)), missing };

  const core = filesNeededBy(top, verilog).map(({ path }) => path);
  const { specifications, problem } = specificationsIn(inventory, plan.encoding);
  const unused = others.map(({ path }) => path).filter((path) => !core.includes(path));
  const notes = [
    ...(unused.length > 0 ? [`${top.path} was taken for the core, and not ${listed(unused.slice(0, 5), "or")}.`] : []),
    ...(problem === undefined ? [] : [problem]),
  ];
  const found = { core, missing, notes };
  try {
    const checked: (Specification & { report: CheckReport })[] = [];
    for (const { path, encoding } of specifications) {
      const report = await runCheck(
        core.map((each) => ({ path: each })),
        { ...plan, encoding, confinement: texts },
      );
      checked.push({ path, encoding, report });
      if (fits(report)) break;
    }
    const { path, report } = checked.find((each) => fits(each.report)) ?? checked[0];
    if (problem !== undefined && path === null && !fits(report))
      return { ...unassessed("unreadable", problem), core, missing };
    return { ...found, ...outcomeOf(report), specification: path, report };
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    return { ...unassessed(error instanceof TooSlow ? "timed-out" : "unreadable", error.message), ...found };
  }
}

/** The submission's own that can be read, or else the class's encoding. */
function specificationsIn(
  { specifications: paths, texts }: Inventory,
  fallback: Encoding,
): { specifications: Specification[]; problem?: string } {
  const specifications: Specification[] = [];
  let problem: string | undefined;
  for (const path of paths) {
    if (specifications.length === MAX_ENCODINGS) break;
    try {
      const encoding = encodingFromAik(texts.get(path) ?? "", posix.parse(path).name, path);
      if (!specifications.some((each) => sameEncoding(each.encoding, encoding)))
        specifications.push({ path, encoding });
    } catch (error) {
      if (!(error instanceof InputError)) throw error;
      problem ??= `The AIK specification cannot be used:\n${error.message}`;
    }
  }
  return specifications.length > 0
    ? { specifications }
    : { specifications: [{ path: null, encoding: fallback }], problem };
}

function fits({ status, stages, failures }: CheckReport): boolean {
  return status !== "failed" || stages[0].passed >= LEAST_PASSES || failures.some(({ kind }) => kind === "hangs");
}

function outcomeOf({ status, failures }: CheckReport): Pick<Assessment, "status" | "reason"> {
  if (status === "passed") return { status, reason: "" };
  if (status === "timed-out")
    return { status, reason: "The core was too slow to run enough programs within the time limit." };
  if (failures.every(({ kind }) => kind === "hangs"))
    return { status: "timed-out", reason: "The simulation hangs: its time stops advancing." };
  const [{ cause, foundBy, kind }] = failures;
  const symptom = kind === "never-halts" ? "does not halt on" : "fails";
  const first = cause?.message ?? `The core ${symptom} the program "${foundBy}". The experiments isolated no cause.`;
  return {
    status,
    reason: failures.length > 1 ? `The first of ${counted(failures.length, "failure")}: ${first}` : first,
  };
}

function whyNoCore(files: Files): string {
  const names = [...files.keys()];
  if (names.length === 0) return "It is empty.";
  const long = names.find((name) => /\.s?v$/i.test(name) && (files.get(name)?.length ?? 0) > MAX_TEXT_BYTES);
  if (long !== undefined) return `${long} is longer than ${MAX_TEXT_BYTES / 2 ** 20} MiB.`;
  const shown = names.length > 5 ? [...names.slice(0, 4), `${names.length - 4} more`] : names;
  return `There is no Verilog module in ${listed(shown, names.length > 5 ? "and" : "or")}.`;
}
