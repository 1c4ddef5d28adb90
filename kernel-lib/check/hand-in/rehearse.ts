// Does what `make` would do with the user's own files, and says where that differs from what the check saw.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { writeWhole } from "../../system/files.js";
import { ToolError, withScratchFolder } from "../../system/tools.js";
import { Deadline, OutOfTime } from "../bench/deadline.js";
import type { Connection } from "../connect.js";
import { type Build, mended, type Route } from "./makefile.js";
import type { TestKit } from "./test-kit.js";

const MAX_MESSAGES = 6;

export function obstaclesTo(
  route: Exclude<Route, "copied">,
  kit: Omit<TestKit, "obstacles">,
  { flags, core, testbench }: Build,
  { timeoutSeconds, signal }: Connection,
): Promise<string[]> {
  return withScratchFolder(async (cwd) => {
    for (const [name, content] of Object.entries(kit.files)) writeWhole(join(cwd, name), content);
    for (const { name, content } of kit.ownFiles) writeWhole(join(cwd, name), content);
    const deadline = new Deadline(timeoutSeconds, signal);
    const icarus = (...args: string[]): Promise<string> => deadline.run("iverilog", [...flags, ...args], { cwd });
    try {
      if (route === "mended") {
        await icarus("-E", "-o", "core.expanded", ...core);
        writeWhole(join(cwd, "core.mended"), mended(readFileSync(join(cwd, "core.expanded"), "utf8")));
      }
      await icarus("-s", "tacky_check", "-o", "core.vvp", ...(route === "mended" ? ["core.mended"] : core), testbench);
      for (const { name, passes } of kit.tests) {
        const log = await deadline.run("vvp", ["-n", "core.vvp", "-none", `+test=tests/${name}`], { cwd });
        if (!/^(PASS in |FAIL: )/m.test(log))
          return ["A $finish or $stop in the core ends the simulation before a testbench can look at the result."];
        if (/^PASS in /m.test(log) !== passes)
          return [`The test ${name} ends otherwise than in the check.`, ...messagesIn(log)];
      }
      return [];
    } catch (error) {
      if (error instanceof OutOfTime) return [`Icarus takes more than ${timeoutSeconds} s over them.`];
      if (!(error instanceof ToolError)) throw error;
      return messagesIn(error.log).length > 0 ? messagesIn(error.log) : [error.message];
    }
  });
}

function messagesIn(log: string): string[] {
  const lines = log.split(/\r?\n/);
  const errors = lines.filter((line) => /error|not found/i.test(line) && !/^\d+ error|not runnable/.test(line));
  return [...new Set(errors)].slice(0, MAX_MESSAGES);
}
