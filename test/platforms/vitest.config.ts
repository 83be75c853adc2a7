import { defineConfig } from "vitest/config";
import base from "../../vitest.config.js";

export default defineConfig({
  test: {
    ...base.test,
    include: ["test/platforms/*.test.ts"],
    exclude: [],
    // The first build for a target also builds its libc and compiler_rt.
    testTimeout: 900_000,
    globalSetup: "test/platforms/wine-prefix.ts",
  },
});
