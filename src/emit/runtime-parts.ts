// The parts of the runtime that only some libraries need. The rest reaches them through `library.zig`, so that a copy
// can do without their files. A part that is missing after all is a compile error, never a misread.
import { exactSymbol } from "../model/markers/offers.js";
import { mayPassFunctions } from "../model/plan/callbacks.js";
import { declarationsThatAre, usesInApi, type Plan } from "../model/plan/plan.js";
import type { Use } from "../model/uses/use.js";
import type { Expression } from "../syntax/expressions.js";
import { mayPassAnyerror } from "./runtime.js";
import type { Side } from "./wire.js";

export interface RuntimePart {
  readonly name: string;
  /** Undefined if this copy leaves it out. */
  readonly path: string | undefined;
}

export function runtimeParts(plan: Plan, side: Side): RuntimePart[] {
  const hasStreams = usesInApi(plan).some((use) => mayLeadToStream(plan, use));
  const hasCallbacks = mayPassFunctions(plan);
  const hasSealed = plan.facts.sealed.size + plan.facts.sealedVariables.size > 0;
  const isLibrary = side === "exports";
  const parts: [string, string, boolean][] = [
    ["stream", "streams/stream.zig", hasStreams],
    ["io", "bridge/io.zig", hasStreams],
    ["function", "bridge/function.zig", hasCallbacks],
    ["vtable", "bridge/vtable.zig", hasCallbacks],
    ["watch", "bridge/watch.zig", hasCallbacks],
    ["sealed", "sealed.zig", isLibrary ? hasSealed : true],
    ["unsealing", "unsealing.zig", !isLibrary && hasSealed],
    ["constants", "bridge/constants.zig", !isLibrary && hasSealed],
    ["std_errors", "calls/std_errors.zig", hasStreams || mayPassAnyerror(plan)],
    [
      "c_abi",
      "calls/c_abi.zig",
      isLibrary && declarationsThatAre(plan, "bound").some((each) => exactSymbol(each) !== undefined),
    ],
    ["stored", "types/stored.zig", isLibrary],
  ];
  return parts.map(([name, path, isNeeded]) => ({
    name,
    path: isNeeded || side === "probe" ? path : undefined,
  }));
}

/** Of all that other modules have, only `std.mem.Allocator` is known not to. */
function mayLeadToStream({ code }: Plan, use: Use): boolean {
  if ((use.kind !== "import" && use.kind !== "declaration") || !use.node) return false;
  let path: Expression = use.node;
  while (path.parent?.kind === "access") path = path.parent;
  return code.resolver.of(path).some((value) => {
    if (value.kind !== "foreign" || !value.origin) return false;
    const name = [value.origin.module, ...value.origin.names, ""].join(".");
    return !name.startsWith("std.mem.Allocator.") && !(name === "std." && path.parent?.kind === "constant");
  });
}
