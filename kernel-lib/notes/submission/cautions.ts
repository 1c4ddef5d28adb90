// Ways in which notes and a tarball can be about different things, or the core be less than it seems.
import { createHash } from "node:crypto";
import type { CheckReport } from "../../check/report.js";
import { counted, listed } from "../../common/format.js";
import type { Answers } from "./channel.js";
import { bytesOf, type Entry } from "./contents.js";
import type { OwnCore } from "./own-core.js";

/** Says if the notes speak of another core than the one among `entries`. `core` is that one, if it is the user's. */
export function mismatchIn({ checks, design }: Answers, entries: readonly Entry[], core?: OwnCore): string | undefined {
  const packed = new Set(entries.map((entry) => createHash("sha256").update(bytesOf(entry)).digest("hex")));
  const isPacked = ({ files = [] }: CheckReport): boolean =>
    files.length > 0 && files.every(({ sha256 }) => packed.has(sha256));
  if (checks.some(isPacked)) return undefined;
  const held = core ? listed(core.files) : "the tacky.v that tacky-lab generates";
  if (checks.length > 0) {
    const checked = listed([...new Set(checks.flatMap(({ files = [] }) => files.map(({ path }) => path)))]);
    const advice = core
      ? "Check the core that you hand in, with setCore."
      : "To hand in your own core, add --core FILE….";
    return `The notes check ${checked}, but the tarball holds a different core: ${held}. ${advice}`;
  }
  if (!core || !design) return undefined;
  return `The notes describe a core that tacky-lab generates, but the tarball holds yours: ${held}. Start from notes-on-your-core.ipynb.`;
}

export function cautionsOn({ report, problem, obstacles }: OwnCore): string[] {
  const cautions = [
    problem !== null &&
      `The core could not be ${report ? "packed with tests" : "checked"}, so make will fail. ${problem}`,
    report?.status === "failed" &&
      `The core has ${counted(report.failures.length, "distinct failure")}, so make will fail.`,
    report?.status === "timed-out" && "The check of the core ran out of time.",
    obstacles.length > 0 &&
      ["Plain Icarus cannot run your files as they are, so make runs a mended copy:", ...obstacles].join("\n  "),
  ];
  return cautions.filter((caution) => caution !== false);
}
