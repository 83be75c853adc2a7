import { flatMap } from "../base/collections.js";
import { conventionOf, isComptimeOnly, isNamed } from "../syntax/queries.js";
import { type Binding, type Container, type Declaration, type Fn, hasMarker } from "../syntax/tree.js";
import type { Code, Piece } from "./uses/code.js";
import type { Facts } from "./facts.js";
import { type Fault, faults } from "./faults.js";
import { type Edge, Graph, type Needs, type Node, type Role } from "./graph.js";
import { exactSymbol, mustBeCarried, type Offers } from "./offers.js";
import type { Use } from "./uses/use.js";

/** `std` calls these if a type has them and quietly does something else if not, so they never just vanish. */
const optionalMethods: ReadonlySet<string> = new Set([
  "jsonStringify",
  "jsonParse",
  "jsonParseFromValue",
  "encodeDer",
  "decodeDer",
]);

/** The rules of what each thing in the API needs, and what it must not. */
export class Rules {
  readonly graph = new Graph((node) => this.needsOf(node));
  /** What each explored node's code uses. */
  readonly uses = new Map<Node, readonly Use[]>();

  constructor(
    private readonly code: Code,
    readonly offers: Offers,
    private readonly facts: Facts,
    /** Leave fields' defaults out, because the probe is yet to say which of them sealing drops. */
    private readonly ignoresDefaults: boolean,
  ) {}

  /** The node for a declaration as consumers see it. */
  offered(declaration: Declaration): Node {
    return this.graph.node(declaration, declaration.kind === "function" ? "used" : "offered");
  }

  isBound(declaration: Declaration): boolean {
    if (declaration.kind === "constant" || !this.offers.isOffered(declaration)) return false;
    return (
      declaration.kind !== "function" ||
      !(mustBeCarried(declaration) || this.facts.comptimeOnly.has(declaration))
    );
  }

  functionsBehind(declaration: Declaration): Fn[] {
    return this.code.names
      .of(declaration)
      .flatMap((value) => (value.kind === "function" ? value.declaration : []));
  }

  private needsOf(node: Node): Needs {
    const needs: Needs = { edges: [] };
    const { subject } = node;
    if (!("kind" in subject)) {
      if (node.role === "shell") this.shell(node, subject, needs);
      else this.exposed(subject, needs);
      return needs;
    }
    this.link(needs, subject.container, "shell");
    if (hasMarker(subject, "skip")) needs.fault = faults.skipped(subject);
    else if (subject.kind === "function") this.function(node, subject, needs);
    else if (subject.kind === "constant") this.constant(node, subject, needs);
    else if (node.role === "offered") this.bound(node, subject, needs);
    else needs.fault = faults.variable(subject.name);
    return needs;
  }

  private link(needs: Needs, subject: Declaration | Container, role: Role, edge: Partial<Edge> = {}): void {
    needs.edges.push({
      to: this.graph.node(subject, role),
      strength: edge.strength ?? "hard",
      at: edge.at,
      takesAddress: edge.takesAddress,
    });
  }

  private shell(node: Node, container: Container, needs: Needs): void {
    if (container.owner) this.link(needs, container.owner, "used");
    if (this.offers.opaqueTypes.has(container)) return;
    const uses = [this.code.uses(container, "heading")];
    for (const field of container.fields.values()) {
      if (field.type) uses.push(this.code.uses(field, "heading"));
      const keepsDefault =
        !(this.ignoresDefaults && field.type) && this.facts.sealed.get(field)?.keepsDefault !== false;
      if (field.value && keepsDefault) uses.push(this.code.uses(field, "whole"));
    }
    this.follow(
      node,
      flatMap(uses, (list) => list),
      needs,
    );
  }

  private exposed(container: Container, needs: Needs): void {
    this.link(needs, container, "shell");
    for (const declaration of container.declarations.values()) {
      if (declaration.isPublic && this.offers.isOffered(declaration))
        needs.edges.push({ to: this.offered(declaration), strength: "weak" });
      else if (declaration.isPublic && optionalMethods.has(declaration.name))
        this.link(needs, declaration, "used", { strength: "name" });
    }
  }

  private constant(node: Node, constant: Binding, needs: Needs): void {
    if (node.role === "used") {
      for (const container of constant.containers) this.link(needs, container, "shell");
      needs.fault = this.innerMarker(constant);
      return this.follow(node, this.code.uses(constant, "whole"), needs);
    }
    this.link(needs, constant, "used");
    const values = this.code.names.of(constant);
    for (const value of values) {
      if (value.kind === "type") this.link(needs, value.container, "exposed", { strength: "weak" });
      if (value.kind !== "function") continue;
      const strength = values.length > 1 ? "weak" : "hard";
      this.link(needs, value.declaration, "used", {
        strength,
        at: constant.nameRange,
        takesAddress: true,
      });
    }
  }

  private function(node: Node, declaration: Fn, needs: Needs): void {
    const isBound = this.isBound(declaration);
    const isExternal = declaration.body === undefined;
    if (isExternal && (node.role !== "used" || !hasMarker(declaration, "offer"))) {
      needs.fault = faults.external(declaration);
    } else if (node.role === "used" && isBound) {
      this.bound(node, declaration, needs);
    } else if (node.role === "used" && !this.offers.isOffered(declaration)) {
      this.link(needs, declaration, "copied");
      needs.lastFault = faults.unoffered(declaration);
    } else {
      if (isBound) this.link(needs, declaration, "used");
      needs.fault =
        !isBound && exactSymbol(declaration) !== undefined
          ? faults.symbolForCarried()
          : this.innerMarker(declaration);
      const piece: Piece =
        node.role === "run at comptime" || this.facts.comptimeOnly.has(declaration)
          ? "whole at comptime"
          : "whole";
      this.follow(node, this.code.uses(declaration, piece), needs);
    }
  }

  private bound(node: Node, declaration: Declaration, needs: Needs): void {
    const obstacle = this.facts.obstacles.get(declaration);
    if (obstacle) needs.fault = faults.obstacle(obstacle);
    if (declaration.kind === "function") {
      const convention = conventionOf(declaration) ?? "";
      if (/^naked$|_(interrupt|signal)$/.test(convention)) needs.fault = faults.uncallable(convention);
      if (declaration.parameters.some(({ type }) => isNamed(type, "..."))) needs.fault = faults.variadic();
    }
    this.follow(node, this.code.uses(declaration, "heading"), needs);
  }

  private innerMarker(declaration: Declaration): Fault | undefined {
    const { start, end, container } = declaration;
    if (declaration.kind !== "function" && declaration.containers.length > 0) return undefined;
    const inner = container.file
      .markersIn({ start: start + 1, end })
      .find(({ argument }) => /^\s*\(\s*(?!all)\S/.test(argument));
    return inner && faults.innerMarker(inner.word);
  }

  private follow(node: Node, uses: readonly Use[], needs: Needs): void {
    this.uses.set(node, uses);
    for (const use of uses) {
      const { at } = use;
      if (use.kind === "declaration") needs.edges.push(...this.edgesTo(node, use));
      else if (use.kind === "type") this.link(needs, use.container, "exposed", { strength: "weak", at });
      else if (use.kind === "import" && use.target?.kind === "zig") {
        const file = this.code.names.library.files.get(use.target.path);
        if (file) this.link(needs, file, "shell", { at });
      }
      needs.fault ??= this.faultIn(use);
    }
  }

  private faultIn(use: Use): Fault | undefined {
    const { opaqueTypes } = this.offers;
    switch (use.kind) {
      case "state":
        return faults.variable(use.name, use.at);
      case "type":
        return use.isByValue && opaqueTypes.has(use.container)
          ? faults.opaqueByValue(use.container, use.at)
          : undefined;
      case "field":
        return opaqueTypes.has(use.field.container) ? faults.hiddenField(use.field, use.at) : undefined;
      case "import":
        if (use.target?.kind === "module")
          return use.target.name === "root" ? faults.root(use.at) : undefined;
        return !use.target || (use.target.kind === "asset" && use.target.path.endsWith(".zig"))
          ? faults.unknownFile(use.at)
          : undefined;
      default:
        return undefined;
    }
  }

  edgesTo(from: Node, { target, as, isComptime, isOptional, at }: Use & { kind: "declaration" }): Edge[] {
    const edge = (role: Role, strength: Edge["strength"] = isOptional ? "weak" : "hard"): Edge => {
      return {
        to: this.graph.node(target, role),
        strength,
        at,
        takesAddress: as === "value" || as === "callback",
      };
    };
    if (as === "name") return [edge("used", "name")];
    if (target.kind !== "function") return [edge("used")];
    if (as === "alias") return [edge("used", "name")];
    if (as === "call" && isComptime) return [edge("run at comptime")];
    if (this.offers.isOffered(target))
      return as === "callback" ? [edge("used"), edge("run at comptime", "weak")] : [edge("used")];
    if (isComptimeOnly(target.result)) return [edge("run at comptime")];
    const caller = "kind" in from.subject ? from.subject.container : from.subject;
    const mayCopy =
      as === "callback" ||
      from.role === "copied" ||
      this.offers.isUnderAll(caller) ||
      this.offers.isUnderAll(target.container);
    return [edge(mayCopy ? "copied" : "used")];
  }
}
