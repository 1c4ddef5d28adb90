import { resolve } from "node:path";
import { defineConfig } from "vitest/config";

const SLOW = "tests/slow/**/*.test.ts";

// Tests keep out of the user's own cache.
process.env.TACKY_CACHE = resolve("node_modules", ".cache", "tacky-lab");

export default defineConfig({
  test: {
    // Time limits only catch a hang: no test measures speed.
    projects: [
      {
        test: {
          name: "quick",
          include: ["tests/**/*.test.ts"],
          exclude: [SLOW],
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      { test: { name: "slow", include: [SLOW], testTimeout: 600_000, hookTimeout: 600_000 } },
    ],
    maxWorkers: "100%",
    coverage: { include: ["kernel-lib/**/*.ts"] },
  },
});
