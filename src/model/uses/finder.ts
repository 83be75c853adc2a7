// Walks one piece of code in source order and lists what it uses. The walk tracks which parts run at compile
// time, because a call there needs the callee's body, while a call at run time can go to the library.
import type { Expression, Local, Node } from "../../syntax/expressions.js";
import { innerMarkerOf } from "../../syntax/markers.js";
import { isComptimeOnly } from "../../syntax/queries.js";
import type { Binding, Field, Fn, Member, Signature } from "../../syntax/tree.js";
import { childrenOf, lastWordOf } from "../../syntax/walk.js";
import { parameterFor } from "../resolve/expected.js";
import type { Resolver } from "../resolve/resolver.js";
import { type Purpose, usesOfStep, usesOfValue } from "./references.js";
import type { Use } from "./use.js";

/**
 * The builtins whose arguments are evaluated at compile time. `@TypeOf` is not one: it does not run its
 * argument, so a call in it needs no body.
 */
const comptimeBuiltins = new RegExp(
  "^@(sizeOf|alignOf|bitSizeOf|offsetOf|typeInfo|typeName|compileError|setEvalBranchQuota|" +
    "hasDecl|hasField|(?!TypeOf)[A-Z]\\w*)$",
);

export class UseFinder {
  readonly uses: Use[] = [];
  private skipped: ReadonlySet<Node> | undefined;

  constructor(private readonly resolver: Resolver) {}

  function(declaration: Fn, isComptime: boolean): void {
    this.signature(declaration);
    this.visit(declaration.body?.block(), isComptime || isComptimeOnly(declaration.result));
  }

  signature({ parameters, attributes, result }: Signature): void {
    for (const { type } of parameters) this.sizedType(type);
    this.sizedType(result);
    this.visitAll(attributes, true);
  }

  /** What stands between a name and its `=`. */
  declaredType({ type, attributes }: Binding | Field | Local): void {
    if (type) this.sizedType(type);
    this.visitAll(attributes, true);
  }

  /** The code that chooses among a constant's branches, without the branches. */
  conditions({ value, branches }: Binding): void {
    this.skipped = new Set(branches.map((branch) => branch.value));
    this.visit(value, true);
    this.skipped = undefined;
  }

  visit(node: Node | undefined, isComptime: boolean, purpose?: Purpose): void {
    if (!node || this.skipped?.has(node)) return;
    switch (node.kind) {
      case "identifier":
      case "access":
      case "element":
      case "call":
      case "builtin":
      case "initializer":
      case "group":
        this.step(node, isComptime);
        // Parentheses around a skipped branch are skipped with it.
        if (!this.skipped || !this.holdsSkipped(node)) usesOfValue(this.resolver, node, purpose, this.uses);
        return;
      case "error value":
      case "error set":
        for (const name of node.kind === "error set" ? node.names : [node.name])
          this.uses.push({ kind: "error", name: name.text, at: name });
        return;
      case "unary":
        return this.visit(node.operand, isComptime || node.operator === "comptime");
      case "local":
        return this.declaredType(node);
      case "type prefix":
      case "attribute":
        return this.visitAll(node.arguments, true);
      case "clause": {
        const { parent } = node;
        const isUnrolled = parent?.kind === "loop" && parent.isInline && parent.keyword === "while";
        this.visitAll(node.conditions, isComptime || isUnrolled || parent?.kind === "switch");
        this.visit(node.step, isComptime);
        return this.visit(node.body, isComptime);
      }
      case "function type":
        return this.signature(node);
      case "container":
        this.visit(node.argument, true);
        return node.container.members.forEach((member) => this.member(member));
      default:
        return this.visitAll(childrenOf(node), isComptime);
    }
  }

  private visitAll(nodes: readonly Node[], isComptime: boolean): void {
    for (const node of nodes) this.visit(node, isComptime);
  }

  private holdsSkipped(node: Node): boolean {
    return node.kind === "group" && (this.skipped?.has(node.inner) === true || this.holdsSkipped(node.inner));
  }

  /** The type of a parameter, a result, a field or a variable, whose size must be known. */
  private sizedType(type: Expression): void {
    for (const value of this.resolver.of(type)) {
      if (value.kind === "type" && value.wrapped !== "pointer")
        this.uses.push({
          kind: "type",
          container: value.container,
          isByValue: true,
          node: type,
          at: lastWordOf(type),
        });
    }
    this.visit(type, true);
  }

  /** One step of a path such as `scene.points[0].scaled(2)`, after the steps before it. */
  private step(node: Expression, isComptime: boolean): void {
    const { resolver } = this;
    const before = stepBefore(node);
    if (before?.kind === "derived type" && node.kind === "initializer") {
      this.visitAll(before.prefixes, true);
      this.step(before.element, isComptime);
    } else if (before) this.step(before, isComptime);
    usesOfStep(resolver, node, isComptime, this.uses);

    switch (node.kind) {
      case "identifier":
      case "access":
        return;
      case "group":
        return this.visit(node.inner, isComptime);
      case "element":
        return this.visitAll(node.arguments, isComptime);
      case "initializer":
        for (const item of node.items) {
          usesOfStep(resolver, item.kind === "field value" ? item : undefined, isComptime, this.uses);
          this.visit(item, isComptime);
        }
        return;
      case "call": {
        const isForeign = resolver.of(node.callee).some(({ kind }) => kind === "foreign");
        return node.arguments.forEach((argument, index) => {
          const isKnown = isComptime || parameterFor(resolver, node, index)?.isComptime === true;
          this.visit(argument, isKnown, isForeign && isKnown ? "callback" : undefined);
        });
      }
      case "builtin": {
        const isKnown = node.name !== "@TypeOf" && (isComptime || comptimeBuiltins.test(node.name));
        return node.arguments.forEach((argument, index) =>
          this.visit(argument, isKnown || (node.name === "@as" && index === 0)),
        );
      }
      default:
        return this.visit(node, isComptime);
    }
  }

  /** A member of an anonymous container, which is copied whole with the code around it. */
  private member(member: Member): void {
    if (!("name" in member)) {
      if (member.kind === "test") this.uses.push({ kind: "test", test: member, at: member });
      else this.visit(member.body.block(), true);
      return;
    }
    if (member.kind !== "field") {
      // The API replaces a skipped member, a variable or an export with a stub, which uses nothing.
      const keyword = member.keywords.find(({ text }) => text === "export" || text === "var");
      if (innerMarkerOf(member)?.kind === "skip")
        return void this.uses.push({ kind: "skipped", node: member, at: member.nameRange });
      if (keyword)
        return void this.uses.push({ kind: "state", name: member.name, node: member, at: keyword });
    }
    if (member.kind === "function") return this.function(member, false);
    this.declaredType(member);
    this.visit(member.value, true);
  }
}

function stepBefore(node: Expression): Expression | undefined {
  if (node.kind === "access" || node.kind === "element") return node.object;
  return node.kind === "call" ? node.callee : node.kind === "initializer" ? node.type : undefined;
}
