import { counted, grouped } from "../common/format.js";
import type { Contention, Fight, LabelUse } from "../experiment/analysis/contention.js";
import { MISS_KINDS } from "../pipeline/memory/misses.js";
import type { Run } from "../pipeline/simulate.js";
import { blocksView, type Table } from "./blocks.js";
import { describeCache, KIND_TITLES } from "./caches.js";
import { legend, SAMPLE_WIDTH } from "./drawing/legend.js";
import * as svg from "./drawing/svg.js";
import { CAUSE_COLOURS, FAINT, MUTED, SOFT } from "./palette.js";
import { shortened, textWidth, wrapped } from "./typography.js";
import type { View } from "./view.js";

const MAX_LABELS = 16;
const MAX_FIGHTS = 6;
const MAX_COLUMNS = 64;
const GRID_WIDTH = 320;
const ROW_HEIGHT = 18;
const FIGURE_WIDTH = 72;
const FIGURE_TITLES = ["Accesses", ...KIND_TITLES];
/** From few misses to many. */
const SHADES = [CAUSE_COLOURS.textMiss, CAUSE_COLOURS.dataMiss, CAUSE_COLOURS.writeBack];

export function cacheMapView({ program }: Run, contention: Contention): View {
  const { cache, geometry, labels, fights } = contention;
  const title = `${shortened(program.name, 40)} in its ${cache} cache`;
  const worst = new Set(labels.toSorted((a, b) => missesOf(b) - missesOf(a)).slice(0, MAX_LABELS));
  const shown = labels.filter((use) => worst.has(use));
  const sentences = [
    `${describeCache(geometry)}. ${verdict(labels)}`,
    ...(shown.length < labels.length
      ? [`Of ${labels.length} labels, the ${MAX_LABELS} that miss most are shown.`]
      : []),
  ];
  const stories = fights.slice(0, MAX_FIGHTS).map(story);
  const { text } = blocksView([
    { heading: title },
    { paragraph: sentences.join(" ") },
    ...(shown.length > 0 ? [labelTable(shown)] : []),
    ...stories.map((paragraph) => ({ paragraph })),
  ]);
  return { text, svg: drawing(title, sentences, shown, geometry.sets, stories) };
}

function missesOf({ compulsory, capacity, conflict }: LabelUse): number {
  return compulsory + capacity + conflict;
}

function verdict(labels: readonly LabelUse[]): string {
  const [compulsory, capacity, conflict] = MISS_KINDS.map((kind) => labels.reduce((sum, use) => sum + use[kind], 0));
  const most = Math.max(compulsory, capacity, conflict);
  const share = `Of ${counted(compulsory + capacity + conflict, "miss", "misses")}, ${grouped(most)}`;
  if (most === 0) return "The run made no access to it.";
  if (most === compulsory) return `${share} came from a line's first use, which only longer lines make rarer.`;
  if (most === conflict) return `${share} came from conflicts, which more ways or other addresses can cure.`;
  return `${share} came from lack of room, which a larger cache or a blocked loop can cure.`;
}

function story({ label, evictedBy, line, misses, sets, example }: Fight): string {
  const culprit = label === evictedBy ? "itself" : shortened(evictedBy, 30);
  const where = line === null ? "" : ` on source line ${line}`;
  return `${shortened(label, 30)} misses ${counted(misses, "time")}${where}, evicted by ${culprit} from ${setsIn(sets)} (as in ${shortened(example, 60)}).`;
}

function setsIn(sets: readonly number[]): string {
  if (sets.length <= 4) return `${sets.length === 1 ? "set" : "sets"} ${sets.join(", ")}`;
  const [first, last] = [sets[0], sets[sets.length - 1]];
  return last - first + 1 === sets.length ? `sets ${first} to ${last}` : `${sets.length} sets`;
}

function figuresOf(use: LabelUse): string[] {
  return [use.accesses, ...MISS_KINDS.map((kind) => use[kind])].map(grouped);
}

function labelTable(labels: readonly LabelUse[]): Table {
  const titles = [...FIGURE_TITLES, "Uses"];
  const used = ({ accessesBySet }: LabelUse): number[] => accessesBySet.flatMap((count, set) => (count > 0 ? set : []));
  return {
    columns: [{ title: "Label" }, ...titles.map((title) => ({ title, kind: "number" as const }))],
    rows: labels.map((use) => [use.label, ...figuresOf(use), setsIn(used(use))]),
  };
}

function drawing(title: string, sentences: string[], labels: LabelUse[], sets: number, stories: string[]): string {
  const names = labels.map(({ label }) => shortened(label, 24));
  const left = svg.MARGIN + Math.max(...["Set", ...names].map((name) => textWidth(name, svg.FONT_SIZE))) + 6;
  const width = Math.max(left + GRID_WIDTH + FIGURE_TITLES.length * FIGURE_WIDTH + svg.MARGIN, svg.headingWidth(title));
  const head = svg.heading(title, sentences, width);
  const middle = (row: number): number => head.bottom + 6 + (row + 1.5) * ROW_HEIGHT;
  const line = (row: number, name: string, figures: readonly string[]): string[] => [
    svg.text(left - 6, middle(row), name),
    ...figures.map((figure, index) => svg.text(left + GRID_WIDTH + (index + 1) * FIGURE_WIDTH, middle(row), figure)),
  ];
  const cells = grid(labels, sets, left, middle);
  const key = legend(cells.key, middle(labels.length), width);
  const prose = stories.flatMap((sentence) => wrapped(sentence, width - 2 * svg.MARGIN, svg.FONT_SIZE));
  return svg.picture(title, width, Math.round(key.bottom + prose.length * 16 + svg.MARGIN + 4), [
    ...head.shapes,
    svg.group({ ...svg.FLUSH_RIGHT, fill: MUTED }, line(-1, "Set", FIGURE_TITLES)),
    svg.group(
      svg.FLUSH_RIGHT,
      labels.flatMap((use, row) => line(row, names[row], figuresOf(use))),
    ),
    ...cells.shapes,
    ...key.shapes,
    ...prose.map((words, index) => svg.text(svg.MARGIN, key.bottom + 12 + index * 16, words)),
  ]);
}

/** A row for each label, and a column for each set or run of sets. */
function grid(
  labels: readonly LabelUse[],
  sets: number,
  left: number,
  middle: (row: number) => number,
): { shapes: string[]; key: Parameters<typeof legend>[0] } {
  const columns = Math.min(sets, MAX_COLUMNS);
  const [each, step] = [sets / columns, GRID_WIDTH / columns];
  const summed = (bySet: readonly number[], column: number): number =>
    bySet.slice(column * each, (column + 1) * each).reduce((sum, count) => sum + count, 0);
  const cells = labels.flatMap((use, row) =>
    Array.from({ length: columns }, (_, column) => ({
      box: { x: left + column * step, y: middle(row) - ROW_HEIGHT / 2, width: step - 1, height: ROW_HEIGHT - 1 },
      used: summed(use.accessesBySet, column) > 0,
      losses: summed(use.lossesBySet, column),
    })),
  );
  const band = Math.ceil(Math.max(1, ...cells.map(({ losses }) => losses)) / SHADES.length);
  const fills = [
    { fill: FAINT, meaning: "not used" },
    { fill: SOFT, meaning: "misses only on first use" },
    ...SHADES.map((fill, index) => ({
      fill,
      meaning:
        band === 1
          ? counted(index + 1, "later miss", "later misses")
          : `${grouped(index * band + 1)} to ${grouped((index + 1) * band)} later misses`,
    })),
  ];
  const groups = fills.map((_, index) =>
    cells.filter(({ used, losses }) => (used ? 1 + Math.ceil(losses / band) : 0) === index).map(({ box }) => box),
  );
  const marks = Math.min(columns, 8);
  const numbers = Array.from({ length: marks }, (_, index) => (index * columns) / marks).map((column) =>
    svg.text(left + (column + 0.5) * step, middle(-1), String(column * each)),
  );
  return {
    shapes: [
      svg.group({ ...svg.CENTRED, fill: MUTED }, numbers),
      ...fills.map(({ fill }, index) => svg.boxes(groups[index], { fill })),
    ],
    key: fills
      .filter((_, index) => groups[index].length > 0)
      .map(({ fill, meaning }) => ({
        meaning,
        sample: (x, y) => svg.boxes([{ x, y: y - 6, width: SAMPLE_WIDTH, height: 12 }], { fill }),
      })),
  };
}
