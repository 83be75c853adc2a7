import fs from "node:fs";
import { describe, test } from "vitest";
import { describeLifetimes } from "../suites/lifetimes.js";
import { describeLoading } from "../suites/loading.js";
import { describePlugins } from "../suites/plugins.js";
import { describeReload } from "../suites/reload.js";
import { describeLoadedStreams } from "../suites/streams.js";
import { succeeded } from "../support/process.js";
import { Programs } from "../support/programs.js";
import { aarch64, windows } from "./platforms.js";

describe("under wine", () => {
  describeLoading(windows);
  describePlugins(windows);
  describeReload(windows);
  describeLoadedStreams(windows);
  describeLifetimes(windows, { locksFiles: true });
});

describe("on aarch64", () => describeLifetimes(aarch64));

describe.concurrent.for(["aarch64-macos", "x86_64-macos"])("for %s", (triple) => {
  const macOs = { flags: ["-target", triple], library: ".dylib", executable: "" };

  test("a program that reloads, a host and a plugin link", async ({ expect }) => {
    const [reload, plugins] = [new Programs("reload", macOs), new Programs("plugins", macOs)];
    const plugin = succeeded("the plugin's build", await plugins.plugin()).file;
    for (const file of [await reload.consumer(), await reload.library(), await plugins.host(), plugin])
      expect(fs.readFileSync(file).readUInt32LE()).toBe(0xfeedfacf);
  });
});
