import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const SLOW = "tests/slow/**/*.test.ts";
/** Quick tests that mock a module or change the process, and so cannot share one. */
const ISOLATED = "tests/{jupyter,synthesis,system}/**/*.test.ts";
const QUICK = { testTimeout: 120_000, hookTimeout: 120_000 };

// Tests keep out of the user's own cache.
process.env.TACKY_CACHE = resolve("node_modules", ".cache", "tacky-lab");

export default defineConfig({
  test: {
    // Time limits only catch a hang: no test measures speed.
    projects: [
      // Loading the library anew for each file would take a fifth of the run.
      { test: { name: "quick", include: ["tests/**/*.test.ts"], exclude: [SLOW, ISOLATED], isolate: false, ...QUICK } },
      { test: { name: "isolated", include: [ISOLATED], ...QUICK } },
      { test: { name: "slow", include: [SLOW], testTimeout: 600_000, hookTimeout: 600_000 } },
    ],
    maxWorkers: "100%",
    coverage: { include: ["kernel-lib/**/*.ts"] },
  },
});
