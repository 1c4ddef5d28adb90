import { once } from "node:events";
import { createInterface } from "node:readline";
import { writeKernelSpec } from "../../kernel-lib/jupyter/kernelspec.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { findTool, startProcess, withScratchFolder } from "../../kernel-lib/system/tools.js";
import { interleaved, report, seconds } from "./harness.js";

/** From launch to the first result, with jupyter_client starting both kernels. */
export async function benchStart() {
  const python = findTool("python3") ?? findTool("python");
  if (!python || !findTool("ipython"))
    return console.log("Start: skipped, as the Python on PATH needs the packages of .ci/requirements.txt");
  await withScratchFolder(async (folder) => {
    writeKernelSpec(folder);
    const env = { ...process.env, JUPYTER_PATH: folder };
    const starter = startProcess(python, [packagePath("tests/bench/start.py")], { cwd: folder, env });
    if (!starter.stdout) throw new Error("Python did not start.");
    starter.stderr?.resume();
    const results = createInterface({ input: starter.stdout })[Symbol.asyncIterator]();
    const start = (kernel: string, code: string, expected: string) => async () => {
      starter.stdin?.write(`${kernel} ${code}\n`);
      const { value } = await results.next();
      if (value !== expected) throw new Error(`The kernel ${kernel} gave ${value}, and not ${expected}.`);
      return 1;
    };
    const { ours, theirs, lean } = await interleaved({
      ours: start(
        "tacky",
        'import { assemble, run } from "tacky-lab"; run(assemble("sys 0"), { stages: 4 }).cycles',
        "4",
      ),
      theirs: start("python3", "import altair; 2 + 2", "4"),
      // JupyterLab brings this package along, and most of Altair's import is then spent in it.
      lean: start("python3", "import sys; sys.modules['rfc3987_syntax'] = None; import altair; 2 + 2", "4"),
    });
    starter.stdin?.end();
    await once(starter, "close");
    const what = "Time from launch to a first result, with the library against ipykernel with Altair";
    report(what, seconds(ours), seconds(theirs), ours.seconds / theirs.seconds, "at most 1.25×");
    report(`${what}, without rfc3987_syntax`, seconds(ours), seconds(lean), ours.seconds / lean.seconds);
  });
}
