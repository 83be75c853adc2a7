// Resolves the names in a generated API, through aliases and imports, so that `diff` can compare meanings and
// not spellings.
import type { Library } from "../../model/load/library.js";
import { type Referent, referentOf, withoutAliases } from "../../model/resolve/referents.js";
import { Resolver } from "../../model/resolve/resolver.js";
import { listsDeclarations } from "../../model/uses/reflection.js";
import type { Access, Expression, Node } from "../../syntax/expressions.js";
import { isBuiltin, isNamed, lastNameOf, stringOf } from "../../syntax/queries.js";
import type { Container, Declaration } from "../../syntax/tree.js";
import { containerOf, nodesIn } from "../../syntax/walk.js";
import type { Piece } from "./pieces.js";

/** The resolver sees the runtime as a module with an empty name, because `diff` does not read its files. */
const runtimeModule = "";

/** What the names in a generated API refer to. */
export class ApiNames {
  private readonly resolver: Resolver;

  constructor(readonly library: Library) {
    this.resolver = new Resolver(library, { opensAnonymous: true });
  }

  referentOf(node: Node): Referent | undefined {
    return referentOf(this.resolver, node);
  }

  /** What `node` refers to, after following any aliases. */
  targetOf(node: Node): Referent | undefined {
    const referent =
      "isPublic" in node ? ({ kind: "declaration", declaration: node } as const) : this.referentOf(node);
    return referent && withoutAliases(this.resolver, referent);
  }

  /** What a declaration stands for in this API, through aliases and imports. */
  subjectOf(declaration: Declaration): Declaration | Container {
    const target = this.targetOf(declaration);
    return target?.kind === "container"
      ? target.container
      : target?.kind === "declaration"
        ? target.declaration
        : declaration;
  }

  /**
   * The value of the constant that `node` names, if the value can replace the name. A declared type may
   * convert the value, so a constant with a type is replaced only as an array's length.
   */
  valueOf(node: Node): Expression | undefined {
    const target = this.targetOf(node);
    const constant = target?.kind === "declaration" ? target.declaration : undefined;
    const isLength = node.parent?.kind === "type prefix" && node.parent.form === "[n]";
    return constant?.kind === "constant" && (!constant.type || isLength) ? constant.value : undefined;
  }

  /** Code as one string, with a constant replaced by its value. */
  wordOf(code: Node | string): string {
    if (typeof code === "string") return code;
    const node = this.valueOf(code) ?? code;
    return containerOf(node).file.wordsIn(node).join(" ");
  }

  /** The sorted names of an error set, such as `A || error{B}`, if the text gives them all. */
  errorsOf(start: Node): string[] | undefined {
    const names = new Set<string>();
    const parts = new Set([start]);
    for (const part of parts) {
      const value = this.valueOf(part);
      if (value) parts.add(value);
      else if (part.kind === "error set") for (const { text } of part.names) names.add(text);
      else if (part.kind === "operation" && part.operators.every((sign) => sign === "||"))
        part.operands.forEach((each) => parts.add(each));
      else return undefined;
    }
    return [...names].sort();
  }

  /** The nodes of some code. A dotted path that resolves counts as one node. */
  nodesIn(piece: Piece): Node[] {
    return piece.flatMap((code) =>
      typeof code === "string" ? [] : nodesIn(code, (node) => !this.referentOf(node)),
    );
  }

  /** The paths that `code` uses in modules other than `std`, `builtin` and the runtime, as one string. */
  modulePathsIn(code: Node): string {
    const paths = this.nodesIn([code]).flatMap((node) => {
      const target = this.targetOf(node);
      const isNamedModule =
        target?.kind === "foreign" && ![runtimeModule, "std", "builtin"].includes(target.module);
      return isNamedModule ? [target.module, ...target.names] : [];
    });
    return paths.join("\0");
  }

  /** Whether code may depend on any declaration, because it lists them or computes a name. */
  reflectsIn(piece: Piece): boolean {
    return this.nodesIn(piece).some((node) => {
      const name = lastNameOf(node) ?? "";
      return (
        isBuiltin(node, "@field") ||
        isBuiltin(node, "@hasDecl") ||
        listsDeclarations.has(name) ||
        name === "DeclEnum"
      );
    });
  }

  /**
   * The declarations that `x.name` may refer to, where `x` comes from a generic type or from a type that `if`
   * chooses.
   */
  candidatesFor({ object, name }: Access): Declaration[] {
    const containers = new Set<Container>();
    const declarations = new Set<Declaration>();
    const add = (node: Node): void => {
      const referent = this.referentOf(node);
      if (referent?.kind === "container") containers.add(referent.container);
      else if (referent?.kind === "declaration") declarations.add(referent.declaration);
    };
    const receiver = object?.kind === "call" ? object.callee : object;
    if (receiver?.kind === "access" && !this.referentOf(receiver))
      this.candidatesFor(receiver).forEach((found) => declarations.add(found));
    else if (receiver) add(receiver);
    for (const each of declarations) {
      const code =
        each.kind !== "function"
          ? (each.type ?? each.value)
          : isNamed(each.result, "type")
            ? each.body?.block()
            : undefined;
      if (code) this.nodesIn([code]).forEach(add);
    }
    return [...containers].flatMap((container) => container.declarations.get(name.text) ?? []);
  }

  /** The arguments of `node`, if it is a call of the runtime's function `name`. */
  runtimeCall(node: Node | undefined, name: string): readonly Expression[] | undefined {
    if (node?.kind !== "call") return undefined;
    const callee = this.referentOf(node.callee);
    const isIt =
      callee?.kind === "foreign" && callee.module === runtimeModule && callee.names.join(".") === name;
    return isIt ? node.arguments : undefined;
  }

  /**
   * The type and the symbol in `apigen.Sealed(T, "symbol", "user")`. The third argument is only for error
   * messages.
   */
  sealedType(node: Node | undefined): { type: Expression; symbol: string } | undefined {
    const [type, literal] = this.runtimeCall(node, "Sealed") ?? [];
    const symbol = stringOf(literal);
    return type && symbol !== undefined ? { type, symbol } : undefined;
  }
}
