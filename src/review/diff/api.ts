// One release of a generated API, indexed for `diff`: its wrappers by symbol, and its declarations by place
// and by name.
import { append } from "../../base/collections.js";
import type { Library } from "../../model/load/library.js";
import { asksForDeclaration } from "../../model/uses/reflection.js";
import type { Block, Expression, Node } from "../../syntax/expressions.js";
import { spellName } from "../../syntax/literals.js";
import { isBuiltin, isNamed, lastNameOf, stringOf } from "../../syntax/queries.js";
import { type Container, type Declaration, type Field, type Fn, isContainer } from "../../syntax/tree.js";
import { ancestorsOf, isMember, nodesIn } from "../../syntax/walk.js";
import { ApiNames } from "./api-names.js";

export type Subject = Declaration | Field | Container;

/** What the body of a wrapper says. */
export interface Wrapper {
  readonly symbol: string;
  readonly comptimeBody: Block | undefined;
}

/** Everything that an API declares, also in anonymous containers such as the one that a generic type returns. */
export class Api extends ApiNames {
  /** The place where each subject is declared, as a key that can be looked up in the other release. */
  readonly keys = new Map<Subject, string>();
  readonly byKey = new Map<string, Subject>();
  readonly byName = new Map<string, (Declaration | Field)[]>();
  readonly wrappers = new Map<Fn, Wrapper>();
  /** The wrappers of each symbol. Functions in different branches of an `if` can share a symbol. */
  readonly bySymbol = new Map<string, Fn[]>();
  /**
   * Every name and builtin in the API's code. With `strings`, it shows what kept code cannot be doing: code
   * that lacks the word `@sizeOf` does not call it.
   */
  private readonly words = new Set<string | undefined>();
  private readonly strings = new Set<string | undefined>();
  /** The expressions in positions that require a type. */
  private readonly types: Expression[] = [];
  private usedAsTypes: ReadonlySet<Subject> | undefined;

  constructor(library: Library) {
    super(library);
    for (const [path, file] of library.files) this.add(file, file === library.root ? ":" : `${path}:`);
  }

  /** Whether kept code may ask if there is a declaration of this name. */
  asksFor(name: string): boolean {
    return this.strings.has(name) && ["@hasDecl", ...asksForDeclaration].some((word) => this.words.has(word));
  }

  /** Whether kept code may notice that a type has one more field. */
  looksAtFields(): boolean {
    const words = "@sizeOf @bitSizeOf @alignOf @offsetOf @typeInfo @hasField meta asBytes".split(" ");
    return words.some((word) => this.words.has(word));
  }

  /**
   * Whether the API uses `constant` as a type. Nothing else in the text shows that
   * `const List = std.ArrayList(u8);` is a type.
   */
  isUsedAsType(constant: Declaration): boolean {
    this.usedAsTypes ??= new Set(
      this.types.flatMap((type) => {
        const referent = this.referentOf(type);
        return referent?.kind === "declaration" ? this.subjectOf(referent.declaration) : [];
      }),
    );
    return this.usedAsTypes.has(constant);
  }

  private add(subject: Subject, key: string): void {
    this.keys.set(subject, key);
    this.byKey.set(key, subject);
    if (isContainer(subject)) {
      for (const part of subject.members) {
        if ("name" in part) this.add(part, `${key}.${spellName(part.name)}`);
        else nodesIn(part).forEach((node) => this.note(node));
      }
      return;
    }
    append(this.byName, subject.name, subject);
    if (subject.kind === "function") this.readWrapper(subject);
    let count = 0;
    for (const node of nodesIn(subject, ({ kind }) => kind !== "container")) {
      this.note(node);
      if (node.kind !== "container") continue;
      if (node.argument) nodesIn(node.argument).forEach((inner) => this.note(inner));
      this.add(node.container, `${key}#${count++}`);
    }
  }

  private note(node: Node): void {
    this.words.add(node.kind === "builtin" ? node.name : lastNameOf(node));
    this.strings.add(stringOf(node));
    for (const type of typesIn(node)) if (type) this.types.push(type);
  }

  /** A wrapper is `return apigen.call(...);`, or `if (@inComptime()) { ... } else { return apigen.call(...); }`. */
  private readWrapper(declaration: Fn): void {
    const firstIn = (code: Expression | undefined): Expression | undefined =>
      code?.kind === "block" ? code.statements[0] : undefined;
    const first = firstIn(declaration.body?.block());
    const [atComptime, atRunTime] =
      first?.kind === "if" && isBuiltin(first.clauses[0]?.conditions[0], "@inComptime") ? first.clauses : [];
    const statement = atRunTime ? firstIn(atRunTime.body) : first;
    const symbol = stringOf(
      this.runtimeCall(statement?.kind === "jump" ? statement.value : undefined, "call")?.[1],
    );
    if (symbol === undefined) return;
    this.wrappers.set(declaration, {
      symbol,
      comptimeBody: atComptime?.body.kind === "block" ? atComptime.body : undefined,
    });
    append(this.bySymbol, symbol, declaration);
  }
}

function typesIn(node: Node): (Expression | undefined)[] {
  if (node.kind === "derived type") return [node.element];
  if (node.kind === "error union") return [node.errors, node.payload];
  return "result" in node ? [node.result] : "type" in node ? [node.type] : [];
}

/** The declaration or field that a container is written in. A file has none. */
export function holderOf({ literal }: Container): Declaration | Field | undefined {
  return (
    literal &&
    ancestorsOf(literal)
      .filter(isMember)
      .find((member) => "isPublic" in member || member.kind === "field")
  );
}

export function kindOf(subject: Subject | undefined): string | undefined {
  return subject && (isContainer(subject) ? "container" : subject.kind);
}

/** Whether a declaration only says why it is not in the API. */
export function isStub(subject: Subject): boolean {
  return !isContainer(subject) && subject.kind === "constant" && isBuiltin(subject.value, "@compileError");
}

export function returnsType({ result }: Fn): boolean {
  return isNamed(result, "type");
}

export function isGeneric({ parameters }: Fn): boolean {
  return parameters.some(({ isComptime, type }) => isComptime || isNamed(type, "anytype"));
}
