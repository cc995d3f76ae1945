import { defineConfig } from "vitest/config";

const test = { testTimeout: 180_000, hookTimeout: 180_000, expect: { poll: { timeout: 20_000, interval: 25 } } };

export default defineConfig({
  test: {
    maxWorkers: "100%",
    projects: [
      { test: { ...test, name: "product", include: ["test/**/*.test.js"] } },
      {
        // The engines' tests once more, on kernels that assert their invariants.
        resolve: { alias: [{ find: /^(.*\/generated)\/wasm\//, replacement: "$1/checked/" }] },
        test: {
          ...test,
          name: "asserting",
          include: ["test/engines/methods.test.js", "test/engines/min-cost.test.js", "test/problems/mincut.test.js"],
          globalSetup: "test/support/checked-kernels.js",
        },
      },
    ],
  },
});
