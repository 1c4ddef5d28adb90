import { spawn } from "node:child_process";
import { once } from "node:events";
import { delimiter } from "node:path";
import { InputError, messageOf } from "../common/errors.js";
import { findTool, withScratchFolder } from "../system/tools.js";
import { writeKernelSpec } from "./kernelspec.js";

const NO_JUPYTER = `Jupyter is not installed: neither jupyter-lab nor jupyter-notebook is on PATH. Any of these gets it:
  pipx install jupyterlab
  brew install jupyterlab
  sudo apt install jupyter-notebook
Without Jupyter, "tacky notebook FILE.ipynb --out DIR" runs a notebook and writes it as a web page.`;

/** Runs JupyterLab, or else the Notebook, in `folder` until it ends. Only this server gets to know our kernel. */
export async function openJupyter(folder: string, jupyterArguments: readonly string[]): Promise<boolean> {
  const program = findTool("jupyter-lab") ?? findTool("jupyter-notebook");
  if (!program) throw new InputError(NO_JUPYTER);
  return withScratchFolder(async (dataFolder) => {
    writeKernelSpec(dataFolder);
    const JUPYTER_PATH = [dataFolder, process.env.JUPYTER_PATH].filter(Boolean).join(delimiter);
    const env = { ...process.env, JUPYTER_PATH };
    const server = spawn(program, jupyterArguments, { cwd: folder, env, stdio: "inherit" });
    // Ctrl-C reaches Jupyter too, which asks before it stops.
    process.on("SIGINT", () => {}).on("SIGTERM", () => server.kill());
    const [code] = await once(server, "exit").catch((error: unknown) => {
      throw new InputError(`Cannot start ${program}: ${messageOf(error)}.`);
    });
    return code === 0;
  });
}
