import { spawnSync } from "node:child_process";
import fs from "node:fs";
import os from "node:os";
import path from "node:path";

/** Gives the whole run one wine installation of its own, with a server that stays up between programs. */
export default function setup() {
  const prefix = fs.mkdtempSync(path.join(os.tmpdir(), "zig-apigen-wine-"));
  Object.assign(process.env, {
    WINEPREFIX: prefix,
    WINEDEBUG: "-all",
    // No offer to download .NET or a browser, and no debugger to wait for after a crash.
    WINEDLLOVERRIDES: "mscoree,mshtml,winedbg.exe=d",
    LC_ALL: "C.UTF-8",
  });
  // Wine's services inherit these streams, and would hold a test's pipes open.
  const quietly = (command, ...args) => spawnSync(command, args, { stdio: "ignore" });
  quietly("wineserver", "--persistent=900");
  if (quietly("wine", "winecfg", "-v", "win10").status !== 0)
    throw new Error("wine does not start: `.ci/run` lists the packages that these tests need");
  return () => {
    quietly("wineserver", "--kill");
    quietly("wineserver", "--wait");
    fs.rmSync(prefix, { recursive: true, force: true });
  };
}
