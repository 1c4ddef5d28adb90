import { InputError } from "../../common/errors.js";
import { runTool, ToolError, type ToolOptions } from "../../system/tools.js";

export class OutOfTime extends Error {
  override name: string = "OutOfTime";
}

/** The time was up before any test program could run. */
export class TooSlow extends InputError {}

/** One time limit, and one interrupt, for all the tools that a check runs. */
export class Deadline {
  private readonly end: number;

  constructor(
    readonly seconds: number,
    private readonly signal?: AbortSignal,
  ) {
    this.end = Date.now() + 1000 * seconds;
  }

  get secondsLeft(): number {
    return (this.end - Date.now()) / 1000;
  }

  async run(tool: string, args: readonly string[], options: Omit<ToolOptions, "timeoutMs">): Promise<string> {
    const timeoutMs = this.end - Date.now();
    if (timeoutMs <= 0) throw new OutOfTime();
    const signal = AbortSignal.any([this.signal, options.signal].filter((each) => each !== undefined));
    try {
      return await runTool(tool, args, { ...options, timeoutMs, signal });
    } catch (error) {
      this.signal?.throwIfAborted();
      throw error instanceof ToolError && error.kind === "timed-out" ? new OutOfTime() : error;
    }
  }
}
