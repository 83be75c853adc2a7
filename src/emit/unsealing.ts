// Rewrites copied code so that it reaches sealed values through their accessors: `x.field` becomes `x.field.get()`,
// for example. Sometimes the source text does not tell whether a value is sealed, or whether a copy of it is enough.
// The rewritten code then calls `runtime/unsealing.zig`, which decides at compile time.
import type { Seal } from "../model/plan/facts.js";
import { type SealedUse, type Usage, usageOf } from "../model/plan/sealed-uses.js";
import type { Resolver } from "../model/resolve/resolver.js";
import type { Call, Expression, FieldValue, Node } from "../syntax/expressions.js";
import { quote } from "../syntax/literals.js";
import { elementForm, isInlineProng, isNamed } from "../syntax/queries.js";
import { memberOf } from "../syntax/walk.js";
import { type Edit, insert, rewrite, type Show } from "./edits.js";
import { braced } from "./zig.js";

export class Unsealer {
  constructor(
    private readonly resolver: Resolver,
    /** How this file names `unsealing.zig`. Without it, only a sealed field's own accessors are used. */
    private readonly runtime: string | undefined,
  ) {}

  edits(uses: readonly SealedUse[]): Edit[] {
    const usable = uses.filter(
      ({ kind, sealing }) => this.runtime !== undefined || (sealing !== "maybe" && kind !== "capture"),
    );
    // The payloads of several sealed fields have different types, so they cannot share one copy of a prong.
    const prongs = new Set(usable.flatMap((use) => (use.kind === "capture" ? use.prong : [])));
    const shared = [...prongs].filter((prong) => prong.conditions.length > 1 && !isInlineProng(prong));
    return [
      ...shared.map(({ start }) => insert(start, "inline ")),
      ...usable.flatMap((use) => this.editFor(use) ?? []),
    ];
  }

  private editFor(use: SealedUse): Edit | undefined {
    const seal = use.sealing === "maybe" ? undefined : use.sealing;
    if (use.kind === "initial value") return this.initialValue(use.node, seal);
    if (use.kind === "place") return this.place(use.node, seal);
    const { node, isPointer } = use;
    if (!isPointer) return this.read(node, seal);
    const { parent } = node;
    const usage = parent?.kind === "element" && elementForm(parent) === "*" ? usageOf(parent) : undefined;
    if (parent?.kind === "element" && usage?.stored) return this.store(parent, usage.stored, seal);
    if (parent?.kind === "element" && usage?.intent === "read") return this.read(parent, seal);
    return rewrite(node, (show) => `${this.runtime}.inPlace(${show(node)})`);
  }

  private place(node: Expression, seal: Seal | undefined): Edit | undefined {
    const usage = usageOf(node);
    const { intent, steps, stored } = usage;
    if (stored) return this.store(node, stored, seal);
    const isAddressed = intent === "change" && steps.length === 0;
    if (seal?.holds === "stream")
      return rewrite(node, (show) => `${show(node)}.ptr()${isAddressed ? ".*" : ""}`);
    if (seal) {
      const leadsElsewhere = seal.holds !== "value" && steps.some((step) => step !== "?");
      if (intent === "read" || leadsElsewhere || (this.runtime === undefined && !isAddressed))
        return this.read(node, seal);
    } else if (intent === "read" && steps.length === 0 && !isCallee(node)) {
      return isCopiedToNamesake(node, this.resolver) ? undefined : this.read(node, seal);
    }
    return this.runtime === undefined ? undefined : rewrite(node, (show) => this.opened(node, usage, show));
  }

  private read(node: Expression, seal: Seal | undefined): Edit {
    return rewrite(node, (show) =>
      seal ? `${show(node)}.get()` : `${this.runtime}.unsealed(${show(node)})`,
    );
  }

  private opened(node: Expression, { intent, steps }: Usage, show: Show): string {
    const open = (parent: string, name: string): string =>
      `${this.runtime}.open(${parent}, .${intent}, ${braced(".", [name, ...(intent === "read" ? [] : steps.map(quote))])})`;
    const [object, name] = node.kind === "builtin" ? node.arguments : [];
    if (object && name) return `@field(${open(`&${show(object)}`, show(name))}, ${show(name)})`;
    const isField =
      node.kind === "access" && !this.resolver.objectOf(node).some(({ kind }) => kind === "type");
    if (isField && node.object)
      return `${open(`&${show(node.object)}`, quote(node.name.text))}.${show(node.name)}`;
    // A variable's accessor gives its address.
    return `${open(show(node), '"value"')}.value`;
  }

  private store(target: Expression, value: Expression, seal: Seal | undefined): Edit | undefined {
    if (isNamed(value, "undefined") || (!seal && value.kind === "literal")) return undefined;
    return this.sealed(
      value,
      seal ? undefined : (show) => `${this.runtime}.isSealed(@TypeOf(${show(target)}))`,
    );
  }

  private initialValue(node: FieldValue, seal: Seal | undefined): Edit | undefined {
    if (seal) return this.sealed(node.value, undefined);
    const type = node.parent && this.typeOf(node.parent);
    return (
      type &&
      this.sealed(node.value, (show) => `${this.runtime}.sealsField(${type(show)}, ${quote(node.name.text)})`)
    );
  }

  private sealed(value: Expression, condition: ((show: Show) => string) | undefined): Edit {
    return rewrite(value, (show) =>
      condition
        ? `if (${condition(show)}) .init(${show(value)}) else ${show(value)}`
        : `.init(${show(value)})`,
    );
  }

  private typeOf(initializer: Node): ((show: Show) => string) | undefined {
    const found = typeSource(initializer, this.resolver);
    if (found?.kind !== "argument")
      return found && ((show) => (found.kind === "type" ? show(found.node) : `@TypeOf(${show(found.node)})`));
    const { callee, arguments: all } = found.call;
    const fromEnd = all.length - found.index;
    return (show) =>
      callee.kind === "access" && callee.object
        ? `${this.runtime}.MethodParameter(@TypeOf(${show(callee.object)}), ${quote(callee.name.text)}, ${fromEnd})`
        : "void";
  }
}

type TypeSource =
  | { readonly kind: "type" | "target"; readonly node: Expression }
  | { readonly kind: "argument"; readonly call: Call; readonly index: number };

/** The code that determines an initializer's type, if that code can safely be repeated. */
function typeSource(node: Node, resolver: Resolver): TypeSource | undefined {
  const named = (type: Expression | undefined): TypeSource | undefined =>
    type && type.kind !== "container" ? { kind: "type", node: type } : undefined;
  if (node.kind === "initializer" && node.type) return named(node.type);
  const { parent } = node;
  if (parent?.kind === "assignment" && parent.targets.length === 1) {
    const [target] = parent.targets;
    if (target?.kind === "local") return named(target.type);
    return target && !isNamed(target, "_") ? { kind: "target", node: target } : undefined;
  }
  if (parent?.kind === "jump" && parent.keyword === "return") {
    const holder = memberOf(parent);
    const result = holder.kind === "function" ? holder.result : undefined;
    return named(result?.kind === "error union" ? result.payload : result);
  }
  if (parent?.kind === "clause" && parent.body === node && parent.parent)
    return typeSource(parent.parent, resolver);
  if (parent?.kind !== "call" || parent.callee.kind !== "access" || !parent.callee.object) return undefined;
  const isUnknown = resolver.of(parent.callee.object).length === 0;
  return isUnknown
    ? { kind: "argument", call: parent, index: parent.arguments.findIndex((each) => each === node) }
    : undefined;
}

/** A method has no value of its own. */
function isCallee(node: Expression): boolean {
  return node.parent?.kind === "call" && node.parent.callee === node;
}

/**
 * In `.{ .gpa = x.gpa }` with an unknown type, both fields may be sealed. The value must then be copied without
 * unsealing.
 */
function isCopiedToNamesake(node: Expression, resolver: Resolver): boolean {
  const { parent } = node;
  if (parent?.kind !== "field value" || node.kind !== "access" || parent.name.text !== node.name.text)
    return false;
  return resolver.expectedAt(parent).length === 0 && !(parent.parent && typeSource(parent.parent, resolver));
}
