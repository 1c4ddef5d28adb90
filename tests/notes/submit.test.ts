import { readdirSync, readFileSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { describe, expect, it, onTestFinished, vi } from "vitest";
import { type DesignOptions, loadEncoding, setDesign } from "../../kernel-lib/index.js";
import { type Request, withChannel } from "../../kernel-lib/notes/submission/channel.js";
import { submit } from "../../kernel-lib/notes/submission/submit.js";
import { packagePath } from "../../kernel-lib/system/files.js";
import { scratchFolder } from "../support/cli.js";
import { code, ipynb } from "../support/notebooks.js";

describe("the design of a submission", () => {
  async function settled(request: Request, ...calls: DesignOptions[]) {
    onTestFinished(() => void vi.unstubAllEnvs());
    return withChannel(request, async (env) => {
      for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value);
      return calls.map((options) => setDesign(options)).at(-1);
    });
  }

  it.each([
    ["is the notebook's", { knobs: {}, whole: false }, { stages: 4, memoryPorts: 1 }],
    ["takes a changed knob", { knobs: { stages: 5 }, whole: false }, { stages: 5, memoryPorts: 1 }],
    ["is replaced by a whole design", { knobs: { stages: 4 }, whole: true }, { stages: 4, memoryPorts: 2 }],
  ] as const)("%s, in the notebook and in the command alike", async (_, request, expected) => {
    const { result, design } = await settled(request, { stages: 4, memoryPorts: 1 });
    expect(result).toMatchObject(expected);
    expect(design).toEqual(result);
  });

  it("carries an AIK specification there and back", async () => {
    const encoding = loadEncoding(packagePath("tests/fixtures/aik/opcode-last.aik"));
    const { result, design } = await settled({ knobs: { encoding }, whole: false }, {});
    expect([result?.encoding, design?.encoding]).toEqual([encoding, encoding]);
  });

  it("can be set again, but not to another", async () => {
    const request = { knobs: {}, whole: false };
    expect((await settled(request, { stages: 5 }, {})).design?.stages).toBe(5);
    await expect(settled(request, { stages: 5 }, { stages: 4 })).rejects.toThrow("A submission is for one design");
  });
});

describe("submit refuses, before it runs a cell,", () => {
  it.each([
    ["another kind of file", "out.zip", {}, "must end in .tgz, .tar.gz or .tar"],
    ["a link to the notebook", "link.tar", {}, "would replace the notebook itself"],
    ["a file in the way", "a.ipynb/out.tar", {}, "it is a file, not a folder"],
    ["a bad knob", "old.tgz", { stages: 7 }, "stages: must be 5, 4 or 6"],
    ["a design that fails its tests", "old.tgz", { interlocks: false }, "fails the test program directed"],
  ])("%s", async (_, out, knobs, message) => {
    const files = { "a.ipynb": ipynb(code('throw new Error("It ran.")')), "old.tgz": "earlier" };
    const folder = scratchFolder(files);
    symlinkSync("a.ipynb", join(folder, "link.tar"));
    const options = { out: join(folder, out), request: { knobs: knobs as DesignOptions, whole: true } };
    await expect(submit(join(folder, "a.ipynb"), options)).rejects.toThrow(message);
    expect(readdirSync(folder)).toEqual(["a.ipynb", "link.tar", "old.tgz"]);
    for (const [name, text] of Object.entries(files)) expect(readFileSync(join(folder, name), "utf8")).toBe(text);
  });
});
