// The log that the Konata viewer reads: version 4 of the Kanata format.
import { hex } from "../common/format.js";
import { groupBy } from "../common/group-by.js";
import type { Diagram, DiagramWord } from "../experiment/explanation/diagram.js";
import { CAUSES } from "../pipeline/causes.js";
import type { StageName } from "../pipeline/stages.js";
import { stageCode } from "./diagram/sheet.js";
import { shortened } from "./typography.js";

const LABEL_LENGTH = 80;
const STAGE_LANE = 0;
const STALL_LANE = 1;

interface Command {
  readonly cycle: number;
  readonly line: string;
}

/** Words are numbered from 0 in the file, and keep the run's own number as their second id. */
export function kanataLog({ from, words }: Diagram): string {
  const seen = words.filter(({ steps }) => steps[0].stage !== "bubble");
  const ids = new Map(seen.map(({ id }, index) => [id, index]));
  let completed = 0;
  const commands = seen.flatMap((word, id) => [
    ...introduction(word, id),
    ...progress(word, id),
    ...arrows(word, id, ids),
    ...departure(word, id, word.fate === "completed" ? completed++ : completed),
  ]);

  const lines = ["Kanata\t0004", `C=\t${from}`];
  let now = from;
  for (const [cycle, simultaneous] of [...groupBy(commands, ({ cycle }) => cycle)].sort(([a], [b]) => a - b)) {
    if (cycle > now) lines.push(`C\t${cycle - now}`);
    now = cycle;
    for (const { line } of simultaneous) lines.push(line);
  }
  return `${lines.join("\n")}\n`;
}

function command(cycle: number, ...fields: (string | number)[]): Command {
  return { cycle, line: fields.join("\t") };
}

function introduction({ id: ownId, address, label, slots, line, steps }: DiagramWord, id: number): Command[] {
  const [{ cycle }] = steps;
  const name = shortened(`${hex(address)}: ${label === null ? "" : `${label}: `}${slots.join(", ")}`, LABEL_LENGTH);
  const causes = new Set(steps.flatMap(({ stall }) => (stall ? CAUSES[stall.cause].label : [])));
  const tooltip = [...(line === null ? [] : [`line ${line}`]), ...causes].join("; ");
  return [
    command(cycle, "I", id, ownId, 0),
    command(cycle, "L", id, 0, name),
    ...(tooltip ? [command(cycle, "L", id, 1, tooltip)] : []),
  ];
}

function progress({ steps }: DiagramWord, id: number): Command[] {
  return steps.flatMap(({ cycle, stage, held }, index) => {
    if (stage === "bubble") return [];
    const before = steps[index - 1];
    const stall = held === Boolean(before?.held) ? [] : [[held ? "S" : "E", id, STALL_LANE, "stl"]];
    const move = stage === before?.stage ? [] : [["S", id, STAGE_LANE, stageName(stage)]];
    return [...move, ...stall].map((fields) => command(cycle, ...fields));
  });
}

/** Konata joins its arrows at the last stage with an X in its name, and operands are taken in the first Execute. */
function stageName(stage: StageName): string {
  return stageCode(stage).replace(/^X(?=\d)/, "E");
}

function arrows({ forwards }: DiagramWord, id: number, ids: ReadonlyMap<number, number>): Command[] {
  const cycleByWriter = new Map(forwards.map(({ writer, cycle }) => [writer, cycle]));
  return [...cycleByWriter].map(([writer, cycle]) => command(cycle, "W", id, Number(ids.get(writer)), 0));
}

/** A word leaves as its last cycle ends. One that is still in flight never does. */
function departure({ fate, steps }: DiagramWord, id: number, order: number): Command[] {
  if (fate === "in flight") return [];
  const { cycle, stage } = steps[steps.length - 1];
  return [command(stage === "bubble" ? cycle : cycle + 1, "R", id, order, Number(fate === "squashed"))];
}
