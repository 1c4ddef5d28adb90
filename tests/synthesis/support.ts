import { chmodSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { onTestFinished, vi } from "vitest";
import { saveEntry, userFolder } from "../../kernel-lib/hardware/synthesis/cache.js";
import type { Measured } from "../../kernel-lib/hardware/synthesis/cost.js";
import { recipeFor } from "../../kernel-lib/hardware/synthesis/recipe.js";
import { type DesignOptions, recordOf, resolveDesign } from "../../kernel-lib/pipeline/design.js";
import { scratchFolder } from "../support/cli.js";

/** No shipped design has this knob value, so designs made from it are measured only if a test says so. */
export const UNSHIPPED = { rightShift: "arithmetic" } as const;

export function setEnvironment(name: string, value: string) {
  vi.stubEnv(name, value);
  onTestFinished(() => void vi.unstubAllEnvs());
}

/** Gives the test a cache of its own, and returns the folder of its entries. */
export function emptyCache() {
  setEnvironment("TACKY_CACHE", scratchFolder());
  return userFolder();
}

export function contentsOf(folder: string) {
  return Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(join(folder, file), "utf8")]));
}

/** Puts made-up figures into the test's cache. */
export function pretendMeasured(
  options: DesignOptions,
  area: number,
  mhzBySeed: number[],
  more: Partial<Measured> = {},
) {
  const design = resolveDesign({ ...UNSHIPPED, ...options });
  const { hash } = recipeFor(design);
  const figures = { area, luts: area - 10, flipFlops: 50, blockRams: 3, mhzBySeed, criticalPath: [] };
  saveEntry(userFolder(), { design: recordOf(design), hash, tools: { yosys: "1", nextpnr: "2" }, ...figures, ...more });
}

const cell = (type: string, unit?: string, connections = {}) => ({ type, attributes: { unit }, connections });

export const NETLIST = {
  modules: {
    harness: {
      cells: {
        latch: cell("SB_DFFE", undefined, { D: [1], Q: [8] }),
        bypass: cell("SB_LUT4", "forwarding_unit", { O: [1] }),
        adder: cell("SB_LUT4", "float_add", { O: [2] }),
        mux: cell("SB_LUT4", undefined, { O: [3] }),
        file: cell("SB_DFFESR", "register_file", { D: [4] }),
        select: cell("SB_LUT4", undefined, { O: [4] }),
        arbiter: cell("SB_CARRY", "port_arbiter"),
        half: cell("SB_DFF", "integer_divider"),
        cut: cell("SB_DFFE", "float_add", { Q: [9] }),
        bank: cell("SB_RAM40_4K", "data_bank"),
      },
      netnames: {
        "core.lane0.forward_acc.older": { bits: [7, 8] },
        "core.lane0.wb_result": { bits: [8, "0"] },
        "core.lane0.float_add.cycle3_sign": { bits: [9] },
      },
    },
  },
};

export const segment = (name: string, delay: number) => ({ delay, to: { cell: name } });

/** Seed N gives a clock of 2N MHz, read as two digits, and a path that spends N ns in the adder. */
export const REPORT = JSON.stringify({
  fmax: { clk: { achieved: "2SEED" } },
  utilization: { ICESTORM_LC: { used: 12 } },
  critical_paths: [
    { from: "<async>", to: "posedge clk", path: [segment("mux_LC", 99)] },
    {
      from: "posedge clk",
      to: "posedge clk",
      path: [segment("bank_RAM", 2), segment("adder_LC", "SEED" as never), segment("adder_LC", 0)],
    },
  ],
}).replace(/"(2?SEED)"/g, "$1");

export const WORKING = {
  yosys: `echo '${JSON.stringify(NETLIST)}' > netlist.json`,
  "nextpnr-ice40": `echo '${REPORT.replaceAll("SEED", "'$seed'")}' > seed-$seed.json`,
};

const BANNERS = { yosys: "Yosys 7.1 (git sha1 0)", "nextpnr-ice40": "nextpnr-ice40 -- Place and Route (Version 8.2)" };

/** Makes PATH hold only these shell scripts. They work unless told otherwise, and null leaves one out. */
export function mockTools(scripts: { [Name in keyof typeof WORKING]?: string | null } = {}) {
  const folder = scratchFolder();
  for (const [name, script] of Object.entries({ ...WORKING, ...scripts })) {
    if (script === null) continue;
    const version = `[ "$1" = -V ] && echo '${BANNERS[name as keyof typeof BANNERS]}' && exit`;
    const seed = 'for word; do [ "$last" = --seed ] && seed=$word; last=$word; done';
    writeFileSync(join(folder, name), ["#!/bin/sh", version, seed, script, ""].join("\n"));
    chmodSync(join(folder, name), 0o755);
  }
  setEnvironment("PATH", folder);
  return folder;
}
