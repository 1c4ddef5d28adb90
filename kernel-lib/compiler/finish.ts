// The last step: the assembler and the scheduler make words of the listing, and each keeps its C line.
import { assemble } from "../assembler/assemble.js";
import type { CSource, Program } from "../assembler/program.js";
import type { Design } from "../pipeline/design.js";
import { scheduleProgram } from "../scheduler/schedule.js";
import { RETURN_VALUE } from "./backend/convention.js";
import type { Line } from "./backend/listing.js";
import type { Level } from "./passes/pipeline.js";

/** The words that the scheduler may add at -O2, by copying whatever a short run shows to be hot. */
const GROWTH = 64;

export function finish(
  listing: readonly Line[],
  design: Design,
  level: Level,
  name: string,
): { program: Program; lines: CSource["lines"] } {
  const plain = assemble(listing.map(({ text }) => `${text}\n`).join(""), { name, encoding: design.encoding });
  const byLine = <Fact>(fact: (line: Line) => Fact | undefined): Map<number, Fact> =>
    new Map(
      listing.flatMap((line, index) => (fact(line) === undefined ? [] : [[index + 1, fact(line) as Fact] as const])),
    );
  if (level === 0 && design.interlocks)
    return {
      program: plain,
      lines: byLine(({ origin, slot }) => (origin ? (slot ? [null, origin] : [origin, null]) : undefined)),
    };

  const facts = { liveAfter: byLine(({ liveAfter }) => liveAfter), regions: byLine(({ region }) => region) };
  const options = { keep: [RETURN_VALUE], facts, padOnly: level === 0, budget: level === 2 ? GROWTH : 0 };
  const { program, origins } = scheduleProgram(plain, design, options);
  const texts = program.source?.split("\n") ?? [];
  const lines = new Map<number, (number | null)[]>();
  for (const [index, sources] of origins.entries()) {
    if (sources.length === 0) continue;
    const [first, second = null] = sources.map((line) => listing[line - 1]?.origin || null);
    lines.set(index + 1, sources.length === 1 && /^[^;]*\bnop,/.test(texts[index]) ? [null, first] : [first, second]);
  }
  return { program, lines };
}
