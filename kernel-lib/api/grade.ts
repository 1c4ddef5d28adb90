import { join } from "node:path";
import type { Grade, Grades } from "../check/grading/grade.js";
import type { ClassPlan } from "../check/grading/grade-class.js";
import { InputError } from "../common/errors.js";
import { type Figure, interruptibleAsync, progressBar, showable, shown } from "../jupyter/display.js";
import { inFolder, refuseObstacles, saveFiles } from "../system/save.js";
import { expectOptions, expectText } from "./arguments.js";
import { type CheckOptions, checkPlanOf, optionsSchema } from "./check-options.js";

export type { Grade, Grades };

const PER_CORE = ["top", "registers", "text", "data"] as const;
const OUTPUTS = ["grades.csv", "index.html"] as const;

/** `encoding` is for a submission without an AIK specification, and `timeoutSeconds` holds for each. */
export interface GradeOptions extends Omit<CheckOptions, (typeof PER_CORE)[number]> {
  /** The folder for grades.csv and index.html. With one, grading goes on where it was interrupted. */
  readonly out?: string;
  /** Called as each submission is done, in place of the progress bar. */
  readonly onGrade?: ClassPlan["onGrade"];
}

/** Checks the core of every submission in a folder: each a folder, a .zip, a .tar, a .tgz or a Verilog file. */
export async function gradeClass(folder: string, options: GradeOptions = {}): Promise<Grades> {
  expectText(folder, "the path of a folder of submissions");
  const shared = optionsSchema.keyof().options.filter((name) => !PER_CORE.includes(name as never));
  const { out, onGrade, ...checkOptions } = expectOptions(options, [
    ...shared,
    "out",
    "onGrade",
  ] as (keyof GradeOptions)[]);
  const plan = checkPlanOf(checkOptions);
  if (onGrade !== undefined && typeof onGrade !== "function") throw new InputError("onGrade must be a function.");
  if (out !== undefined)
    refuseObstacles(OUTPUTS.map((name) => join(expectText(out, "the path of a folder for out"), name)));

  const { gradeFolder, JOURNAL_FOLDER } = await import("../check/grading/grade-class.js");
  const { gradesPage, gradesView } = await import("../views/grades.js");
  const bar = progressBar("Grading");
  const report: ClassPlan["onGrade"] = onGrade ?? ((_, { done, total }) => bar.update(done, total));
  const grades = await interruptibleAsync(
    (signal) => gradeFolder(folder, { ...plan, out, signal, onGrade: report }),
    plan.signal,
  ).finally(bar.close);
  if (out !== undefined) {
    const { gradesCsv } = await import("../check/grading/grade.js");
    const { classChartView } = await import("../views/charts/grades.js");
    const files = { [OUTPUTS[0]]: gradesCsv(grades), [OUTPUTS[1]]: gradesPage(grades, await classChartView(grades)) };
    saveFiles(inFolder(out, files), { records: join(out, JOURNAL_FOLDER) });
  }
  return showable(grades, gradesView);
}

/** Each submission's IPC, or why it has none. */
export async function classChart(grades: Grades): Promise<Figure> {
  if (!Array.isArray(grades?.grades))
    throw new InputError(
      `Expected the result of gradeClass()${grades instanceof Promise ? ": put await before it" : ""}.`,
    );
  const { classChartView } = await import("../views/charts/grades.js");
  return shown(await classChartView(grades));
}
