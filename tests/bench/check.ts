import { checkCore } from "../../kernel-lib/index.js";
import { readText } from "../../kernel-lib/system/files.js";
import { corePath, singleCycle } from "../check/cores.js";
import { interleaved, report, seconds } from "./harness.js";

/** A whole check of a core that fetches in `always @*`, and of the same core with the fetch in its clocked block. */
export async function benchCheck() {
  const job = (files: Record<string, string>) => async () => {
    const { passed, stages } = await checkCore(files, { skip: "float" });
    if (!passed || stages.some(({ notRun }) => notRun > 0)) throw new Error("The core did not pass a whole check.");
    return 1;
  };
  const { habit, plain } = await interleaved({
    habit: job({ "core.v": readText(corePath("habits/combinational-fetch.v")) }),
    plain: job(singleCycle()),
  });
  report(
    "A check with a combinational fetch",
    seconds(habit),
    seconds(plain),
    habit.seconds / plain.seconds,
    "at most 1.5×",
  );
}
