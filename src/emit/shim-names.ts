// The shims are outside the library's module, yet must name its declarations. `ShimNames` writes those expressions. A
// declaration that an `if` or `switch` chooses is named under the same condition, so that a branch which is not taken
// is never compiled. A private declaration is noted, so that the lowered copy can make it `pub`.
import { freeName, remember } from "../base/collections.js";
import { importOf } from "../model/load/imports.js";
import { type LoadedModule, moduleOf } from "../model/load/library.js";
import { folderOfModule, sourceImport } from "../model/load/modules.js";
import type { Symbols } from "../model/markers/symbols.js";
import type { Plan } from "../model/plan/plan.js";
import type { AccessPath, AccessPaths, Nameable } from "../model/resolve/access-paths.js";
import type { Guard } from "../model/resolve/values.js";
import { UseFinder } from "../model/uses/finder.js";
import type { Builtin, Node } from "../syntax/expressions.js";
import { quote, spellName } from "../syntax/literals.js";
import { isBuiltin, isNamed } from "../syntax/queries.js";
import { type Binding, type Declaration, isContainer } from "../syntax/tree.js";
import { nodesIn } from "../syntax/walk.js";
import { dedent, drop, type Edit, edited, indent, replace } from "./edits.js";

export interface Choice {
  readonly name: string;
  readonly of: string;
  readonly expression: string;
}

const maxInlinedConstants = 8;

/** Writes the expressions by which shims name things in the library, and notes what those need of it. */
export class ShimNames {
  /** The library's module in the shims. */
  readonly source: string;
  readonly runtime: string;
  readonly choices = new Map<Binding, Choice>();
  /** Private declarations that the lowered copy must make `pub`. */
  readonly opened = new Set<Declaration>();
  /** Imports that the lowered copy must add to the root file of each module, with their names. */
  readonly added = new Map<LoadedModule, Map<string, string>>();

  constructor(
    private readonly plan: Plan,
    private readonly paths: AccessPaths,
    private readonly symbols: Symbols,
    /** Whether a declaration that a choice also offers is known to compile when it is not chosen. */
    private readonly trusts: (declaration: Declaration) => boolean = (declaration) =>
      plan.facts.checked.has(declaration),
  ) {
    const isTaken = (name: string): boolean => plan.library.root.declarations.has(name);
    this.source = freeName("lib", isTaken);
    this.runtime = freeName("apigen", isTaken);
  }

  /**
   * An expression that is `use(path)` in a build that has `target`, and `otherwise` in any other. If it is longer
   * than `width`, each branch gets its own line.
   */
  select(
    target: Nameable,
    use: (path: string) => string,
    otherwise: string,
    { conditions = [], width = Infinity }: { conditions?: readonly string[]; width?: number } = {},
  ): string {
    const onlyWhenChosen =
      !isContainer(target) && (this.plan.facts.onlyWhenChosen.has(target) || !this.trusts(target));
    const branches = this.paths.to(target, onlyWhenChosen).map((path) => ({
      tests: [...new Set([...conditions, ...path.guards.map((guard) => this.conditionFor(guard))])],
      value: use(this.spell(path)),
    }));
    const last = branches.findIndex(({ tests }) => tests.length === 0);
    const tested = last < 0 ? branches : branches.slice(0, last);
    const fallback = branches[last]?.value ?? otherwise;
    const chain = (before: string, after: string, show: (value: string) => string): string =>
      tested
        .map(({ tests, value }) => `if (${tests.join(" and ")})${before}${show(value)}${after}else`)
        .join(" ") +
      before +
      show(fallback);
    if (tested.length === 0) return fallback;
    const oneLine = chain(" ", " ", String);
    return oneLine.length <= width ? oneLine : chain("\n", "\n", indent);
  }

  /** Makes a declaration nameable from outside its file. */
  open(declaration: Declaration): void {
    if (!declaration.isPublic) this.opened.add(declaration);
  }

  private spell({ start, steps }: AccessPath): string {
    for (const step of steps) this.open(step);
    const first = this.fileAt(start.file.path);
    return [first, ...steps.map((step) => spellName(step.name))].join(".");
  }

  private pathTo(target: Nameable): string {
    const [path] = this.paths.to(target);
    return path ? this.spell(path) : "undefined";
  }

  private fileAt(path: string): string {
    const module = moduleOf(this.plan.library.modules, path);
    return path === module.rootPath
      ? this.rootOf(module)
      : this.addImport(module, path.slice(folderOfModule(module.name).length));
  }

  private rootOf({ name }: LoadedModule): string {
    return name === undefined ? this.source : `@import(${quote(sourceImport(this.symbols.library, name))})`;
  }

  private addImport(module: LoadedModule, name: string): string {
    const added = remember(this.added, module, () => new Map<string, string>());
    return `${this.rootOf(module)}.${remember(added, name, () => `@${quote(`apigen: ${name}`)}`)}`;
  }

  private conditionFor({ choice, branch }: Guard): string {
    const { name } = remember(this.choices, choice, () => {
      const of = this.symbols.of(choice);
      const expression = this.relocate(choice, 0);
      const isTaken = (name: string): boolean =>
        [...this.choices.values()].some((other) => other.name === `@${quote(name)}`);
      return { name: `@${quote(freeName(of, isTaken))}`, of, expression };
    });
    return `${name} == ${branch}`;
  }

  /**
   * Rewrites a constant's value so that the shims can evaluate it. At depth 0, each branch is replaced by its number.
   */
  private relocate(constant: Binding, depth: number): string {
    const { container, value } = constant;
    const { file } = container;
    if (!value) return "undefined";
    const branches = depth === 0 ? constant.branches : [];
    const edits: Edit[] = branches.map((branch, number) => replace(branch.value, String(number)));
    for (const { value, captures } of branches) {
      const isProng = value.parent?.parent?.kind === "switch";
      if (captures) edits.push(isProng ? drop(file, captures) : replace(captures, "|_|"));
    }

    const finder = new UseFinder(this.plan.code.resolver);
    finder.conditions({ ...constant, branches });
    for (const use of finder.uses) {
      if (use.kind === "declaration" && use.node?.kind === "access") this.open(use.target);
      else if (use.kind === "declaration" && use.node && isNamed(use.node, use.target.name))
        edits.push(replace(use.node, this.nameOrValue(use.target, depth)));
      else if (use.kind === "import" && !isUniversal(use.node)) {
        const { target } = use;
        const written =
          target?.kind === "module"
            ? this.addImport(moduleOf(this.plan.library.modules, file.path), target.name)
            : this.fileAt(target?.path ?? "");
        edits.push(replace(use.node, written));
      }
    }
    const skipped = new Set<Node>(branches.map((branch) => branch.value));
    for (const node of nodesIn(value, (node) => !skipped.has(node) && node.kind !== "container"))
      if (isBuiltin(node, "@This") && !skipped.has(node)) edits.push(replace(node, this.pathTo(container)));
    return dedent(edited(file, value, edits), file.source.indentAt(constant.start));
  }

  /**
   * Inlines the value of a simple private constant, such as `builtin` or `is_windows`. Naming it would need a lowered
   * copy.
   */
  private nameOrValue(declaration: Declaration, depth: number): string {
    const isReachable = this.paths.to(declaration).some((path) => path.steps.every((step) => step.isPublic));
    if (isReachable || declaration.kind !== "constant" || !declaration.value || depth >= maxInlinedConstants)
      return this.pathTo(declaration);
    const { container, type, value } = declaration;
    const text = container.file.text(value);
    const isPortable = this.plan.code
      .uses(declaration, "definition")
      .every((use) => use.kind !== "import" || isUniversal(use.node));
    if (!isPortable || /[{\n]|@This/.test(text) || (type && !isNamed(type, "bool")))
      return this.pathTo(declaration);
    const written = this.relocate(declaration, depth + 1);
    return text.includes(" ") ? `(${written})` : written;
  }
}

/** Whether an import means the same in every module. */
function isUniversal(node: Builtin): boolean {
  const target = importOf(node);
  return target?.kind === "module" && (target.name === "std" || target.name === "builtin");
}
