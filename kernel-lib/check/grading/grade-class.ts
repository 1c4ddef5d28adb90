// Grades every submission in a folder, several at a time.
import { existsSync, readdirSync, readFileSync, realpathSync, writeFileSync } from "node:fs";
import { availableParallelism } from "node:os";
import { isAbsolute, join, relative, resolve, sep } from "node:path";
import { deserialize, serialize } from "node:v8";
import { InputError } from "../../common/errors.js";
import { isSameFile, packagePath, reasonFor } from "../../system/files.js";
import { runTool, ToolError, withScratchFolder } from "../../system/tools.js";
import type { CheckPlan } from "../check.js";
import { allFinished } from "../lanes.js";
import { type Files, isClutter } from "./contents.js";
import { type Assessment, type Grade, type Grades, MAX_ENCODINGS, unassessed } from "./grade.js";
import { Journal } from "./journal.js";
import { unpack } from "./unpack.js";

/** Inside the output folder. */
export const JOURNAL_FOLDER = ".tacky-grade";
const MAX_AT_ONCE = 8;
const HEAP_MIB = 1024;
/** A check keeps its own time limit. This is for a process that is stuck where no timer reaches it. */
const GRACE_SECONDS = 30;

export interface ClassPlan extends Omit<CheckPlan, "onProgress"> {
  readonly out?: string;
  /** `recalled`: it was graded in an earlier run. */
  readonly onGrade?: (grade: Grade, progress: { done: number; total: number; recalled: boolean }) => void;
}

export interface Job {
  readonly files: Files;
  readonly plan: CheckPlan;
}

export async function gradeFolder(folder: string, { out, onGrade, signal, ...plan }: ClassPlan): Promise<Grades> {
  const names = submissionsIn(folder, out);
  // Without Icarus, every row would blame its team.
  for (const tool of ["iverilog", "vvp"]) await runTool(tool, ["-V"], { timeoutMs: 60_000, signal });
  const { timeoutSeconds, ...settings } = plan;
  const journal = out === undefined ? undefined : new Journal(join(out, JOURNAL_FOLDER), settings, timeoutSeconds);
  const atOnce = Math.min(availableParallelism(), MAX_AT_ONCE, names.length);
  const jobPlan = { ...plan, processors: Math.floor(availableParallelism() / atOnce) };

  const grades = new Map<string, Grade>();
  const gradeOne = async (submission: string): Promise<void> => {
    const files = await filesOf(folder, submission);
    const recalled = files instanceof InputError ? undefined : journal?.recall(files);
    const assessment =
      recalled ??
      (files instanceof InputError
        ? unassessed("unreadable", files.message)
        : await assessApart({ files, plan: jobPlan }, journal, signal));
    const grade = { submission, ...assessment };
    grades.set(submission, grade);
    onGrade?.(grade, { done: grades.size, total: names.length, recalled: recalled !== undefined });
  };
  const waiting = names.values();
  const work = async (): Promise<void> => {
    for (const name of waiting) {
      signal?.throwIfAborted();
      await gradeOne(name);
    }
  };
  await allFinished(Array.from({ length: atOnce }, work));
  return { format: 1, grades: names.flatMap((name) => grades.get(name) ?? []) };
}

function submissionsIn(folder: string, out: string | undefined): string[] {
  let names: string[];
  try {
    names = readdirSync(folder).filter((name) => !name.startsWith(".") && !isClutter(name));
  } catch (error) {
    const reason = (error as NodeJS.ErrnoException).code === "ENOTDIR" ? "it is a file" : reasonFor(error);
    throw new InputError(
      `Expected a folder with a file or a folder for each team, but cannot open ${folder}: ${reason}.`,
    );
  }
  if (out !== undefined && isInside(resolve(folder), resolve(out))) {
    const isFree = !existsSync(out) || existsSync(join(out, JOURNAL_FOLDER)) || readdirSync(out).length === 0;
    if (!isSameFile(join(out, ".."), folder) || !isFree)
      throw new InputError(`The grades cannot go into ${out}, among the submissions. Name a new folder.`);
  }

  names = names.filter((name) => out === undefined || !isSameFile(join(folder, name), out));
  if (names.length === 0) throw new InputError(`There is no submission in ${folder}.`);
  return names.sort(new Intl.Collator("en", { numeric: true }).compare);
}

async function filesOf(folder: string, name: string): Promise<Files | InputError> {
  const path = join(folder, name);
  if (existsSync(path) && !isInside(realpathSync(folder), realpathSync(path)))
    return new InputError("It is a link that leads out of the class's folder.");
  return unpack(path).catch((error) => (error instanceof InputError ? error : Promise.reject(error)));
}

/** In a process of its own, so that whatever a submission does to that costs only its row. */
function assessApart(job: Job, journal: Journal | undefined, signal?: AbortSignal): Promise<Assessment> {
  return withScratchFolder(async (cwd) => {
    const path = join(cwd, "job");
    writeFileSync(path, serialize(job));
    const args = [`--max-old-space-size=${HEAP_MIB}`, packagePath("dist", "check", "grading", "assess-main.js"), path];
    const seconds = MAX_ENCODINGS * job.plan.timeoutSeconds + GRACE_SECONDS;
    try {
      await runTool(process.execPath, args, { name: "The check", cwd, timeoutMs: 1000 * seconds, signal });
    } catch (error) {
      signal?.throwIfAborted();
      if (!(error instanceof ToolError)) throw error;
      // The machine may be to blame, so the next run tries again.
      return unassessed(error.kind === "timed-out" ? "timed-out" : "unreadable", error.message);
    }
    const assessment = deserialize(readFileSync(path)) as Assessment;
    journal?.keep(job.files, assessment);
    return assessment;
  });
}

function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
