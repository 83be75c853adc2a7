// Finds the first place where the descriptions of one function in two binaries differ.
import { unescape } from "../../base/bytes.js";
import { remember } from "../../base/collections.js";
import type { Description } from "../../binary/contents.js";

interface Where {
  /** The path from the function, such as `parameter 1.*.position`. */
  readonly path: string;
  /** The last field on the path. `typeName` is the type that has the field. */
  readonly field?: string;
  readonly typeName?: string;
}

export interface Disagreement extends Where {
  /** What the consumer and the library have there. */
  readonly sides: readonly string[];
}

interface Place {
  readonly where: Where;
  readonly pair: readonly [Description, Description];
}

/**
 * Walks both descriptions side by side. A different size or offset is usually the effect of a change in an
 * inner type, and is reported only if nothing else differs.
 */
export function findDisagreement(consumer: Description, library: Description): Disagreement | undefined {
  const places: Place[] = [];
  const seen = new Map<Description, Set<Description>>();
  const visit = (where: Where, ours: Description | undefined, theirs: Description | undefined): void => {
    if (!ours || !theirs || (ours.id !== undefined && ours.id === theirs.id)) return;
    const partners = remember(seen, ours, () => new Set<Description>());
    if (!partners.has(theirs)) places.push({ where, pair: [ours, theirs] });
    partners.add(theirs);
  };
  visit({ path: "" }, consumer, library);

  let layout: Disagreement | undefined;
  for (const place of places) {
    const { where, pair } = place;
    const [ours, theirs] = pair;
    const whole = (): Disagreement => ({ ...where, sides: pair.map(spell) });
    if (kindOf(ours) !== kindOf(theirs)) return whole();
    const parting = [...ours.edges, undefined].findIndex(
      (edge, index) => edge?.step !== theirs.edges[index]?.step,
    );
    if (parting >= 0) return hasFields(ours) ? fieldDisagreement(place, parting) : whole();

    let moved: Disagreement | undefined;
    ours.edges.forEach((edge, index) => {
      const { step, detail } = edge;
      const other = theirs.edges[index];
      if (other) visit(within(place, step), edge.target(), other.target());
      if (detail !== other?.detail)
        moved ??= {
          ...within(place, step),
          sides: [detail, other?.detail].map((text) => text || "the natural alignment"),
        };
    });
    // The walk is breadth first, so overwriting `layout` leaves the innermost difference.
    layout = moved ?? (ours.head === theirs.head ? layout : whole());
  }
  return layout;
}

/**
 * Describes two lists of fields that first differ at `index`: one side has an extra field or a different
 * field, or the order differs.
 */
function fieldDisagreement(place: Place, index: number): Disagreement {
  const { pair } = place;
  const edges = pair.map((description) => description.edges[index]);
  const isExtra = edges.map(
    (edge, side) => edge && !pair[1 - side]?.edges.some(({ step }) => step === edge.step),
  );
  const sides = edges.map((edge, side) => {
    if (!edge || (isExtra[1 - side] && !isExtra[side])) return "no such field";
    const field = `${unescape(edge.step.slice(1))}: ${edge.target()?.typeName ?? "?"}`;
    return isExtra[side] ? field : `${field} in this place`;
  });
  return { ...within(place, edges[Math.max(0, isExtra.indexOf(true))]?.step ?? ""), sides };
}

function within({ where, pair: [ours] }: Place, step: string): Where {
  const path = where.path + step;
  if (!hasFields(ours) || !step.startsWith(".")) return { ...where, path };
  return { path, typeName: ours.typeName, field: unescape(step.slice(1)) };
}

function hasFields({ head }: Description): boolean {
  return /^((auto|extern|packed) (struct|union)|vtable)\b/.test(head);
}

function kindOf({ head }: Description): string {
  return head.startsWith("sealed") ? head : head.replace(/ size=.*/, "");
}

function spell({ typeName, head }: Description): string {
  return typeName === head || head === "fn" ? typeName : `${typeName} (${unescape(head)})`;
}
