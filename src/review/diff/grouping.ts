// Arranges a report for reading. One new field breaks every function that reaches it, and a reviewer should
// see the field first, with those functions under it.
import { append } from "../../base/collections.js";
import { type Change, shownReasons, verdicts, verdictsOf } from "./report.js";

export interface Group {
  readonly change: Change;
  /** The declarations that were not edited themselves, and that this change reaches. */
  readonly affected: readonly Change[];
}

/**
 * Groups with the gravest verdict come first. Among equals, a change that affects other declarations comes
 * first.
 */
export function groupsOf(changes: readonly Change[]): Group[] {
  const isEdited = (change: Change): boolean => shownReasons(change).some(({ causes }) => !causes);
  const edited = new Map(changes.filter(isEdited).map((change) => [change.name, change]));
  const affected = new Map<Change, Change[]>();
  const leading = changes.filter((change) => {
    const names = isEdited(change) ? [] : shownReasons(change).flatMap(({ causes = [] }) => causes);
    const causes = new Set(names.flatMap((name) => edited.get(name) ?? []));
    for (const cause of causes) append(affected, cause, change);
    return causes.size === 0;
  });
  const gravity = ({ change, affected }: Group): number =>
    Math.min(...[change, ...affected].flatMap(verdictsOf).map((verdict) => verdicts.indexOf(verdict)));
  return leading
    .map((change) => ({ change, affected: affected.get(change) ?? [] }))
    .sort((a, b) => gravity(a) - gravity(b) || Math.sign(b.affected.length) - Math.sign(a.affected.length));
}
