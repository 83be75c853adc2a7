// Says what one requirement needs directly, and whether it has a fault of its own. For example, a bound
// function needs only what its signature uses, while a carried function also needs what its body uses.
// `graph.ts` follows these answers from one requirement to the next.
import { flatMap, remember } from "../../base/collections.js";
import { conventionOf, isComptimeOnly, isNamed } from "../../syntax/queries.js";
import {
  type Binding,
  type Container,
  type Declaration,
  type Field,
  type Fn,
  hasMarker,
  isContainer,
} from "../../syntax/tree.js";
import { memberOf } from "../../syntax/walk.js";
import { exactSymbol, mustBeCarried, type Offers } from "../markers/offers.js";
import { isAlwaysAnalysed } from "../uses/analysis.js";
import type { Code, Extent } from "../uses/code.js";
import { needsComptimeResult, takesOnlyComptime } from "../uses/compile-time.js";
import type { RootOption } from "../uses/root-options.js";
import { usersOfTypeIds } from "../uses/type-ids.js";
import { canGoThroughAccessor, type Use } from "../uses/use.js";
import { certainFailure } from "./certain-failure.js";
import type { Facts } from "./facts.js";
import { type Fault, faults } from "./faults.js";
import { type Dependencies, type Edge, Graph, type Requirement, type Role } from "./graph.js";
import { unmetInnerMarker } from "./inner-markers.js";
import { placeOf } from "./unavailable.js";

/**
 * `std` calls these methods if a type has them, and silently uses a default if not. The API keeps at least a
 * stub of each, so that a consumer gets a compile error and not different behaviour.
 */
const optionalMethods: ReadonlySet<string> = new Set([
  "jsonStringify",
  "jsonParse",
  "jsonParseFromValue",
  "encodeDer",
  "decodeDer",
]);

export class Rules {
  readonly graph = new Graph(
    (requirement) => this.dependenciesOf(requirement),
    (requirement, use) => this.isCertain(requirement, use),
  );
  /** What each explored requirement's code uses. */
  readonly uses = new Map<Requirement, readonly Use[]>();
  /**
   * Each use in a field's default that has callbacks, with the field. If the use fails, the type is kept
   * without that default.
   */
  readonly callbackDefaults = new Map<Use, Field>();
  private usersOfTypeIds: readonly Declaration[] | undefined;
  private readonly madeForComptime = new Map<Fn, boolean>();

  constructor(
    readonly code: Code,
    readonly offers: Offers,
    private readonly facts: Facts,
    /**
     * The fields whose default is left out. It is `all` until the probe has said which defaults sealing
     * drops.
     */
    private readonly withoutDefaults: ReadonlySet<Field> | "all",
  ) {}

  /** The requirement for a declaration as consumers see it. */
  offered(declaration: Declaration): Requirement {
    return this.graph.requirement(declaration, declaration.kind === "function" ? "used" : "offered");
  }

  isBound(declaration: Declaration): boolean {
    if (declaration.kind !== "function") return declaration.kind === "variable";
    return (
      this.offers.isOffered(declaration) &&
      !mustBeCarried(declaration) &&
      !this.facts.comptimeOnly.has(declaration)
    );
  }

  /** The functions that a declaration may stand for, through aliases and choices. */
  functionsBehind(declaration: Declaration): Fn[] {
    return this.code.resolver
      .of(declaration)
      .flatMap((value) => (value.kind === "function" ? value.declaration : []));
  }

  isOnlyInTests(declaration: Declaration): boolean {
    return this.facts.onlyInTests.has(declaration);
  }

  /** Whether a failure of `use` must fail the requirement. */
  private isCertain({ subject }: Requirement, use: Use): boolean {
    const place = placeOf(subject, use);
    return !this.callbackDefaults.has(use) && (!place || isAlwaysAnalysed(place.node, place.holder));
  }

  private dependenciesOf(requirement: Requirement): Dependencies {
    const dependencies: Dependencies = { edges: [] };
    const { subject } = requirement;
    if (isContainer(subject)) {
      if (requirement.role === "layout") this.addLayoutNeeds(requirement, subject, dependencies);
      else this.addExposedNeeds(subject, dependencies);
      return dependencies;
    }
    this.addEdge(dependencies, subject.container, "layout");
    if (hasMarker(subject, "skip")) dependencies.fault = faults.skipped(subject);
    else if (subject.kind === "function") this.addFunctionNeeds(requirement, subject, dependencies);
    else if (subject.kind === "constant") this.addConstantNeeds(requirement, subject, dependencies);
    else if (requirement.role === "offered") this.addBoundNeeds(requirement, subject, dependencies);
    else if (this.offers.allowsVariablesAndRootOptions && !this.mayShare(subject, subject.container))
      dependencies.fault = faults.unmarkedVariable(subject.name);
    else dependencies.fault = faults.variable(subject.name);
    return dependencies;
  }

  private addEdge(
    dependencies: Dependencies,
    subject: Declaration | Container,
    role: Role,
    edge: Partial<Edge> = {},
  ): void {
    dependencies.edges.push({
      to: this.graph.requirement(subject, role),
      strength: edge.strength ?? "hard",
      at: edge.use?.at ?? edge.at,
      use: edge.use,
      takesAddress: edge.takesAddress,
      isHint: edge.isHint,
    });
  }

  private addLayoutNeeds(requirement: Requirement, container: Container, dependencies: Dependencies): void {
    if (container.owner) this.addEdge(dependencies, container.owner, "used");
    if (this.offers.opaqueTypes.has(container)) return;
    // The probe could not check this type, so it is not known which fields to seal.
    const obstacle = this.facts.uncheckedParents.get(container);
    if (obstacle) dependencies.fault = faults.obstacle(obstacle);
    const uses = [this.code.uses(container, "declared type")];
    for (const field of container.fields.values()) {
      if (field.type) uses.push(this.code.uses(field, "declared type"));
      const { default: kind = "plain" } = this.facts.sealed.get(field) ?? {};
      const isLeftOut = this.withoutDefaults === "all" ? field.type : this.withoutDefaults.has(field);
      if (!field.value || isLeftOut || kind === "dropped") continue;
      uses.push(this.code.uses(field, "definition"));
      if (kind === "callbacks")
        for (const use of this.code.uses(field, "definition")) this.callbackDefaults.set(use, field);
    }
    this.addUses(
      requirement,
      flatMap(uses, (list) => list),
      dependencies,
    );
  }

  private addExposedNeeds(container: Container, dependencies: Dependencies): void {
    this.addEdge(dependencies, container, "layout");
    for (const declaration of container.declarations.values()) {
      if (declaration.isPublic && this.offers.isOffered(declaration))
        dependencies.edges.push({ to: this.offered(declaration), strength: "weak" });
      else if (declaration.isPublic && optionalMethods.has(declaration.name))
        this.addEdge(dependencies, declaration, "used", { strength: "name" });
      // `all` offers no variables, but a consumer expects to find them. The stub says how to offer this one.
      else if (declaration.isPublic && declaration.kind === "variable" && this.offers.isUnderAll(container))
        this.addEdge(dependencies, declaration, "used", { strength: "name", isHint: true });
    }
  }

  private addConstantNeeds(requirement: Requirement, constant: Binding, dependencies: Dependencies): void {
    if (requirement.role === "used") {
      const strength = constant.branches.length > 1 ? "weak" : "hard";
      for (const container of constant.containers)
        this.addEdge(dependencies, container, "layout", { strength });
      dependencies.fault = unmetInnerMarker(constant);
      return this.addUses(requirement, this.code.uses(constant, "definition"), dependencies);
    }
    this.addEdge(dependencies, constant, "used");
    const values = this.code.resolver.of(constant);
    for (const value of values) {
      if (value.kind === "type") this.addEdge(dependencies, value.container, "exposed", { strength: "weak" });
      if (value.kind !== "function") continue;
      const strength = values.length > 1 ? "weak" : "hard";
      this.addEdge(dependencies, value.declaration, "used", {
        strength,
        at: constant.nameRange,
        takesAddress: true,
      });
    }
  }

  private addFunctionNeeds(requirement: Requirement, declaration: Fn, dependencies: Dependencies): void {
    const isBound = this.isBound(declaration);
    const isExternal = declaration.body === undefined;
    if (isExternal && (requirement.role !== "used" || !this.offers.offersExternal(declaration))) {
      dependencies.fault = faults.external(declaration);
    } else if (requirement.role === "used" && isBound) {
      this.addBoundNeeds(requirement, declaration, dependencies);
      // The shared library lacks this function. Consumers' tests get its body, if `all` allows publishing it.
      if (this.isOnlyInTests(declaration) && this.offers.isUnderAll(declaration.container))
        this.addEdge(dependencies, declaration, "copied", { strength: "weak" });
    } else if (requirement.role === "used" && !this.offers.isOffered(declaration)) {
      this.addEdge(dependencies, declaration, "copied");
      dependencies.fallbackFault = faults.unoffered(declaration);
    } else {
      if (isBound) this.addEdge(dependencies, declaration, "used");
      dependencies.fault =
        !isBound && exactSymbol(declaration) !== undefined
          ? faults.symbolForCarried()
          : unmetInnerMarker(declaration);
      const extent: Extent =
        requirement.role === "run at comptime" || this.facts.comptimeOnly.has(declaration)
          ? "definition at comptime"
          : "definition";
      this.code.copiedBodies.add(declaration);
      this.addUses(requirement, this.code.uses(declaration, extent), dependencies);
      if (!isBound) dependencies.fault ??= certainFailure(this.code, this.facts, declaration);
    }
  }

  private addBoundNeeds(
    requirement: Requirement,
    declaration: Declaration,
    dependencies: Dependencies,
  ): void {
    const obstacle = this.facts.obstacles.get(declaration);
    if (obstacle) dependencies.fault = faults.obstacle(obstacle);
    if (declaration.kind === "function") {
      const convention = conventionOf(declaration) ?? "";
      if (/^naked$|_(interrupt|signal)$/.test(convention)) dependencies.fault = faults.uncallable(convention);
      if (declaration.parameters.some(({ type }) => isNamed(type, "...")))
        dependencies.fault = faults.variadic();
    }
    this.addUses(requirement, this.code.uses(declaration, "declared type"), dependencies);
  }

  private addUses(requirement: Requirement, uses: readonly Use[], dependencies: Dependencies): void {
    const comptimeCalls = uses.flatMap((use) => this.asComptimeCall(use) ?? []);
    const all = comptimeCalls.length === 0 ? uses : [...uses, ...comptimeCalls];
    this.uses.set(requirement, all);
    for (const use of all) {
      const { at } = use;
      const setting = use.kind === "root" ? this.rootOption(use.name)?.setting : undefined;
      if (setting) this.addEdge(dependencies, setting, "used", { use, takesAddress: true });
      else if (use.kind === "declaration") dependencies.edges.push(...this.edgesTo(requirement, use));
      else if (use.kind === "type")
        this.addEdge(dependencies, use.container, "exposed", { strength: "weak", at });
      else if (use.kind === "import" && use.target?.kind === "zig") {
        const file = this.code.resolver.library.files.get(use.target.path);
        if (file) this.addEdge(dependencies, file, "layout", { use });
      }
      const fault = this.faultIn(use);
      if (fault && this.isCertain(requirement, use)) dependencies.fault ??= fault;
      else if (fault) (dependencies.faultyUses ??= []).push({ use, fault });
    }
  }

  /**
   * Some functions are meant to run at compile time, though their calls do not say `comptime`. For a call in
   * one of those functions, returns the same call as a compile-time use, which is allowed to fail.
   */
  private asComptimeCall(use: Use): Use | undefined {
    const isCall =
      (use.kind === "declaration" && use.as === "call") || (use.kind === "unresolved" && use.isCall);
    const holder = isCall && !use.isComptime && use.node ? memberOf(use.node) : undefined;
    if (!isCall || holder?.kind !== "function") return undefined;
    const isMadeForComptime = remember(
      this.madeForComptime,
      holder,
      () =>
        needsComptimeResult(this.code.resolver, holder) ||
        // Without `all`, only the author's markers may publish a body.
        (takesOnlyComptime(holder) && this.offers.isUnderAll(holder.container)),
    );
    if (!isMadeForComptime) return undefined;
    return use.kind === "unresolved"
      ? { ...use, isComptime: true }
      : { ...use, isComptime: true, isOptional: true };
  }

  private rootOption(name: string | undefined): RootOption | undefined {
    return name !== undefined && this.offers.allowsVariablesAndRootOptions
      ? this.code.rootOptions.get(name)
      : undefined;
  }

  /** Whether code in `user` may reach the library's one copy of a variable. */
  private mayShare(variable: Declaration, user: Container): boolean {
    const { offers } = this;
    return (
      offers.allowsVariablesAndRootOptions &&
      (offers.isOffered(variable) || offers.isUnderAll(variable.container) || offers.isUnderAll(user))
    );
  }

  private libraryHasTypeIds(): boolean {
    this.usersOfTypeIds ??= usersOfTypeIds(this.code.resolver);
    return this.usersOfTypeIds.some((each) => this.isBound(each));
  }

  private faultIn(use: Use): Fault | undefined {
    const { opaqueTypes } = this.offers;
    switch (use.kind) {
      case "state":
        return faults.variable(use.name, use.at);
      case "type id":
        return this.libraryHasTypeIds() ? faults.typeId(use.at) : undefined;
      case "skipped":
        return faults.skipped(use.node);
      case "type":
        return use.isByValue && opaqueTypes.has(use.container)
          ? faults.opaqueByValue(use.container, use.at)
          : undefined;
      case "field":
        return opaqueTypes.has(use.field.container) ? faults.hiddenField(use.field, use.at) : undefined;
      case "root":
        return this.rootOption(use.name) ? undefined : faults.root(use.at);
      case "import":
        if (use.target?.kind === "module")
          return use.target.name === "root" && !this.offers.allowsVariablesAndRootOptions
            ? faults.root(use.at)
            : undefined;
        return !use.target || (use.target.kind === "asset" && use.target.path.endsWith(".zig"))
          ? faults.unknownFile(use.at)
          : undefined;
      default:
        return undefined;
    }
  }

  /** Chooses the roles in which a use needs its target. */
  edgesTo(from: Requirement, use: Use & { kind: "declaration" }): Edge[] {
    const { target, as, isComptime, isOptional, at } = use;
    const caller = isContainer(from.subject) ? from.subject : from.subject.container;
    const edge = (role: Role, strength: Edge["strength"] = isOptional ? "weak" : "hard"): Edge => {
      return {
        to: this.graph.requirement(target, role),
        strength,
        at,
        use,
        takesAddress: as === "value" || as === "callback",
      };
    };
    if (as === "name") return [edge("used", "name")];
    if (target.kind === "variable" && canGoThroughAccessor(use) && this.mayShare(target, caller))
      return [edge("offered")];
    if (target.kind !== "function") return [edge("used")];
    if (as === "alias") return [edge("used", "name")];
    if (as === "call" && isComptime) return [edge("run at comptime")];
    if (this.offers.isOffered(target))
      return as === "callback" ? [edge("used"), edge("run at comptime", "weak")] : [edge("used")];
    if (isComptimeOnly(target.result)) return [edge("run at comptime")];
    const mayCopy =
      as === "callback" ||
      from.role === "copied" ||
      this.offers.isUnderAll(caller) ||
      this.offers.isUnderAll(target.container);
    return [edge(mayCopy ? "copied" : "used")];
  }
}
