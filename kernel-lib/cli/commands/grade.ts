import { join } from "node:path";
import type { Command } from "commander";
import type { GradeOptions } from "../../api/grade.js";
import { printable } from "../../common/format.js";
import { addProgramOptions, addSkipOption, wholeNumber } from "../core-options.js";
import { openEncoding } from "../open-program.js";

interface Flags extends GradeOptions {
  out: string;
  encoding: string;
  timeout?: number;
  json?: boolean;
}

export function register(tacky: Command): void {
  const command = tacky
    .command("grade")
    .description("check the core of every submission in a folder, and write grades.csv and index.html")
    .argument("<folder>", "with a folder, a .zip, a .tar or a .tgz for each team; it is only read")
    .option("--out <folder>", "where the grades go; run again with the same one to go on after an interrupt", "grades")
    .option("--encoding <encoding>", "for a submission without an AIK specification", "course");
  addProgramOptions(addSkipOption(command))
    .option("--timeout <seconds>", "for each submission (default: 50)", wholeNumber(1))
    .option("--json", "print the grades as JSON")
    .action(grade);
}

async function grade(folder: string, { json, timeout, ...options }: Flags): Promise<void> {
  const { gradeClass } = await import("../../api/grade.js");
  const { gradesView } = await import("../../views/grades.js");
  const grades = await gradeClass(folder, {
    ...options,
    encoding: openEncoding(options.encoding),
    timeoutSeconds: timeout,
    onGrade: ({ submission, status }, { done, total, recalled }) => {
      const name = printable(submission).replace(/\s/g, " ");
      console.error(`[${done}/${total}] ${name}: ${status}${recalled ? ", as before" : ""}`);
    },
  });
  console.log(json ? JSON.stringify(grades) : gradesView(grades).text);
  console.error(printable(`Wrote ${join(options.out, "grades.csv")} and ${join(options.out, "index.html")}.`));
}
