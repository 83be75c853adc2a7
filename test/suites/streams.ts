import { test } from "vitest";
import { Programs } from "../support/programs.js";

export function describeLoadedStreams(platform) {
  test("streams of three binaries work across a reload, and outlive the libraries", async ({ expect }) => {
    const programs = new Programs("streams", platform);
    const libraries = await Promise.all([programs.library(), programs.library("second")]);
    const { status, stderr } = await programs.run(await programs.consumer(), libraries);
    expect({ status, stderr }).toEqual({ status: 0, stderr: "A1BC2D EndOfStream true true\n" });
  });
}
