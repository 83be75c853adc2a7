// Turns the graph of requirements into decisions. The walk starts at the root files and the marked
// declarations, and follows every edge. A requirement that can be met puts its declaration into the API. A
// requirement that cannot be met leaves a stub with the reason.
import { append } from "../../base/collections.js";
import { reportProgress } from "../../base/progress.js";
import { type Container, type Declaration, type Field, hasMarker, isContainer } from "../../syntax/tree.js";
import type { Use } from "../uses/use.js";
import { unmetDemands } from "./demands.js";
import { notOffered, reasonFor, variableNotOffered } from "./failure.js";
import type { Edge, Requirement } from "./graph.js";
import type { Decision } from "./plan.js";
import type { Rules } from "./rules.js";
import { unavailableIn } from "./unavailable.js";

function containerOf({ subject }: Requirement): Container {
  return isContainer(subject) ? subject : subject.container;
}

type Unresolved = Use & { kind: "unresolved" };

export class Planner {
  readonly decisions = new Map<Declaration, Decision>();
  readonly containers = new Map<Container, readonly Use[]>();
  readonly assets = new Set<string>();
  readonly leftOutBranches = new Map<Container, string>();
  private usesReflection = false;
  /** The types that kept code passes as arguments. Reflection may be applied to any of them. */
  private readonly passedTypes = new Set<Container>();
  private readonly reached = new Set<Requirement>();
  /**
   * By name. Where the type of `x` is unknown, `x.name` may be that member of any exposed type. The walk
   * finds uses and members in either order, so each new one is matched against the others found so far.
   */
  private readonly unresolvedUses = new Map<string, [Requirement, Unresolved][]>();
  private readonly unresolvedSeen = new Set<string>();
  private readonly exposedMembers = new Map<string, Declaration[]>();

  constructor(private readonly rules: Rules) {}

  /** Returns the demands that cannot be met. */
  run(roots: readonly Container[]): Requirement[] {
    const { graph, offers } = this.rules;
    const demands = [
      ...offers.demanded.map((declaration) => this.rules.offered(declaration)),
      ...offers.demanded.flatMap((each) =>
        hasMarker(each, "comptime") ? graph.requirement(each, "run at comptime") : [],
      ),
      ...roots.map((root) => graph.requirement(root, "exposed")),
    ];
    for (const to of demands) this.followEdge({ to, strength: "weak" });
    for (const requirement of this.reached) this.visit(requirement);
    if (this.usesReflection) this.keepNamesForReflection();
    for (const requirement of this.reached) this.markUnavailable(requirement);
    return unmetDemands(this.rules.code.resolver, demands, this.reached);
  }

  /** The fields whose default has a callback, and needs what the API cannot have. */
  failingDefaults(): Field[] {
    const { callbackDefaults, graph } = this.rules;
    const uses =
      callbackDefaults.size === 0
        ? []
        : [...this.reached].flatMap(({ dependencies }) => [
            ...(dependencies?.faultyUses ?? []),
            ...(dependencies?.edges ?? []).filter(
              ({ to, use }) => use && callbackDefaults.has(use) && graph.fails(to),
            ),
          ]);
    return uses.flatMap(({ use }) => (use && callbackDefaults.get(use)) ?? []);
  }

  /**
   * Code that lists a type's declarations must find the same list as in the source. It is not known which
   * types that code receives, so every passed type keeps at least a stub of each public declaration.
   */
  private keepNamesForReflection(): void {
    const { graph } = this.rules;
    for (const container of this.passedTypes) {
      for (const declaration of container.declarations.values()) {
        if (!declaration.isPublic) continue;
        this.followEdge(
          { to: graph.requirement(declaration, "used"), strength: "name" },
          graph.requirement(container, "layout"),
        );
        this.decisionFor(declaration).isUsedByOtherFiles = true;
      }
    }
  }

  private markUnavailable(requirement: Requirement): void {
    const { subject } = requirement;
    if (isContainer(subject) && requirement.role !== "layout") return;
    const uses = (isContainer(subject) ? this.containers.get(subject) : this.decisionFor(subject).uses) ?? [];
    const found = unavailableIn(requirement, uses, this.decisions, this.rules.graph);
    if (!isContainer(subject)) this.decisionFor(subject).uses.push(...found);
    else if (found.length > 0) this.containers.set(subject, [...uses, ...found]);
  }

  private followEdge(edge: Edge, from?: Requirement): void {
    const { to } = edge;
    const isMet = edge.strength !== "name" && !this.rules.graph.fails(to);
    if (isMet) this.reached.add(to);
    if (isContainer(to.subject)) {
      if (!isMet && to.role === "layout") this.leftOutBranches.set(to.subject, reasonFor(to));
      return;
    }
    const declaration = to.subject;
    const decision = this.decisionFor(declaration, from);
    decision.isOffered ||= !from || (from.role === "exposed" && !edge.isHint);
    decision.isUsedByOtherFiles ||=
      from !== undefined && containerOf(from).file !== declaration.container.file;
    decision.isUsedAsValue ||= edge.takesAddress === true;
    decision.runsAtComptime ||= isMet && to.role === "run at comptime";
    decision.runsInTests ||= isMet && to.role === "copied" && this.rules.isOnlyInTests(declaration);
    if (!isMet && (decision.reason ?? notOffered) === notOffered)
      decision.reason = edge.isHint
        ? variableNotOffered(declaration)
        : to.failure
          ? reasonFor(to)
          : notOffered;
    if (!isMet) return;
    if (this.rules.isOnlyInTests(declaration)) decision.kind = "only in tests";
    else if (this.rules.isBound(declaration)) decision.kind = "bound";
    else decision.kind = declaration.kind === "function" ? "carried" : "kept";
  }

  private decisionFor(declaration: Declaration, from?: Requirement): Decision {
    let decision = this.decisions.get(declaration);
    if (!decision) {
      decision = {
        kind: "left out",
        neededBy: from?.subject,
        reason: undefined,
        isOffered: false,
        isUsedByOtherFiles: false,
        isUsedAsValue: false,
        runsAtComptime: false,
        runsInTests: false,
        uses: [],
      };
      this.decisions.set(declaration, decision);
    }
    return decision;
  }

  private visit(requirement: Requirement): void {
    const { subject } = requirement;
    reportProgress(`planning ${containerOf(requirement).file.path}`);
    const uses = this.rules.uses.get(requirement) ?? [];
    if (!isContainer(subject)) {
      const decision = this.decisionFor(subject);
      for (const use of uses) decision.uses.push(use);
    } else if (requirement.role === "layout") this.containers.set(subject, uses);
    else for (const member of subject.declarations.values()) this.expose(member);
    for (const edge of requirement.dependencies?.edges ?? []) this.followEdge(edge, requirement);
    for (const use of uses) {
      if (use.kind === "unresolved") this.matchByName(requirement, use);
      else if (use.kind === "reflection") this.usesReflection = true;
      else if (use.kind === "type" && use.isArgument) this.passedTypes.add(use.container);
      else if (use.kind === "import" && use.target?.kind === "asset") this.assets.add(use.target.path);
    }
  }

  private expose(member: Declaration): void {
    append(this.exposedMembers, member.name, member);
    for (const [from, use] of this.unresolvedUses.get(member.name) ?? []) this.match(from, use, member);
  }

  private matchByName(from: Requirement, use: Unresolved): void {
    const container = containerOf(from);
    const mayCopy = from.role === "copied" || this.rules.offers.isUnderAll(container);
    const key = [use.name, use.isCall, use.isComptime, mayCopy, container.file.path].join("\0");
    if (this.unresolvedSeen.has(key)) return;
    this.unresolvedSeen.add(key);
    append(this.unresolvedUses, use.name, [from, use]);
    for (const member of this.exposedMembers.get(use.name) ?? []) this.match(from, use, member);
  }

  private match(from: Requirement, { isCall, isComptime, at }: Unresolved, target: Declaration): void {
    if (!target.isPublic && target.container.file !== containerOf(from).file) return;
    if (target.kind === "variable" || (target.kind === "function" && !isCall)) return;
    const callees = isCall ? this.rules.functionsBehind(target) : [];
    for (const each of new Set([target, ...callees])) {
      const use = {
        kind: "declaration",
        target: each,
        as: "call",
        isComptime,
        isOptional: true,
        at,
      } as const;
      for (const edge of this.rules.edgesTo(from, use)) this.followEdge(edge, from);
    }
  }
}
