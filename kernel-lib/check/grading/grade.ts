// A class's grades, as plain data and as CSV. Keys and columns may be added but never changed.
import { stringify } from "csv-stringify/sync";
import { printable } from "../../common/format.js";
import { geometricMean } from "../../experiment/analysis/speedup.js";
import type { CheckReport } from "../report.js";

/** How many of a submission's specifications are tried. */
export const MAX_ENCODINGS = 3;

export const STATUSES = ["passed", "failed", "timed-out", "unreadable"] as const;

export interface Assessment {
  readonly status: (typeof STATUSES)[number];
  /** Why it did not pass. */
  readonly reason: string;
  /** The paths of the Verilog that was compiled. */
  readonly core: readonly string[];
  /** The path of the AIK specification that was used. */
  readonly specification: string | null;
  /** Of `Verilog`, `AIK specification`, `testbench` and `notes`, those that it lacks. */
  readonly missing: readonly string[];
  /** On the choice of files. Those on the core are in the report. */
  readonly notes: readonly string[];
  /** Null if no program was run. */
  readonly report: CheckReport | null;
}

export interface Grade extends Assessment {
  /** The name of its file or folder. */
  readonly submission: string;
}

export interface Grades {
  readonly format: 1;
  /** In the order of their names. */
  readonly grades: readonly Grade[];
}

/** Null where nothing was measured. */
export interface Figures {
  readonly failures: number | null;
  readonly programsPassed: number | null;
  readonly workloads: number | null;
  /** On all those workloads together. */
  readonly cycles: number | null;
  /** Their geometric mean. */
  readonly ipc: number | null;
}

export function unassessed(status: Assessment["status"], reason: string): Assessment {
  return { status, reason, core: [], specification: null, missing: [], notes: [], report: null };
}

export function figuresOf({ report }: Assessment): Figures {
  const workloads = report?.speed?.workloads;
  return {
    failures: report?.failures.length ?? null,
    programsPassed: report?.stages.reduce((sum, { passed }) => sum + passed, 0) ?? null,
    workloads: workloads?.length ?? null,
    cycles: workloads?.reduce((sum, { cycles }) => sum + cycles, 0) ?? null,
    ipc: workloads ? geometricMean(workloads.map(({ instructions, cycles }) => instructions / cycles)) : null,
  };
}

export function gradesCsv({ grades }: Grades): string {
  const rows = grades.map((grade) => {
    const { submission, status, reason, missing, core, specification, report } = grade;
    const { ipc, ...counts } = figuresOf(grade);
    return {
      submission,
      status,
      ...counts,
      ipc: ipc === null ? null : Number(ipc.toFixed(3)),
      nearestDesign: report?.speed?.nearestLabel,
      missing: missing.join("; "),
      core: core.join("; "),
      specification,
      reason: reason.replace(/\s*\n\s*/g, " "),
    };
  });
  // A spreadsheet skips white space before it looks for a formula.
  const asText = (text: string): string => printable(/^\s*[=+\-@＝＋－＠]|^[\t\r]/.test(text) ? `'${text}` : text);
  return stringify(rows, { header: true, cast: { string: asText } });
}
