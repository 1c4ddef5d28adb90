import { chmodSync, existsSync, readFileSync, realpathSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";
import { describe, expect, it } from "vitest";
import { userDataFolder } from "../../kernel-lib/jupyter/kernelspec.js";
import { scratchFolder, tacky } from "../support/cli.js";

/** A folder of stand-ins for Jupyter, which say how they were started. */
function fakeJupyters(...names: string[]) {
  const script = (name: string) =>
    `#!/bin/sh\necho ${name} "$@"\npwd -P\n[ -f "$JUPYTER_PATH/kernels/tacky/kernel.json" ] && echo "$JUPYTER_PATH"\n`;
  const folder = scratchFolder(Object.fromEntries(names.map((name) => [name, script(name)])));
  for (const name of names) chmodSync(join(folder, name), 0o755);
  return folder;
}

describe.skipIf(process.platform === "win32")("tacky lab", () => {
  it.each([
    [["jupyter-notebook", "jupyter-lab"], "jupyter-lab"],
    [["jupyter-notebook"], "jupyter-notebook"],
  ])("with %s starts %s, with a kernel that lasts as long as the server", (installed, chosen) => {
    const folder = scratchFolder();
    const { status, stdout } = tacky(["lab", folder, "--", "--no-browser"], {
      env: { PATH: fakeJupyters(...installed) },
    });
    const [command, workingFolder, kernels] = stdout.split("\n");
    expect([status, command, workingFolder]).toEqual([0, `${chosen} --no-browser`, realpathSync(folder)]);
    expect(existsSync(kernels)).toBe(false);
  });

  it("says how to get Jupyter when there is none", () => {
    const { status, stderr } = tacky(["lab"], { env: { PATH: scratchFolder() } });
    expect(status).toBe(2);
    expect(stderr).toContain("pipx install jupyterlab");
  });
});

it("tacky kernel install registers a kernel that starts this Node", () => {
  const JUPYTER_DATA_DIR = scratchFolder();
  tacky(["kernel", "install"], { env: { JUPYTER_DATA_DIR } });
  const { argv, language, interrupt_mode } = JSON.parse(
    readFileSync(join(JUPYTER_DATA_DIR, "kernels/tacky/kernel.json"), "utf8"),
  );
  expect([language, argv[0], argv.at(-1)]).toEqual(["typescript", process.execPath, "{connection_file}"]);
  expect([existsSync(argv.at(-2)), interrupt_mode]).toEqual([true, "message"]);
});

it.each([
  ["win32", { APPDATA: "roaming" }, join("roaming", "jupyter")],
  ["darwin", { XDG_DATA_HOME: "data" }, join(homedir(), "Library", "Jupyter")],
  ["linux", {}, join(homedir(), ".local", "share", "jupyter")],
])("on %s it goes where Jupyter looks", (platform, env, folder) => {
  expect(userDataFolder(platform, env)).toBe(folder);
});
