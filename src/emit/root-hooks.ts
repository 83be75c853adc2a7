// A shared library has its own copy of `std`. Root hooks are the declarations in the library's root file that make
// this copy use the program's logger, panic handler and standard error.
import type { Declaration } from "../syntax/tree.js";
import { braced } from "./zig.js";

export interface RootHook {
  readonly name: string;
  /** A member of the runtime's `forward`. */
  readonly value: string;
}

/**
 * `forwarded` has the declarations that the root file takes from the library's module `source`. The hook for
 * `std_options` wraps the library's own. The other hooks are added only if the library declares none.
 */
export function rootHooks(forwarded: readonly Declaration[], source: string): RootHook[] {
  const own = (name: string): Declaration | undefined => forwarded.find((each) => each.name === name);
  return [
    { name: "std_options", value: `logs(${logArguments(own("std_options"), source)})` },
    ...(own("panic") ? [] : [{ name: "panic", value: "panic" }]),
    ...(own("std_options_debug_io") ? [] : [{ name: "std_options_debug_io", value: "debug_io" }]),
  ];
}

/**
 * Lists the fields that the library's `std_options` sets explicitly. Zig code cannot tell a field that is set to its
 * default from one that is not set.
 */
function logArguments(options: Declaration | undefined, source: string): string {
  if (!options) return ".{}, .{}";
  const value = options.kind === "constant" ? options.value : undefined;
  const named = (value?.kind === "initializer" ? value.items : []).flatMap((item) =>
    item.kind === "field value" && ["log_level", "logFn", "signal_stack_size"].includes(item.name.text)
      ? `.${item.name.text} = true`
      : [],
  );
  return `${source}.std_options, ${named.length === 1 ? `.{ ${named.join("")} }` : braced(".", named)}`;
}

export function withoutHooked(forwarded: readonly Declaration[]): Declaration[] {
  return forwarded.filter(({ name }) => name !== "std_options");
}
