// A program's `logFn` takes its scope at compile time, so the API lists those of the library.
import type { Library } from "../load/library.js";

export interface WrittenScopes {
  /** Each as Zig spells it, without the dot. */
  readonly names: ReadonlySet<string>;
  /** Whether `scoped` is also given something that only the compiler can evaluate. */
  readonly hasOthers: boolean;
}

/** The scopes that are written as `scoped(.name)`, for any mode and target. One too many does no harm. */
export function writtenScopes({ files }: Library): WrittenScopes {
  const names = new Set<string>();
  let hasOthers = false;
  for (const { file, members } of files.values()) {
    if (!file.usesName("scoped")) continue;
    const words = members.flatMap((member) => (member.kind === "test" ? [] : file.wordsIn(member)));
    for (let at = words.indexOf("scoped"); at >= 0; at = words.indexOf("scoped", at + 1)) {
      const [open, dot, name = "", close] = words.slice(at + 1, at + 5);
      if (open === "(" && dot === "." && close === ")") names.add(name);
      else hasOthers = true;
    }
  }
  return { names, hasOthers };
}
