import fs from "node:fs";
import path from "node:path";
import { describe, expect, test } from "vitest";
import { tempDir } from "../support/files.js";
import { once } from "../support/once.js";
import { succeeded } from "../support/process.js";
import { Programs } from "../support/programs.js";

export function describeReload(platform) {
  const programs = new Programs("reload", platform);
  const app = once(() => programs.consumer());
  const first = once(() => programs.library());
  const second = once(() => programs.library("second"));
  const closed = "closed: 0 slots, 1 file\n";

  /** What the game prints after a poll. The title and the callback are always the first version's. */
  const line = (version, ticks, frames) =>
    `version ${version}, ${ticks} ticks, ${frames} frames, Late; title 1, 1, error.Asked\n`;

  async function steps(...libraries) {
    const result = await programs.run(await app(), ["steps", await first(), ...libraries]);
    return succeeded("the game", result).stderr.replaceAll("live/library: ", "");
  }

  /** After a refusal the first version goes on, and a good build is still picked up. */
  async function refusal(library) {
    const printed = await steps(library, await second());
    const rest = `${line(1, 1, 1)}true\n${line(2, 2, 2)}${closed}`;
    expect(printed.slice(-rest.length)).toBe(rest);
    return printed.slice(0, -rest.length);
  }

  describe.concurrent("hot reload", () => {
    test("changes the code, and keeps the state and what old versions handed out", async () => {
      expect(await steps(await second(), await first())).toBe(
        `true\n${line(2, 1, 1)}true\n${line(1, 2, 2)}${closed}`,
      );
    });

    test("reports a half-written or broken library", async () => {
      const bytes = fs.readFileSync(await second());
      const dir = tempDir({ half: bytes.subarray(0, bytes.length >> 1), broken: "no library ".repeat(99) });
      expect(await refusal(path.join(dir, "half"))).toMatch(/^CannotLoad the file is incomplete/);
      expect(await refusal(path.join(dir, "broken"))).toMatch(/^CannotLoad .*(invalid ELF header|error 193)/);
    });

    test("reports an incompatible library", async () => {
      expect(await refusal(await programs.library("incompatible"))).toBe(
        "Incompatible `lib.Game.tick` differs at `result`\n  this program: u32\n  the library: u64\n",
      );
    });

    test("refuses a change to an opaque type's fields", async () => {
      expect(await refusal(`+${await programs.library("grown")}`)).toMatch(
        /^StateChanged the state `lib.Game` has changed at `.level`\n {2}running: no such field\n {2}rebuilt: level: u64\n.*`migrate`/,
      );
    });

    test("refuses a change to a variable's type", async () => {
      expect(await refusal(await programs.library("variable"))).toMatch(
        /^StateChanged the state `lib.frames` has changed\n {2}running: u32\n {2}rebuilt: i32\n/,
      );
    });

    test("refuses a change to the elements of a container", async () => {
      expect(await refusal(await programs.library("elements"))).toMatch(
        /^StateChanged the state `lib.scores` has changed at `\[element 2\]`\n {2}running: u32\n {2}rebuilt: f32\n/,
      );
    });

    test("migrates the state, if it is given the pointer", async () => {
      const migrating = await programs.library("migrating");
      expect(await refusal(migrating)).toContain("Pass its pointer to `poll`");
      expect(await steps(`+${migrating}`)).toBe(`true\n${line(2, 1001, 1)}${closed}`);
    });

    test("refuses a library that does not describe its state", async () => {
      expect(await refusal(await programs.library("undescribed"))).toMatch(
        /^StateChanged .*\.reloadable = true/,
      );
    });

    test("loses no call and leaks nothing over 1,000 reloads", async () => {
      const result = await programs.run(await app(), ["stress", await first(), await second(), "1000"]);
      const [, calls, ticks] = /^(\d+) calls; version 1, (\d+) ticks/.exec(
        succeeded("the game", result).stderr,
      );
      expect(Number(calls)).toBeGreaterThan(0);
      expect(ticks).toBe(calls);
      // The one slot is the current version's callback.
      expect(result.stderr).toContain(`; 1 slots, 0 descriptors leaked\n${closed}`);
    });
  });
}
