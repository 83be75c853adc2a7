// A program's `logFn` takes its scope at compile time, so the API must list the scopes that the library logs
// with. This file finds the scopes that are written in the source.
import type { Library } from "../load/library.js";

export interface WrittenScopes {
  /** Each name as Zig spells it, without the dot. */
  readonly names: ReadonlySet<string>;
  /** Whether `scoped` is also given something that only the compiler can evaluate. */
  readonly hasOthers: boolean;
}

/**
 * Every `scoped(.name)` outside the files' top-level tests, whatever the mode and target. An extra scope is
 * harmless.
 */
export function writtenScopes({ files }: Library): WrittenScopes {
  const names = new Set<string>();
  let hasOthers = false;
  for (const { file, members } of files.values()) {
    if (!file.hasIdentifierTracked("scoped")) continue;
    const words = members.flatMap((member) => (member.kind === "test" ? [] : file.wordsIn(member)));
    for (let at = words.indexOf("scoped"); at >= 0; at = words.indexOf("scoped", at + 1)) {
      const [open, dot, name = "", close] = words.slice(at + 1, at + 5);
      if (open === "(" && dot === "." && close === ")") names.add(name);
      else hasOthers = true;
    }
  }
  return { names, hasOthers };
}
