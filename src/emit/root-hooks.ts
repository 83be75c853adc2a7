// What the root of a shared library declares, so that its `std` defers to the program's.
import type { Declaration } from "../syntax/tree.js";
import { braced } from "./zig.js";

export interface RootHook {
  readonly name: string;
  /** A member of the runtime's `forward`. */
  readonly value: string;
}

/** `forwarded` is what the root would pass on from the module `source`. A hook stands in for `std_options` among those. */
export function rootHooks(forwarded: readonly Declaration[], source: string): RootHook[] {
  const own = (name: string): Declaration | undefined => forwarded.find((each) => each.name === name);
  return [
    { name: "std_options", value: `logs(${logArguments(own("std_options"), source)})` },
    ...(own("panic") ? [] : [{ name: "panic", value: "panic" }]),
    ...(own("std_options_debug_io") ? [] : [{ name: "std_options_debug_io", value: "debug_io" }]),
  ];
}

/** The compiler cannot tell a field that is given its default from one that is not given. */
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
