// How `tacky submit` and the notebook that it runs agree on what is handed in. The command leaves its request in a
// folder that the kernel's environment names, and the library writes there what the notebook really set and checked.
import { appendFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import type { CheckReport } from "../../check/report.js";
import { InputError } from "../../common/errors.js";
import { type Design, type DesignOptions, parseDesign, resolveDesign } from "../../pipeline/design.js";
import { readText } from "../../system/files.js";
import { withScratchFolder } from "../../system/tools.js";
import type { OwnCore } from "./own-core.js";

/** What the command line says. */
export interface Request {
  readonly knobs: DesignOptions;
  /** Whether the knobs are a whole design, and not changes to the notebook's. */
  readonly whole: boolean;
  /** The full paths of the user's Verilog. */
  readonly core?: readonly string[];
  /** Those of `checkCore`'s options that were given. */
  readonly checkOptions?: object;
}

export interface Answers {
  readonly design?: Design;
  readonly core?: OwnCore;
  /** The report of every check that the notebook ran. */
  readonly checks: readonly CheckReport[];
}

const VARIABLE = "TACKY_SUBMISSION";
/** A project's own copy of the library may run on the kernel of another release. */
const FORMAT = 1;
const REQUEST = "request.json";
/** Each holds a line of JSON for each answer. */
const ANSWERS = { design: "answer.json", core: "core.json", check: "checks.json" } as const;

/** In the kernel: the request of the command that runs this notebook, if one does. */
export function currentRequest(): Request | undefined {
  const folder = process.env[VARIABLE];
  if (!folder) return undefined;
  const { format, ...request } = JSON.parse(readText(join(folder, REQUEST))) as Request & { format: number };
  if (format !== FORMAT) throw new InputError("This notebook imports another release of tacky-lab than the command's.");
  return request;
}

/** In the kernel: tells the command something, if one is listening. */
export function answer(topic: keyof typeof ANSWERS, value: object): void {
  const folder = process.env[VARIABLE];
  if (folder) appendFileSync(join(folder, ANSWERS[topic]), `${JSON.stringify(value)}\n`);
}

/** In the kernel: the notebook's design, as the command that runs it wants it. */
export function settleDesign(options: DesignOptions): Design {
  const request = currentRequest();
  if (!request) return resolveDesign(options);
  parseDesign(options);
  const design = resolveDesign(request.whole ? request.knobs : { ...options, ...request.knobs });
  const [earlier] = answersOn("design", process.env[VARIABLE] as string);
  if (earlier === undefined) answer("design", design);
  else if (JSON.stringify(earlier) !== JSON.stringify(design))
    throw new InputError("A submission is for one design, and an earlier call of setDesign has set another.");
  return design;
}

/** In the command: runs a notebook with the environment given, and learns what it set. */
export function withChannel<Result>(
  request: Request,
  work: (env: Record<string, string>) => Promise<Result>,
): Promise<Answers & { result: Result }> {
  return withScratchFolder(async (folder) => {
    writeFileSync(join(folder, REQUEST), JSON.stringify({ format: FORMAT, ...request }));
    for (const name of Object.values(ANSWERS)) writeFileSync(join(folder, name), "");
    const result = await work({ [VARIABLE]: folder });
    const [design] = answersOn<DesignOptions>("design", folder);
    const cores = answersOn<OwnCore>("core", folder);
    if (cores.length > 1)
      throw new InputError("A submission holds one core, but the notebook calls setCore more than once.");
    return { result, design: design && resolveDesign(design), core: cores[0], checks: answersOn("check", folder) };
  });
}

function answersOn<Value>(topic: keyof typeof ANSWERS, folder: string): Value[] {
  const lines = readText(join(folder, ANSWERS[topic])).split("\n");
  return lines.filter((line) => line !== "").map((line) => JSON.parse(line) as Value);
}
