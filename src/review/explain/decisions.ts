// `explain`: puts into words what became of each declaration, and why.
import { exactSymbol, isRootHook } from "../../model/markers/offers.js";
import { placeIn } from "../../model/markers/symbols.js";
import type { Decision, Plan } from "../../model/plan/plan.js";
import { needingLikeBuilds, onlyInTests } from "../../model/plan/summary.js";
import { quote } from "../../syntax/literals.js";
import { isComptimeOnly } from "../../syntax/queries.js";
import { type Container, type Declaration, hasMarker, isContainer } from "../../syntax/tree.js";

/** What became of a declaration, and why. All text is in bytes. */
export interface Explanation {
  readonly declaration: Declaration;
  readonly name: string;
  readonly kind: Decision["kind"];
  readonly why: string;
  /** Whether consumers get the text of its body. */
  readonly shipsBody: boolean;
}

export function explainAll(plan: Plan, declarations: readonly Declaration[]): Explanation[] {
  const alike = needingLikeBuilds(plan);
  return declarations.map((declaration) => explain(plan, declaration, alike.has(declaration)));
}

function explain(plan: Plan, declaration: Declaration, needsLikeBuilds: boolean): Explanation {
  const decision = plan.decisions.get(declaration);
  const common = { declaration, name: placeIn(plan.library, declaration) };
  if (!decision) return { ...common, kind: "left out", why: whyGone(plan, declaration), shipsBody: false };
  const { kind, reason, runsAtComptime } = decision;
  if (kind === "left out")
    return {
      ...common,
      kind,
      why: `${reason ?? "it is not offered"}; using it is a compile error`,
      shipsBody: false,
    };
  if (decision.runsInTests)
    return {
      ...common,
      kind: "carried",
      why: "it compiles only in a test, which the library is not",
      shipsBody: true,
    };
  if (kind === "only in tests") return { ...common, kind: "left out", why: onlyInTests, shipsBody: false };
  const isSplit = kind === "bound" && runsAtComptime;
  const reasons = [
    (decision.isOffered ? whyOffered(plan, declaration) : undefined) ?? chainTo(plan, declaration),
    ...(kind === "carried" ? [whyCarried(plan, declaration, decision)] : []),
    ...(isSplit ? [`its body is carried too, ${whyBodyIsCarried(declaration)}`] : []),
    ...(needsLikeBuilds ? ["it needs like builds"] : []),
    ...hiddenParts(plan, declaration),
  ];
  return { ...common, kind, why: reasons.join("; "), shipsBody: kind === "carried" || isSplit };
}

function whyBodyIsCarried(declaration: Declaration): string {
  return hasMarker(declaration, "comptime")
    ? "as @api(comptime) asks"
    : "since kept code runs it at compile time";
}

function whyOffered({ offers }: Plan, declaration: Declaration): string | undefined {
  const symbol = exactSymbol(declaration);
  if (hasMarker(declaration, "offer"))
    return symbol === undefined ? "marked @api" : `marked @api(${quote(symbol)})`;
  if (!declaration.isPublic) return undefined;
  if (declaration.kind !== "function") return "public";
  if (declaration.modifiers.includes("export")) return "public and exported";
  if (isComptimeOnly(declaration.result)) return "public";
  if (!offers.isUnderAll(declaration.container)) return "offered through an alias";
  const isMarked = (container: Container): boolean =>
    hasMarker(container, "all") ||
    (container.owner !== undefined &&
      (hasMarker(container.owner, "all") || isMarked(container.owner.container)));
  return `public, under ${isMarked(declaration.container) ? "@api(all)" : "--all"}`;
}

/** Names what needs `declaration`, then what needs that, and so on up to the first offered declaration. */
function chainTo(plan: Plan, declaration: Declaration): string {
  const chain = new Set<Declaration | Container>([declaration]);
  for (const link of chain) {
    const decision = isContainer(link) ? undefined : plan.decisions.get(link);
    if (link !== declaration && decision?.isOffered) break;
    const next = decision?.neededBy;
    if (next) chain.add(!isContainer(next) ? next : (next.owner ?? next));
  }
  const [, ...needers] = chain;
  if (needers.length === 0) return "it holds declarations of the API";
  return `needed by ${needers.map((link) => `\`${placeIn(plan.library, link)}\``).join(" <- ")}`;
}

function whyCarried({ offers, facts }: Plan, declaration: Declaration, decision: Decision): string {
  if (declaration.kind !== "function") return "";
  if (isComptimeOnly(declaration.result) || facts.comptimeOnly.has(declaration))
    return "it can only run at compile time";
  if (!offers.isOffered(declaration))
    return decision.runsAtComptime ? "it runs at compile time" : "it touches no state, so it is copied";
  return declaration.modifiers.includes("inline") ? "it is inline" : "it is generic";
}

function hiddenParts({ offers, facts }: Plan, declaration: Declaration): string[] {
  if (declaration.kind !== "constant") return [];
  return declaration.containers.flatMap((container) =>
    offers.opaqueTypes.has(container)
      ? "it is opaque"
      : [...container.fields.values()].flatMap((field) =>
          facts.sealed.has(field) ? `\`${field.name}\` is sealed` : [],
        ),
  );
}

function whyGone(plan: Plan, declaration: Declaration): string {
  if (hasMarker(declaration, "skip")) return "marked @api(skip)";
  if (!declaration.isPublic) return "private, and nothing in the API needs it";
  if (declaration.container === plan.library.root && isRootHook(declaration))
    return "it configures the library's own binary";
  if (plan.offers.isOffered(declaration))
    return `consumers cannot name \`${placeIn(plan.library, declaration.container)}\`, and nothing in the API needs it`;
  return declaration.kind === "constant" ? "@importApi is not passed on" : "not marked @api";
}
