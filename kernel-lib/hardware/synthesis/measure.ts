// Runs Yosys once and nextpnr once for each seed.
import { readdirSync } from "node:fs";
import { join } from "node:path";
import type { z } from "zod";
import { messageOf } from "../../common/errors.js";
import { validate } from "../../common/validate.js";
import { type Design, recordOf } from "../../pipeline/design.js";
import { readBytes, readText, writeWhole } from "../../system/files.js";
import { refuseObstacles, saveFiles } from "../../system/save.js";
import { ToolError, type ToolOptions, withScratchFolder } from "../../system/tools.js";
import { type Measured, medianBy } from "./cost.js";
import { criticalPath } from "./critical-path.js";
import { fitWatcher } from "./fit.js";
import { countCells, netlistSchema } from "./netlist.js";
import { NETLIST_FILE, PLACE_AND_ROUTE, recipeFor, SCRIPT_FILE } from "./recipe.js";
import { type Report, reportSchema } from "./report.js";
import { findToolchain, type Tool } from "./toolchain.js";

export interface MeasureOptions extends Pick<ToolOptions, "timeoutMs" | "signal"> {
  readonly seeds: number;
  /** A folder in which to leave the tools' files. */
  readonly keep?: string;
  /** Called as each step starts. */
  readonly onProgress?: (progress: Progress) => void;
}

export interface Progress {
  readonly step: string;
  readonly done: number;
  readonly total: number;
}

type InFolder = ToolOptions & { readonly cwd: string };

const ROUTING_STARTS = /^Info: Routing \d+ arcs/;

export function measure(design: Design, options: MeasureOptions): Promise<Measured> {
  const { keep } = options;
  if (keep !== undefined) refuseObstacles([join(keep, SCRIPT_FILE)]);
  return withScratchFolder(async (folder) => {
    try {
      return await measureIn(folder, design, options);
    } finally {
      if (keep !== undefined)
        saveFiles(
          readdirSync(folder).map((name) => ({ path: join(keep, name), content: readBytes(join(folder, name)) })),
        );
    }
  });
}

async function measureIn(cwd: string, design: Design, options: MeasureOptions): Promise<Measured> {
  const { seeds, timeoutMs, signal, onProgress } = options;
  const { files, hash } = recipeFor(design);
  const { yosys, nextpnr } = findToolchain();
  for (const [name, text] of Object.entries(files)) writeWhole(join(cwd, name), text);

  const run = { cwd, timeoutMs, signal };
  const start = (step: string, done: number): void => onProgress?.({ step, done, total: 1 + 2 * seeds });
  start("Synthesising", 0);
  const tools = { yosys: await versionOf(yosys, run), nextpnr: await versionOf(nextpnr, run) };
  const netlist = await outputOf(yosys, ["-s", SCRIPT_FILE], NETLIST_FILE, netlistSchema, run);
  const reports: Report[] = [];
  for (let seed = 1; seed <= seeds; seed++) {
    start(`Placing with seed ${seed}`, 2 * seed - 1);
    const watchFit = fitWatcher();
    const onLine = (line: string): void => {
      watchFit(line);
      if (ROUTING_STARTS.test(line)) start(`Routing with seed ${seed}`, 2 * seed);
    };
    const file = `seed-${seed}.json`;
    const args = [...PLACE_AND_ROUTE, "--seed", String(seed), "--report", file];
    reports.push(await outputOf(nextpnr, args, file, reportSchema, { ...run, onLine }));
  }

  const median = medianBy(reports, ({ mhz }) => mhz);
  return {
    design: recordOf(design),
    hash,
    tools,
    area: median.logicCells,
    luts: countCells(netlist, "SB_LUT4"),
    flipFlops: countCells(netlist, "SB_DFF"),
    blockRams: countCells(netlist, "SB_RAM"),
    mhzBySeed: reports.map(({ mhz }) => Number(mhz.toFixed(2))),
    criticalPath: criticalPath(median.path, netlist, design),
  };
}

async function versionOf(tool: Tool, options: InFolder): Promise<string> {
  const banner = (await tool(["-V"], options)).trim();
  return /(?:Yosys|Version) (?:nextpnr-)?([^\s)]+)/.exec(banner)?.[1] ?? banner;
}

/** Runs a tool for the JSON file that it writes, and leaves its log beside that. */
async function outputOf<Schema extends z.ZodType>(
  tool: Tool,
  args: readonly string[],
  file: string,
  schema: Schema,
  options: InFolder,
): Promise<z.output<Schema>> {
  const path = join(options.cwd, file);
  const log = await tool(args, options);
  writeWhole(path.replace(/json$/, "log"), log);
  try {
    return validate(schema, JSON.parse(readText(path)), "It is not as expected");
  } catch (error) {
    throw new ToolError(`A tool ended without a usable ${file}. ${messageOf(error)}`, "failed", log);
  }
}
