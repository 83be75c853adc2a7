// The resolver says what an expression may evaluate to: a type or a function of the library, an instance of
// one of its types, or something foreign. It follows only what is written: scopes, aliases, imports and
// declared types. Where only the compiler could tell, the answer is `unknown`.
import { flatMap } from "../../base/collections.js";
import { Refusal } from "../../base/diagnostic.js";
import type { Clause, Expression, Identifier, Local, Node } from "../../syntax/expressions.js";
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
import type { Library } from "../load/library.js";
import { evaluate } from "./evaluate.js";
import { expectedAt } from "./expected.js";
import { definitionOf } from "./scopes.js";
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
 * Caches its answers. It looks into an anonymous container, such as the struct that a generic function
 * returns, only if `opensAnonymous` is set.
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
        return this.cached(this.values, node, () => this.ofMember(node));
      case "local":
        return this.cached(this.values, node, () => this.ofLocal(node));
      default:
        return this.values.get(node) ?? this.ofExpression(node);
    }
  }

  /** The instances that `.name` or `.{ ... }` would stand for in the place of an expression. */
  expectedAt(node: Expression): Values {
    return this.cached(this.expectations, node, () => expectedAt(this, node));
  }

  /** What a parameter, field or variable of a written type holds. */
  instancesOf(type: Expression): Values {
    return instancesOf(this.of(type));
  }

  resultOf(declaration: Fn): Values {
    return this.cached(this.expectations, declaration, () => this.instancesOf(declaration.result));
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

  /** Whether the resolver treats a container's declarations as unknown. */
  isClosed(container: Container): boolean {
    return !this.options.opensAnonymous && isAnonymous(container);
  }

  /**
   * Caches `find`. The entry is `unknown` while `find` runs, which ends a definition that leads back to
   * itself.
   */
  private cached(cache: Map<Node, Values>, node: Node, find: () => Values): Values {
    const known = cache.get(node);
    if (known) return known;
    cache.set(node, unknown);
    const found = find();
    cache.set(node, found);
    return found;
  }

  private ofExpression(node: Expression): Values {
    if (++this.depth > maxExpressionDepth) {
      const message = `aliases and expressions are nested more than ${maxExpressionDepth} deep`;
      throw new Refusal([containerOf(node).file.error(node, "limit", message)]);
    }
    const values = node.kind === "identifier" ? this.ofIdentifier(node) : evaluate(this, node);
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

  private ofLocal(local: Local): Values {
    const { type, parent } = local;
    if (type) return this.instancesOf(type);
    return parent?.kind === "assignment" && parent.targets.length === 1 ? this.of(parent.value) : unknown;
  }

  private ofIdentifier(identifier: Identifier): Values {
    const definition = definitionOf(identifier);
    if (!definition) return isPrimitiveType(identifier.name) ? foreign : unknown;
    if (definition.kind === "parameter")
      return this.cached(this.values, definition, () => this.instancesOf(definition.type));
    if (definition.kind !== "capture") return this.of(definition);
    const { clause, index } = definition;
    if (clause.parent?.kind === "switch")
      return index === 0 ? this.ofPayload(clause.parent.subject, clause) : unknown;
    const subject = clause.conditions[index];
    return subject ? this.of(subject) : unknown;
  }

  /** What `.name => |payload|` captures from a union of the library. */
  private ofPayload(subject: Expression, { conditions: [tag, another] }: Clause): Values {
    const [union, other] = this.of(subject);
    const isUnion = union?.kind === "instance" && union.container.keyword === "union" && !other;
    const field =
      isUnion && tag?.kind === "access" && !another ? union.container.fields.get(tag.name.text) : undefined;
    return field ? this.of(field) : unknown;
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
