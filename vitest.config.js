import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.js"],
    testTimeout: 180_000,
    hookTimeout: 180_000,
    maxWorkers: "100%",
    expect: { poll: { timeout: 20_000, interval: 25 } },
  },
});
