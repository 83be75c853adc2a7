import fs from "node:fs";
import { test } from "vitest";
import { loadCases, snapshotPath } from "./support/cases.js";
import { messageLines } from "./support/cli.js";
import { Project } from "./support/project.js";

for (const refused of loadCases("refused")) {
  test.concurrent(refused.name, async ({ expect }) => {
    const project = new Project(refused);
    const { status, stderr } = await project.tryGenerate();

    expect(status, stderr).toBe(1);
    expect(fs.existsSync(project.out)).toBe(false);
    expect(stderr).toMatch(/^\S+\.zig:\d+:\d+: error: .+ \[[a-z-]+\]$/m);
    for (const words of refused.mentions) expect(messageLines(stderr)).toContain(words);
    await expect(stderr).toMatchFileSnapshot(snapshotPath("refused", `${refused.name}.txt`));
  });
}
