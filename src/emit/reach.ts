import { freeName, remember } from "../base/collections.js";
import { importAt } from "../model/imports.js";
import type { Guard } from "../model/names.js";
import type { Plan } from "../model/plan.js";
import type { Route, Routes, Target } from "../model/routes.js";
import { Scanner } from "../model/scanner.js";
import type { Symbols } from "../model/symbols.js";
import { member, quote } from "../syntax/literals.js";
import type { Binding, Declaration } from "../syntax/tree.js";
import { dedent, type Edit, edited, remove, replace, replaceToken } from "./edits.js";

export interface Choice {
  readonly name: string;
  readonly of: string;
  readonly expression: string;
}

const maxInlinedConstants = 8;

/** Writes the expressions by which shims name things in the library, and notes what those need of it. */
export class Reach {
  /** The library's module in the shims. */
  readonly source: string;
  readonly runtime: string;
  readonly choices = new Map<Binding, Choice>();
  /** Private declarations that the lowered copy must make `pub`. */
  readonly opened = new Set<Declaration>();
  /** Imports that the lowered copy must add to the root file, with their names. */
  readonly added = new Map<string, string>();

  constructor(
    private readonly plan: Plan,
    private readonly routes: Routes,
    private readonly symbols: Symbols,
    /** Whether a declaration that a choice also offers is known to compile when it is not chosen. */
    private readonly trusts: (declaration: Declaration) => boolean = (declaration) =>
      plan.facts.checked.has(declaration),
  ) {
    const isTaken = (name: string): boolean => plan.library.root.declarations.has(name);
    this.source = freeName("lib", isTaken);
    this.runtime = freeName("apigen", isTaken);
  }

  /** `use` applied to the name of `target` where this build has it, and `otherwise` elsewhere. */
  select(
    target: Target,
    use: (path: string) => string,
    otherwise: string,
    conditions: readonly string[] = [],
  ): string {
    const onlyWhenChosen =
      "kind" in target && (this.plan.facts.onlyWhenChosen.has(target) || !this.trusts(target));
    return this.routes.to(target, onlyWhenChosen).reduceRight((rest, route) => {
      const tests = [...new Set([...conditions, ...route.guards.map((guard) => this.holds(guard))])];
      return tests.length === 0
        ? use(this.path(route))
        : `if (${tests.join(" and ")}) ${use(this.path(route))} else ${rest}`;
    }, otherwise);
  }

  /** Makes a declaration nameable from outside its file. */
  private open(declaration: Declaration): void {
    if (!declaration.isPublic) this.opened.add(declaration);
  }

  private path({ file, steps }: Route): string {
    for (const step of steps) this.open(step);
    const start = file === this.plan.library.root ? this.source : this.addImport(file.tokens.source.path);
    return [start, ...steps.map((step) => member(step.name))].join(".");
  }

  private pathTo(target: Target): string {
    const [route] = this.routes.to(target);
    return route ? this.path(route) : "undefined";
  }

  private addImport(name: string): string {
    return `${this.source}.${remember(this.added, name, () => `@${quote(`apigen: ${name}`)}`)}`;
  }

  private holds({ choice, branch }: Guard): string {
    const { name } = remember(this.choices, choice, () => {
      const of = this.symbols.of(choice);
      const expression = this.relocate(choice, 0);
      const isTaken = (name: string): boolean =>
        [...this.choices.values()].some((other) => other.name === `@${quote(name)}`);
      return { name: `@${quote(freeName(of, isTaken))}`, of, expression };
    });
    return `${name} == ${branch}`;
  }

  /** A constant's value as the shims can evaluate it. At depth 0, with each branch's number in its place. */
  private relocate(constant: Binding, depth: number): string {
    const { container, value = constant.span } = constant;
    const { tokens } = container;
    const branches = depth === 0 ? constant.branches : [];
    const edits: Edit[] = branches.map((branch, number) => replace(tokens, branch, String(number)));
    for (const { capture } of branches) {
      if (capture)
        edits.push(
          tokens.kind(capture.first - 1) === "=>" ? remove(tokens, capture) : replace(tokens, capture, "|_|"),
        );
    }

    const scanner = new Scanner(this.plan.code.names, container);
    scanner.around(branches, value);
    for (const use of scanner.uses) {
      if (use.kind === "declaration" && tokens.kind(use.token - 1) === ".") this.open(use.target);
      else if (use.kind === "declaration" && tokens.name(use.token) === use.target.name)
        edits.push(replaceToken(tokens, use.token, this.nameOrValue(use.target, depth)));
      else if (use.kind === "type" && tokens.text(use.token - 2) === "@This")
        edits.push(replace(tokens, { first: use.token - 2, end: use.token + 1 }, this.pathTo(container)));
      else if (use.kind === "import" && !isUniversal(constant, use.token)) {
        const name = use.target?.kind === "module" ? use.target.name : (use.target?.path ?? "");
        edits.push(
          replace(tokens, { first: use.token, end: tokens.skip(use.token + 1) }, this.addImport(name)),
        );
      }
    }
    return dedent(edited(tokens, value, edits), tokens.source.indentAt(tokens.start(constant.span.first)));
  }

  /** A private constant such as `builtin` or `is_windows` is written out, which spares a lowered copy. */
  private nameOrValue(declaration: Declaration, depth: number): string {
    const isReachable = this.routes
      .to(declaration)
      .some((route) => route.steps.every((step) => step.isPublic));
    if (isReachable || declaration.kind !== "constant" || !declaration.value || depth >= maxInlinedConstants)
      return this.pathTo(declaration);
    const { container, type, value } = declaration;
    const { tokens } = container;
    const text = tokens.slice(value);
    const isPortable = this.plan.code
      .uses(declaration, "whole")
      .every((use) => use.kind !== "import" || isUniversal(declaration, use.token));
    if (!isPortable || /[{\n]|@This/.test(text) || (type && tokens.slice(type) !== "bool"))
      return this.pathTo(declaration);
    const written = this.relocate(declaration, depth + 1);
    return text.includes(" ") ? `(${written})` : written;
  }
}

/** Whether an import means the same in every module. */
function isUniversal({ container }: Binding, token: number): boolean {
  const target = importAt(container.tokens, token);
  return target?.kind === "module" && (target.name === "std" || target.name === "builtin");
}
