import { readFileSync, rmSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { InputError } from "../../common/errors.js";
import { ToolError } from "../../system/tools.js";
import { withDollars } from "../verilog/missing-dollars.js";
import type { Token } from "../verilog/outline.js";
import { withoutWaiting } from "../verilog/sensitivity.js";
import { type Sources, WORKING_COPY } from "../verilog/sources.js";
import { type Deadline, OutOfTime, TooSlow } from "./deadline.js";
import { readShapes, type Shapes } from "./shapes.js";

const MAX_MESSAGES = 20;
const VERILOG = "-g2005";
const SYSTEM_VERILOG = "-g2012";
const USE_BEFORE_DECLARATION =
  "A name is used before its declaration. Icarus 11 accepts that, and Icarus 13 does not: move the declaration up.";

/** Icarus, in the scratch folder that holds the working copy. */
export class Compiler {
  /** Neither language contains the other: `type` and `int` are favourite names in the older one. */
  private languages: readonly string[];
  private numbersGiven = 0;
  /** The core, before any edit that depends on its shapes. */
  readonly text: string;
  /** The calls that were given their dollar sign. */
  readonly mended: readonly Token[];

  constructor(
    readonly sources: Sources,
    readonly folder: string,
    readonly deadline: Deadline,
  ) {
    const newer = sources.all.some(({ path }) => /\.svh?$/i.test(path));
    this.languages = newer ? [SYSTEM_VERILOG, VERILOG] : [VERILOG, SYSTEM_VERILOG];
    ({ text: this.text, mended: this.mended } = withDollars(sources.expansion.text));
  }

  /** The flag for the language that the core compiled in. */
  get language(): string {
    return this.languages[0];
  }

  /** For a file's name that nothing else in the folder has. */
  freshNumber(): number {
    return this.numbersGiven++;
  }

  write(files: Readonly<Record<string, string>>): void {
    for (const [name, text] of Object.entries(files)) writeFileSync(join(this.folder, name), text);
  }

  read(name: string): string {
    return readFileSync(join(this.folder, name), "utf8");
  }

  remove(...names: string[]): void {
    for (const name of names) rmSync(join(this.folder, name), { force: true });
  }

  /** The design under `top`, or without one, under every module that nothing instantiates. */
  async elaborate(top?: string): Promise<Shapes> {
    const errors = await this.compile(withoutWaiting(this.text), "shapes.vvp", top);
    const warnings = this.sources.expansion.warnings.slice(0, MAX_MESSAGES / 4);
    if (errors !== undefined)
      throw this.refusal("Icarus cannot compile this Verilog", [...warnings, errors].join("\n"));
    return readShapes(this.read("shapes.vvp"));
  }

  /** Resolves to the errors, if there are any, in the language that the files come nearest to. */
  async compile(core: string, output: string, top?: string, ...more: string[]): Promise<string | undefined> {
    this.write({ [WORKING_COPY]: core });
    const logs: string[] = [];
    for (const language of this.languages) {
      const args = [language, "-o", output, ...(top === undefined ? [] : [`-s${top}`]), WORKING_COPY, ...more];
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
    const hint = /declaration after use|used before (its )?declaration/i.test(log) ? `\n${USE_BEFORE_DECLARATION}` : "";
    const explained = this.sources.explain(messages.slice(0, MAX_MESSAGES).join("\n"));
    return new InputError(`${summary}:\n${explained}${more}${hint}`);
  }

  private async errorsOf(args: readonly string[]): Promise<string | undefined> {
    try {
      await this.deadline.run("iverilog", args, { cwd: this.folder });
      return undefined;
    } catch (error) {
      if (error instanceof OutOfTime)
        throw new TooSlow(`Icarus had not compiled this Verilog within the time limit of ${this.deadline.seconds} s.`);
      if (error instanceof ToolError) return error.log || error.message;
      throw error;
    }
  }
}
