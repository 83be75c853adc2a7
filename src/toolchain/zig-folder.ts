// Reads facts about operating systems from the files that ship with the compiler: which C functions and which Windows
// libraries exist. The facts then always match the installed Zig.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fromBytes } from "../base/bytes.js";
import { remember } from "../base/collections.js";
import { parseString } from "../syntax/literals.js";
import { type Compiler, runZig } from "./compiler.js";
import { libraryFolderIn } from "./messages.js";

const folders = new Map<string, Promise<ZigFolder>>();

/** The compiler's `lib` folder. A file that it lacks counts as empty. */
export class ZigFolder {
  private constructor(private readonly path: string) {}

  static of(compiler: Compiler): Promise<ZigFolder> {
    return remember(folders, compiler.zig, async () => {
      const { output } = await runZig(compiler, ["env"]);
      return new ZigFolder(fromBytes(parseString(libraryFolderIn(output) ?? "") ?? ""));
    });
  }

  /** The functions that `std.c` declares, for whichever system has them. */
  cFunctionsOfStd(): Set<string> {
    return new Set(this.read("std", "c.zig").match(/(?<=extern "c" fn )\w+/g));
  }

  /** The symbols of the libc of each Unix that Zig links for. */
  systemSymbols(): Set<string> {
    const listed = ["glibc", "freebsd", "netbsd", "openbsd"].map((system) =>
      this.read("libc", system, "abilists"),
    );
    return new Set([
      ...(this.read("libc", "darwin", "libSystem.tbd").match(/(?<=[\s']_)\w+/g) ?? []),
      ...listed.flatMap((list) => list.match(/\w+(?=\0)/g) ?? []),
    ]);
  }

  /** In lower case, and without `.dll`. */
  windowsLibraries(): Set<string> {
    const lists = ["lib-common", "lib64"].map((name) => join(this.path, "libc", "mingw", name));
    const files = lists.filter((list) => existsSync(list)).flatMap((list) => readdirSync(list));
    return new Set(files.map((file) => file.replace(/\.def(\.in)?$/, "").toLowerCase()));
  }

  private read(...names: string[]): string {
    const file = join(this.path, ...names);
    return existsSync(file) ? readFileSync(file, "latin1") : "";
  }
}
