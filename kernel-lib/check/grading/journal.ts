// Each assessment is kept as soon as it is made, so that grading can go on after an interrupt.
import { createHash } from "node:crypto";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { packagePath, readText, writeWhole } from "../../system/files.js";
import type { Files } from "./contents.js";
import type { Assessment } from "./grade.js";

interface Entry {
  readonly timeoutSeconds: number;
  readonly assessment: Assessment;
}

export class Journal {
  private readonly release = (JSON.parse(readText(packagePath("package.json"))) as { version: string }).version;

  /** `settings` is all that an assessment depends on, beside the files and the time limit. */
  constructor(
    private readonly folder: string,
    private readonly settings: object,
    private readonly timeoutSeconds: number,
  ) {}

  /** What was found for these very files, unless time was short then and there is more now. */
  recall(files: Files): Assessment | undefined {
    try {
      const { timeoutSeconds, assessment } = JSON.parse(readFileSync(this.pathFor(files), "utf8")) as Entry;
      const cutShort = assessment.status === "timed-out" || assessment.report?.stages.some(({ notRun }) => notRun > 0);
      return cutShort && timeoutSeconds < this.timeoutSeconds ? undefined : assessment;
    } catch {
      return undefined;
    }
  }

  keep(files: Files, assessment: Assessment): void {
    writeWhole(
      this.pathFor(files),
      JSON.stringify({ timeoutSeconds: this.timeoutSeconds, assessment } satisfies Entry),
    );
  }

  private pathFor(files: Files): string {
    const hash = createHash("sha256").update(JSON.stringify([this.release, this.settings]));
    for (const [name, bytes] of files) hash.update(JSON.stringify([name, bytes.length])).update(bytes);
    return join(this.folder, `${hash.digest("hex")}.json`);
  }
}
