import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/**/*.test.ts"],
    exclude: ["test/platforms/**"],
    // Most of the time goes to the Zig compiler, which a cold cache slows further.
    testTimeout: 480_000,
    hookTimeout: 300_000,
    maxWorkers: 2,
    maxConcurrency: 2,
  },
});
