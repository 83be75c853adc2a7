import { flatMap } from "../../base/collections.js";
import { Refusal } from "../../base/diagnostic.js";
import type { Builtin, Call, Expression, Identifier, Node } from "../../syntax/expressions.js";
import { maxExpressionDepth } from "../../syntax/limits.js";
import { isNamed, isPrimitiveType } from "../../syntax/queries.js";
import {
  type Binding,
  type Container,
  type Declaration,
  type Field,
  type Fn,
  isAnonymous,
} from "../../syntax/tree.js";
import { containerOf } from "../../syntax/walk.js";
import { importOf } from "../imports.js";
import type { Library } from "../library.js";
import { expectedAt } from "./expected.js";
import { type Definition, definitionOf } from "./scopes.js";
import {
  foreign,
  guarded,
  instancesOf,
  partOf,
  typesOf,
  typeValue,
  unknown,
  type Value,
  type Values,
} from "./values.js";

const maxValues = 64;

/**
 * Says what any expression of the library evaluates to, by following scopes, aliases, imports and written types.
 * Only with `opensAnonymous` does it look into a container such as the one that a generic function returns.
 */
export class Resolver {
  private readonly values = new Map<Node, Values>();
  private readonly expectations = new Map<Node, Values>();
  private depth = 0;

  constructor(
    readonly library: Library,
    private readonly options: { readonly opensAnonymous?: boolean } = {},
  ) {}

  of(node: Expression | Declaration | Field): Values {
    switch (node.kind) {
      case "function":
        return this.isClosed(node.container)
          ? unknown
          : [{ kind: "function", declaration: node, guards: [] }];
      case "constant":
      case "variable":
      case "field":
        return this.once(this.values, node, () => this.ofMember(node));
      default:
        return this.values.get(node) ?? this.nested(node);
    }
  }

  /** The instances that `.name` or `.{ ... }` would stand for in the place of an expression. */
  expectedAt(node: Expression): Values {
    return this.once(this.expectations, node, () => expectedAt(this, node));
  }

  /** What a parameter, field or variable of a written type holds. */
  instancesOf(type: Expression): Values {
    return instancesOf(this.of(type));
  }

  resultOf({ result }: Fn): Values {
    return this.once(this.expectations, result.parent ?? result, () => this.instancesOf(result));
  }

  /** What `object.name` is, for each value of `object`. */
  member(objects: Values, name: string): Values {
    const found = flatMap(objects, (object) => this.memberOf(object, name));
    return found.length > maxValues ? found.slice(0, maxValues) : found;
  }

  /** What stands before the dot of `object.name`, or the types that are expected where it is `.name`. */
  objectOf(access: Expression & { kind: "access" }): Values {
    return access.object ? this.of(access.object) : typesOf(this.expectedAt(access));
  }

  private isClosed(container: Container): boolean {
    return !this.options.opensAnonymous && isAnonymous(container);
  }

  /** A definition that leads back to itself is unknown. */
  private once(cache: Map<Node, Values>, node: Node, find: () => Values): Values {
    const known = cache.get(node);
    if (known) return known;
    cache.set(node, unknown);
    const found = find();
    cache.set(node, found);
    return found;
  }

  private nested(node: Expression): Values {
    if (++this.depth > maxExpressionDepth) {
      const message = `aliases and expressions are nested more than ${maxExpressionDepth} deep`;
      throw new Refusal([containerOf(node).file.error(node, "limit", message)]);
    }
    const values = this.evaluate(node);
    this.depth--;
    if (node.kind !== "identifier" && node.kind !== "literal") this.values.set(node, values);
    return values;
  }

  private ofMember(part: Binding | Field): Values {
    if (part.type && !isNamed(part.type, "type")) return this.instancesOf(part.type);
    if (part.kind === "field" || !part.value) return foreign;
    if (part.kind === "variable") return this.of(part.value);
    if (this.isClosed(part.container)) return part.containers.length > 0 ? unknown : this.of(part.value);
    const all = part.branches.flatMap(({ value, container }, branch) => {
      const values = container ? typeValue(container) : this.of(value);
      return part.branches.length === 1 ? values : guarded(values, [{ choice: part, branch }]);
    });
    return all.slice(0, Math.max(maxValues, part.branches.length));
  }

  private evaluate(node: Expression): Values {
    switch (node.kind) {
      case "identifier":
        return this.ofIdentifier(node);
      case "access":
        return this.member(this.objectOf(node), node.name.text);
      case "element":
        return flatMap(this.of(node.object), (value) => (value.kind === "foreign" ? foreign : [value]));
      case "call":
        return flatMap(this.of(node.callee), (callee) => this.ofCall(callee, node));
      case "builtin":
        return this.ofBuiltin(node);
      case "initializer":
        return node.type ? this.instancesOf(node.type) : this.expectedAt(node);
      case "group":
        return this.of(node.inner);
      case "error union":
        return this.of(node.payload);
      case "unary": {
        let { operand } = node;
        while (operand.kind === "unary" && operand.operator === "comptime") operand = operand.operand;
        if (node.operator === "&") return this.of(operand).filter(({ kind }) => kind !== "function");
        return node.operator === "try" || node.operator === "comptime" ? this.of(operand) : unknown;
      }
      case "operation":
        return node.operands[0] && node.operators.every(givesLeftOperand)
          ? this.of(node.operands[0])
          : unknown;
      case "derived type": {
        const wrapped = node.prefixes.at(-1)?.form === "*" ? "pointer" : "other";
        return this.of(node.element).map((value) =>
          value.kind === "type" ? { ...value, wrapped: value.wrapped ?? wrapped } : value,
        );
      }
      case "local": {
        if (node.type) return this.instancesOf(node.type);
        const { parent } = node;
        if (parent?.kind !== "assignment" || parent.targets.length > 1) return unknown;
        return this.once(this.values, node, () => this.of(parent.value));
      }
      case "container":
        return this.isClosed(node.container) ? foreign : typeValue(node.container);
      default:
        return unknown;
    }
  }

  private ofIdentifier(identifier: Identifier): Values {
    const definition: Definition | undefined = definitionOf(identifier);
    if (!definition) return isPrimitiveType(identifier.name) ? foreign : unknown;
    if (definition.kind === "parameter")
      return this.once(this.values, definition, () => this.instancesOf(definition.type));
    if (definition.kind !== "capture") return this.of(definition);
    const { clause, index } = definition;
    const subject = clause.parent?.kind === "switch" ? undefined : clause.conditions[index];
    return subject ? this.once(this.values, subject, () => this.evaluate(subject)) : unknown;
  }

  private ofCall(callee: Value, call: Call): Values {
    if (callee.kind === "function") return this.resultOf(callee.declaration);
    // A foreign function that is given a type, as in `gpa.create(Scene)`, may return that type.
    return callee.kind === "foreign" && !call.arguments.some((each) => this.mayHoldType(each))
      ? foreign
      : unknown;
  }

  private mayHoldType(node: Expression): boolean {
    if (node.kind === "initializer") return node.items.some((item) => this.mayHoldType(item));
    if (node.kind === "field value") return this.mayHoldType(node.value);
    if (node.kind === "literal" || node.kind === "operation" || (node.kind === "access" && !node.object))
      return false;
    const values = this.of(node);
    return node.kind === "container" || values.length === 0 || values.some(({ kind }) => kind === "type");
  }

  private ofBuiltin(node: Builtin): Values {
    const [first] = node.arguments;
    if (node.name === "@as") return first ? this.instancesOf(first) : unknown;
    if (node.name === "@This")
      return this.isClosed(containerOf(node)) ? unknown : typeValue(containerOf(node));
    if (node.name !== "@import" && node.name !== "@importApi") return unknown;
    const target = importOf(node);
    if (!target || target.kind === "asset") return foreign;
    const file = target.kind === "zig" ? this.library.files.get(target.path) : undefined;
    const origin = { module: target.kind === "module" ? target.name : "", names: [] };
    return file ? typeValue(file) : [{ kind: "foreign", guards: [], origin }];
  }

  private memberOf(object: Value, name: string): Values {
    if (object.kind === "foreign") {
      const { origin } = object;
      return origin ? [{ ...object, origin: { ...origin, names: [...origin.names, name] } }] : foreign;
    }
    const part = partOf(object, name);
    if (!part) return unknown;
    if (object.kind !== "type") return this.of(part);
    return part.kind === "field" ? instancesOf([object]) : guarded(this.of(part), object.guards);
  }
}

function givesLeftOperand(operator: string): boolean {
  return operator === "catch" || operator === "orelse";
}
