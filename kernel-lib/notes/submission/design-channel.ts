// How `tacky submit` and the notebook that it runs agree on one design. The command leaves its request in a folder
// that the kernel's environment names, and `setDesign` writes there the design that it really returned.
import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../common/errors.js";
import { type Design, type DesignOptions, parseDesign, resolveDesign } from "../../pipeline/design.js";
import { readText } from "../../system/files.js";
import { withScratchFolder } from "../../system/tools.js";

/** What the command line says of the design. */
export interface DesignRequest {
  readonly knobs: DesignOptions;
  /** Whether the knobs are a whole design, and not changes to the notebook's. */
  readonly whole: boolean;
}

const VARIABLE = "TACKY_SUBMISSION";
/** A project's own copy of the library may run on the kernel of another release. */
const FORMAT = 1;
const REQUEST = "request.json";
const ANSWER = "answer.json";

/** In the kernel: the notebook's design, as the command that runs it wants it. */
export function settleDesign(options: DesignOptions): Design {
  const folder = process.env[VARIABLE];
  if (!folder) return resolveDesign(options);
  parseDesign(options);
  const { format, knobs, whole } = JSON.parse(readText(join(folder, REQUEST))) as DesignRequest & { format: number };
  if (format !== FORMAT) throw new InputError("This notebook imports another release of tacky-lab than the command's.");
  const design = resolveDesign(whole ? knobs : { ...options, ...knobs });
  const path = join(folder, ANSWER);
  const [earlier, answer] = [readText(path), JSON.stringify(design)];
  if (earlier === "") writeFileSync(path, answer);
  else if (earlier !== answer)
    throw new InputError("A submission is for one design, and an earlier call of setDesign has set another.");
  return design;
}

/** In the command: runs a notebook with the environment given, and learns which design it set, if any. */
export function withDesignChannel<Result>(
  request: DesignRequest,
  work: (env: Record<string, string>) => Promise<Result>,
): Promise<{ result: Result; design?: Design }> {
  return withScratchFolder(async (folder) => {
    writeFileSync(join(folder, REQUEST), JSON.stringify({ format: FORMAT, ...request }));
    writeFileSync(join(folder, ANSWER), "");
    const result = await work({ [VARIABLE]: folder });
    const answer = readText(join(folder, ANSWER));
    return { result, design: answer === "" ? undefined : resolveDesign(JSON.parse(answer)) };
  });
}
