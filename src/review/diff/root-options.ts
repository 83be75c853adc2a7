// An API lists each option that the library has read from its root file, as
// `apigen.rootOption("size", .{8})`. A consumer whose own root file declares `size` then compiles only if its
// value is 8. If the API has `.{}` in place of a value, a consumer must not declare the option at all.
import type { Expression } from "../../syntax/expressions.js";
import { spellName } from "../../syntax/literals.js";
import { stringOf } from "../../syntax/queries.js";
import type { Api } from "./api.js";
import type { Comparison } from "./comparison.js";
import { say } from "./report.js";

export function compareRootOptions(comparison: Comparison): void {
  const [old, next] = [choicesIn(comparison.old.api), choicesIn(comparison.next.api)];
  for (const name of new Set([...old.keys(), ...next.keys()])) {
    const entry = comparison.entryNamed(`@import("root").${spellName(name)}`);
    const [before, after] = [old.get(name), next.get(name)];
    if (!after) entry.add("compatible", say`the library no longer reads this option`);
    else if (!before)
      entry.add(
        "breaks-source",
        say`the library now reads this option, so a consumer cannot choose otherwise`,
      );
    else if (before.length > 0) {
      const differences = comparison.byIdentity.compare(before, after);
      comparison.judge(entry, "breaks-source", say`the one value that a consumer may give it`, differences);
    }
  }
}

/** For each option, a list with the library's value, or an empty list if the API does not give the value. */
function choicesIn(api: Api): Map<string, readonly Expression[]> {
  const choices = new Map<string, readonly Expression[]>();
  for (const part of api.library.root.members) {
    for (const statement of part.kind === "comptime" ? part.body.block().statements : []) {
      const [literal, tuple] = api.runtimeCall(statement, "rootOption") ?? [];
      const name = stringOf(literal);
      if (name !== undefined && tuple?.kind === "initializer") choices.set(name, tuple.items);
    }
  }
  return choices;
}
