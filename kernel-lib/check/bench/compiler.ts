import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../common/errors.js";
import { ToolError } from "../../system/tools.js";
import { type Deadline, OutOfTime } from "./deadline.js";
import { readShapes, type Shapes } from "./shapes.js";
import type { Sources } from "./sources.js";

const MAX_MESSAGES = 20;
const VERILOG = "-g2005";
const SYSTEM_VERILOG = "-g2012";

/** Icarus, in the scratch folder that holds the working copy. */
export class Compiler {
  /** Neither language contains the other: `type` and `int` are favourite names in the older one. */
  private languages: readonly string[];

  constructor(
    readonly sources: Sources,
    readonly folder: string,
    readonly deadline: Deadline,
  ) {
    const newer = sources.all.some(({ path }) => /\.svh?$/i.test(path));
    this.languages = newer ? [SYSTEM_VERILOG, VERILOG] : [VERILOG, SYSTEM_VERILOG];
    for (const { copyName, text } of sources.all) this.write({ [copyName]: text });
  }

  write(files: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.folder, name), text);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  /** The design under `top`, or without one, under every module that nothing instantiates. */
  async elaborate(top?: string): Promise<Shapes> {
    const errors = await this.compile("shapes.vvp", top);
    if (errors !== undefined) throw this.refusal("Icarus cannot compile this Verilog", errors);
    return readShapes(this.read("shapes.vvp"));
  }

  /** Resolves to the errors, if there are any, in the language that the files come nearest to. */
  async compile(output: string, top?: string, ...more: string[]): Promise<string | undefined> {
    const files = [...this.sources.roots.map(({ copyName }) => copyName), ...more];
    const logs: string[] = [];
    for (const language of this.languages) {
      const args = [language, "-o", output, ...(top === undefined ? [] : [`-s${top}`]), ...files];
      const log = await this.errorsOf(args);
      if (log === undefined) {
        this.languages = [language];
        return undefined;
      }
      logs.push(log);
    }
    return logs.find((log) => !log.includes("syntax error")) ?? logs[0];
  }

  refusal(summary: string, log: string): InputError {
    const messages = log.trim().split("\n");
    const more = messages.length > MAX_MESSAGES ? "\n…" : "";
    return new InputError(`${summary}:\n${this.sources.explain(messages.slice(0, MAX_MESSAGES).join("\n"))}${more}`);
  }

  private async errorsOf(args: readonly string[]): Promise<string | undefined> {
    try {
      const log = await this.deadline.run("iverilog", args, { cwd: this.folder });
      // Icarus 11 stops reading a file there, and can still exit with 0.
      return /Include file .* not found/.test(log) ? log : undefined;
    } catch (error) {
      if (error instanceof OutOfTime)
        throw new InputError(
          `Icarus had not compiled this Verilog within the time limit of ${this.deadline.seconds} s.`,
        );
      if (error instanceof ToolError) return error.log || error.message;
      throw error;
    }
  }
}
