import { expressionEnd } from "../syntax/expressions.js";
import type { Span, Tokens } from "../syntax/tokens.js";
import type { Fn } from "../syntax/tree.js";
import { importAt } from "./imports.js";
import {
  foreign,
  instancesOf,
  lookUp,
  type Meanings,
  type Names,
  partOf,
  type Scope,
  unknown,
} from "./names.js";
import { asksForDeclaration, listsDeclarations, reflectedUses } from "./reflection.js";
import type { Use } from "./uses.js";

export interface Context {
  readonly isComptime: boolean;
  /** What `.name` and `.{ ... }` stand for here. */
  readonly expected?: Meanings;
  /** The span that is the whole value of a constant, and so uses nothing until the constant is used. */
  readonly alias?: Span;
  /** The span that is a whole argument to a function of another module. */
  readonly foreignArgument?: Span;
}

const suffixKinds: ReadonlySet<string> = new Set([".", "(", "[", "{", ".*", ".?"]);
const comptimeBuiltins =
  /^@(sizeOf|alignOf|bitSizeOf|offsetOf|typeInfo|typeName|compileError|setEvalBranchQuota|hasDecl|hasField|(?!TypeOf)[A-Z]\w*)$/;

/** Scans one operand with its suffixes, such as `scene.points[0].scaled(2)`. */
export class PathScanner {
  constructor(
    private readonly names: Names,
    private readonly tokens: Tokens,
    private readonly uses: Use[],
    private readonly scanCode: (span: Span, context: Context) => void,
  ) {}

  /** Returns the token after the path that starts at `first`. */
  scan(first: number, end: number, scope: Scope, context: Context): number {
    const { tokens } = this;
    const kind = tokens.kind(first);
    if (kind === "string" || kind === "number")
      return this.suffixes(foreign, first, first + 1, end, scope, context);
    if (kind === ".") {
      const types = (context.expected ?? unknown).map((value) =>
        value.kind === "instance" ? { kind: "type" as const, container: value.container, guards: [] } : value,
      );
      return this.suffixes(types, first, first + Number(tokens.kind(first + 1) === "{"), end, scope, context);
    }
    if (kind === "(") this.scanCode(tokens.inside(first), context);
    else if (kind === "builtin") this.builtin(first, scope, context);
    else {
      const name = tokens.name(first);
      const target = lookUp(scope.container, name);
      if (name === "anyerror") this.uses.push({ kind: "anyerror", token: first });
      if (target && target.kind !== "function")
        this.uses.push({
          kind: "declaration",
          target,
          as: "value",
          isComptime: true,
          isOptional: false,
          token: first,
        });
    }
    const [meanings, next] = this.names.primary(first, scope);
    return this.suffixes(meanings, first, next, end, scope, context);
  }

  suffixes(
    start: Meanings,
    first: number,
    from: number,
    end: number,
    scope: Scope,
    context: Context,
  ): number {
    const { tokens } = this;
    let meanings = start;
    let isMethod = false;
    let token = from;
    for (; token < end && suffixKinds.has(tokens.kind(token));) {
      const kind = tokens.kind(token);
      if (kind === "." && tokens.kind(token + 1) !== "identifier") break;
      // `while (a) : (b) { ... }` ends in a block.
      if (kind === "{" && tokens.kind(first) === "(" && token === from) break;
      if (kind === ".") this.member(meanings, first, token, end, context);
      else if (kind === "(") this.call(meanings, token, isMethod, scope, context);
      else if (kind === "{") this.initializer(meanings, token, context);
      else if (kind === "[") this.scanCode(tokens.inside(token), { isComptime: context.isComptime });
      isMethod = kind === "." && meanings.some((meaning) => meaning.kind === "instance");
      meanings = this.names.suffix(meanings, tokens, token);
      token = kind === "." ? token + 2 : tokens.skip(token);
    }
    this.finish(meanings, { first, end: token }, context);
    return token;
  }

  /** Records what the path as a whole stands for. */
  private finish(meanings: Meanings, path: Span, context: Context): void {
    const { tokens } = this;
    const token = path.end - 1;
    const isAlias = context.alias?.first === path.first && context.alias.end === path.end;
    const isCallback =
      context.foreignArgument?.first === path.first && context.foreignArgument.end === path.end;
    for (const meaning of meanings) {
      if (meaning.kind === "function") {
        const as = isAlias ? "alias" : isCallback && context.isComptime ? "callback" : "value";
        this.uses.push({
          kind: "declaration",
          target: meaning.declaration,
          as,
          isComptime: false,
          isOptional: meanings.length > 1,
          token,
        });
      } else if (meaning.kind === "type" && !isAlias) {
        const isArgument = /^[(,]$/.test(tokens.kind(path.first - 1));
        this.uses.push({ kind: "type", container: meaning.container, isByValue: false, isArgument, token });
      } else if (meaning.kind === "foreign" && meaning.path) {
        const isErrorSet =
          ["!", "||"].includes(tokens.kind(path.end)) || tokens.kind(path.first - 1) === "||";
        if (isErrorSet) this.uses.push({ kind: "error set", path: meaning.path, token });
      }
    }
  }

  private member(meanings: Meanings, first: number, dot: number, end: number, { isComptime }: Context): void {
    const { tokens } = this;
    const token = dot + 1;
    const name = tokens.name(token);
    const next = tokens.kind(token + 1);
    if (listsDeclarations.has(name) && meanings.every(({ kind }) => kind === "foreign"))
      this.uses.push({ kind: "reflection", token });
    // A bare `.name` may be a tag of some other type than the one that was expected.
    if (
      meanings.length === 0 ||
      (dot === first && meanings.every((meaning) => meaning.kind !== "foreign" && !partOf(meaning, name)))
    ) {
      this.uses.push({ kind: "loose", name, isCall: next === "(", isComptime, token });
    }
    for (const meaning of meanings) {
      const part = partOf(meaning, name);
      if (!part || part.kind === "function") continue;
      if (part.kind !== "field") {
        this.uses.push({
          kind: "declaration",
          target: part,
          as: "value",
          isComptime: true,
          isOptional: meanings.length > 1,
          token,
        });
      } else if (meaning.kind === "instance") {
        const value =
          next === "=" ? { first: token + 2, end: expressionEnd(tokens, token + 2, end) } : undefined;
        this.uses.push({
          kind: "field",
          field: part,
          value,
          isAddressed: tokens.kind(first - 1) === "&" && !suffixKinds.has(next),
          token,
        });
      }
    }
  }

  private call(callees: Meanings, paren: number, isMethod: boolean, scope: Scope, context: Context): void {
    const { tokens } = this;
    let known: Fn | undefined;
    for (const callee of callees) {
      if (callee.kind !== "function") continue;
      known = callee.declaration;
      this.uses.push({
        kind: "declaration",
        target: known,
        as: "call",
        isComptime: context.isComptime,
        isOptional: callees.length > 1,
        token: paren - 1,
      });
    }
    const isForeign = callees.some((callee) => callee.kind === "foreign");
    if (isForeign && asksForDeclaration.has(tokens.text(paren - 1)))
      this.uses.push(...reflectedUses(this.names, scope, paren, "name"));
    // `{f}` calls the `format` method of an argument.
    if (
      isForeign &&
      tokens.text(paren - 1) === "comptimePrint" &&
      /[{\]\d]f[:}]/.test(tokens.slice(tokens.inside(paren)))
    )
      this.uses.push({ kind: "loose", name: "format", isCall: true, isComptime: true, token: paren - 1 });
    if (!known && !isForeign) return this.scanCode(tokens.inside(paren), { isComptime: context.isComptime });
    tokens.split(tokens.inside(paren)).forEach((argument, index) => {
      const parameter = known?.parameters[index + Number(isMethod)];
      const expected =
        known &&
        parameter &&
        instancesOf(this.names.evaluate(parameter.type, { container: known.container }));
      const isComptime = context.isComptime || parameter?.isComptime === true;
      this.scanCode(argument, { isComptime, expected, foreignArgument: isForeign ? argument : undefined });
    });
  }

  private initializer(types: Meanings, brace: number, { isComptime }: Context): void {
    const { tokens } = this;
    const instances = instancesOf(types);
    for (const type of types) {
      if (type.kind === "type" && tokens.kind(brace - 1) !== ".")
        this.uses.push({
          kind: "type",
          container: type.container,
          isByValue: tokens.partner(brace) === brace + 1,
          token: brace - 1,
        });
    }
    for (const item of tokens.split(tokens.inside(brace))) {
      if (tokens.kind(item.first) !== "." || tokens.kind(item.first + 2) !== "=") {
        this.scanCode(item, { isComptime, expected: instances });
        continue;
      }
      const value = { first: item.first + 3, end: item.end };
      for (const instance of instances) {
        const field = partOf(instance, tokens.name(item.first + 1));
        if (field?.kind === "field") this.uses.push({ kind: "field", field, value, token: item.first + 1 });
      }
      const expected = this.names
        .suffix(instances, tokens, item.first)
        .filter((meaning) => meaning.kind === "instance");
      this.scanCode(value, { isComptime, expected });
    }
  }

  private builtin(token: number, scope: Scope, context: Context): void {
    const { tokens } = this;
    const name = tokens.text(token);
    if (tokens.kind(token + 1) !== "(") return;
    const inside = tokens.inside(token + 1);
    if (/^@(import|importApi|embedFile)$/.test(name))
      this.uses.push({ kind: "import", target: importAt(tokens, token), token });
    if (name === "@export") this.uses.push({ kind: "state", name, token });
    if (name === "@field" || name === "@hasDecl")
      this.uses.push(...reflectedUses(this.names, scope, token + 1, name === "@field" ? "value" : "name"));
    if (name === "@as") {
      const comma = tokens.find(inside, ",");
      this.scanCode({ first: inside.first, end: comma }, { isComptime: true });
      return this.scanCode(
        { first: comma, end: inside.end },
        { isComptime: context.isComptime, expected: this.names.primary(token, scope)[0] },
      );
    }
    // `@TypeOf` runs nothing, so its operand needs no body.
    const isComptime = name !== "@TypeOf" && (context.isComptime || comptimeBuiltins.test(name));
    this.scanCode(inside, { isComptime, expected: name === "@splat" ? context.expected : undefined });
  }
}
