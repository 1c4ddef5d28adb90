import { once } from "node:events";
import { delimiter } from "node:path";
import { InputError, messageOf } from "../common/errors.js";
import { findTool, startProcess, withScratchFolder } from "../system/tools.js";
import { writeKernelSpec } from "./kernelspec.js";

const NO_JUPYTER = `Jupyter is not installed: neither jupyter-lab nor jupyter-notebook is on PATH. Any of these gets it:
  pipx install jupyterlab            on any system
  py -m pip install jupyterlab       on Windows, with Python's Scripts folder on PATH
  brew install jupyterlab            on macOS
  sudo apt install jupyter-notebook  on Debian or Ubuntu
Without Jupyter, "tacky notebook FILE.ipynb --out DIR" runs a notebook and writes it as a web page.`;

/** Runs JupyterLab, or else the Notebook, in `folder` until it ends. Only this server gets to know our kernel. */
export async function openJupyter(folder: string, jupyterArguments: readonly string[]): Promise<boolean> {
  const program = findTool("jupyter-lab") ?? findTool("jupyter-notebook");
  if (!program) throw new InputError(NO_JUPYTER);
  return withScratchFolder(async (dataFolder) => {
    writeKernelSpec(dataFolder);
    const JUPYTER_PATH = [dataFolder, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
    const env = { ...process.env, JUPYTER_PATH };
    const server = startProcess(program, jupyterArguments, { cwd: folder, env, stdio: "inherit" });
    // Jupyter stops its kernels itself, and on Ctrl-C asks first. On Windows it shares our console, and hears that too.
    process.on("SIGINT", () => process.platform === "win32" || server.kill("SIGINT"));
    if (process.platform !== "win32")
      for (const signal of ["SIGTERM", "SIGHUP"]) process.on(signal, () => server.kill());
    const [code] = await once(server, "close").catch((error: unknown) => {
      throw new InputError(`Cannot start ${program}: ${messageOf(error)}.`);
    });
    return code === 0;
  });
}
