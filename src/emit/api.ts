// Writes the API's Zig files, one for each source file that consumers need. Each member follows its decision in the
// plan: a bound function becomes a wrapper, kept or carried code is copied with edits, and what is left out becomes a
// stub. Editing the source text keeps the author's doc comments and layout.
import { posix } from "node:path";
import renderFile from "../../templates/api-file.hbs";
import { freeName, remember } from "../base/collections.js";
import { reportProgress } from "../base/progress.js";
import { moduleOf } from "../model/load/library.js";
import { libraryImport } from "../model/load/modules.js";
import { isApiImport } from "../model/markers/offers.js";
import { nameOf, symbolOf, type Symbols } from "../model/markers/symbols.js";
import { type Decision, defaultOf, type Plan } from "../model/plan/plan.js";
import { SealedUses } from "../model/plan/sealed-uses.js";
import { boundUserOfEachType } from "../model/plan/sealing.js";
import type { Use } from "../model/uses/use.js";
import type { File } from "../syntax/file.js";
import { quote } from "../syntax/literals.js";
import { isNamed } from "../syntax/queries.js";
import type { Range } from "../syntax/source.js";
import {
  type Binding,
  type Container,
  containersIn,
  type Declaration,
  type Field,
  type Member,
} from "../syntax/tree.js";
import { closingSwitches, commentsAbove, containerDocs, trailingComment } from "./comments.js";
import { dedent, drop, type Edit, edited, indent, indentRest, replace, surround } from "./edits.js";
import { type OpaqueFileName, rewrites } from "./rewrites.js";
import { Unsealer } from "./unsealing.js";
import { wrapper } from "./wrapper.js";
import { braced } from "./zig.js";

function notInApi(missing: Declaration | Container, reason: string | undefined): string {
  return `@compileError(${quote(`\`${nameOf(missing)}\` is not in this API: ${reason}`)})`;
}

/** Each member is rendered without indentation, and its container then indents it. */
export class ApiWriter {
  private readonly freeNames = new Map<File, Map<string, string>>();
  private readonly unavailable = new Map<Container, Use[]>();
  private boundUserOfEachType: Map<Container, Declaration> | undefined;
  private readonly sealedUses: SealedUses;

  constructor(
    private readonly plan: Plan,
    private readonly symbols: Symbols,
    private readonly aliases: ReadonlySet<Declaration>,
    private readonly runtimeFolder: string,
    private readonly isInline: boolean,
  ) {
    this.sealedUses = new SealedUses(plan.library, plan.facts);
  }

  file(top: Container): string {
    const { file } = top;
    reportProgress(`writing ${file.path}`);
    const members = this.members(top);
    const isOpaque = this.plan.offers.opaqueTypes.has(top);
    return renderFile({
      docs: containerDocs(top),
      isRoot: top === this.plan.library.root,
      runtime: this.freeNameIn(file, "apigen"),
      runtimeImport: this.runtimeImportIn(file),
      members: isOpaque
        ? `pub const ${this.freeNameIn(file, "Opaque")} = opaque {\n${indent(members)}\n};`
        : members,
    });
  }

  /**
   * The import of the runtime. A Zig file can belong to only one module, so an included module reaches the runtime
   * through the library's root.
   */
  private runtimeImportIn({ path }: File): string {
    const { modules, root } = this.plan.library;
    if (moduleOf(modules, path).root !== root)
      return `@import(${quote(libraryImport)}).${this.freeNameIn(root.file, "apigen")}`;
    return `@import(${quote(posix.relative(`/${posix.dirname(path)}`, `/${this.runtimeFolder}/api.zig`))})`;
  }

  readonly opaqueName: OpaqueFileName = (top) => this.freeNameIn(top.file, "Opaque");

  /** A name for the generator's own use that no identifier in the file has. */
  private freeNameIn(file: File, base: string): string {
    const names = remember(this.freeNames, file, () => new Map<string, string>());
    return remember(names, base, () => freeName(base, (name) => this.isTaken(file, name)));
  }

  /**
   * Whether the API's version of a file uses `name`. A declaration that the API drops does not count: a host's
   * `const apigen = @import("apigen")` must not force another name on `host.apigen`.
   */
  private isTaken(file: File, name: string): boolean {
    if (!file.hasIdentifierTracked(name)) return false;
    const top = this.plan.library.files.get(file.path);
    // No local can shadow a declaration of the file, so other declarations are the only other users of its name.
    if (!top?.declarations.has(name)) return true;
    return containersIn(top).some(({ declarations }) => {
      const declaration = declarations.get(name);
      return declaration !== undefined && this.plan.decisions.has(declaration);
    });
  }

  private members(container: Container): string {
    const isOpaque = this.plan.offers.opaqueTypes.has(container);
    const lines = isOpaque ? [`pub const apigen_opaque = ${quote(this.symbols.of(container))};`] : [];
    let isSetApart = isOpaque;
    for (const member of container.members) {
      const above = commentsAbove(member);
      const text = member.kind === "field" && isOpaque ? undefined : this.member(member);
      isSetApart ||= above.isSetApart || (text?.endsWith("}") ?? false);
      if (text === undefined && above.switches.length === 0) continue;
      if (isSetApart && lines.length > 0) lines.push("");
      lines.push(...above.switches);
      if (text !== undefined)
        lines.push(...above.comments, member.kind === "field" ? text + trailingComment(member) : text);
      isSetApart = member.kind === "function" && (text?.endsWith("}") ?? false);
    }
    return [
      ...lines,
      ...this.aliasesIn(container),
      ...this.rootOptionsIn(container),
      ...closingSwitches(container),
    ].join("\n");
  }

  /** Functions register their alias in `apigen.call`. Constants have no call, so emit a `comptime` block. */
  private aliasesIn({ declarations, file }: Container): string[] {
    const calls = [...declarations.values()]
      .filter((declaration) => declaration.kind === "constant" && this.aliases.has(declaration))
      .map((constant) => {
        const [apigen, symbol] = [this.freeNameIn(file, "apigen"), quote(this.symbols.of(constant))];
        return `    ${apigen}.alias(&${file.text(constant.nameRange)}, ${symbol});`;
      });
    return calls.length === 0 ? [] : ["", "comptime {", ...calls, "}"];
  }

  /**
   * The library was compiled with one value for each option that it reads from `root`. These calls stop a consumer
   * from choosing another.
   */
  private rootOptionsIn(container: Container): string[] {
    const { library, offers, code, decisions } = this.plan;
    const options =
      container === library.root && offers.allowsVariablesAndRootOptions ? [...code.rootOptions] : [];
    const calls = options.map(([name, { setting, fallback }]) => {
      const isKept = setting && decisions.get(setting)?.kind === "kept";
      const choice = isKept ? container.file.text(setting.nameRange) : setting ? undefined : fallback;
      const apigen = this.freeNameIn(container.file, "apigen");
      return `    ${apigen}.rootOption(${quote(name)}, ${braced(".", choice ? [choice] : [])});`;
    });
    return calls.length === 0 ? [] : ["", "comptime {", ...calls, "}"];
  }

  private member(member: Member): string | undefined {
    if (member.kind === "field") {
      const text = this.source(member, this.fieldEdits(member));
      return text.endsWith(",") ? text : `${text},`;
    }
    const decision = "isPublic" in member ? this.plan.decisions.get(member) : undefined;
    if (!decision || !("isPublic" in member)) return undefined;
    if (decision.kind === "left out") return this.stub(member, decision);
    const isWrapped = decision.kind === "bound" || decision.kind === "only in tests";
    const hasCode = !isWrapped || decision.runsAtComptime || decision.runsInTests;
    const edits = [
      ...(hasCode ? this.unsealing(member) : []),
      ...this.rewrites(member.container.file, member, decision.uses),
    ];
    if (isWrapped) {
      const errors = member.kind === "function" ? this.plan.facts.errorSets.get(member) : undefined;
      const runtime = this.freeNameIn(member.container.file, "apigen");
      return wrapper(member, {
        decision,
        edits,
        errors,
        runtime,
        symbol: symbolOf(this.symbols, member),
        isInline: this.isInline && !this.aliases.has(member),
        sealed: this.plan.facts.sealedVariables.has(member)
          ? (type) => `${runtime}.Sealed(${type}, ${quote(this.symbols.of(member))}, "carried code")`
          : undefined,
      });
    }
    return this.source(member, [
      ...this.visibility(member, decision),
      ...edits,
      ...(member.kind === "constant" ? this.nested(member) : []),
    ]);
  }

  private source(member: Member, edits: readonly Edit[]): string {
    const { file } = member.container;
    return dedent(edited(file, member, edits), file.source.indentAt(member.start));
  }

  private rewrites(file: File, range: Range, uses: readonly Use[]): Edit[] {
    return rewrites(this.plan, file, range, uses, this.opaqueName);
  }

  private unsealing(code: Member): Edit[] {
    const uses = this.sealedUses.in(code);
    if (uses.length === 0) return [];
    const runtime = this.plan.offers.allowsVariablesAndRootOptions
      ? `${this.freeNameIn(code.container.file, "apigen")}.carried`
      : undefined;
    return new Unsealer(this.sealedUses.resolver, runtime).edits(uses);
  }

  /**
   * Drops `pub` from a helper that only kept code in the same file uses. Always drops `export`, or each consumer
   * would export the symbol again.
   */
  private visibility(declaration: Declaration, decision: Decision): Edit[] {
    const { container, isPublic, keywords } = declaration;
    const isHelper =
      declaration.kind === "function" ? !this.plan.offers.isOffered(declaration) : isApiImport(declaration);
    const dropped = [...(isPublic && isHelper && !decision.isUsedByOtherFiles ? ["pub"] : []), "export"];
    return keywords
      .filter(({ text }) => dropped.includes(text))
      .map((keyword) => drop(container.file, keyword));
  }

  private stub(declaration: Declaration, { reason }: Decision): string {
    const name = declaration.container.file.text(declaration.nameRange);
    return `${declaration.isPublic ? "pub " : ""}const ${name} = ${notInApi(declaration, reason)};`;
  }

  private nested({ containers, container: { file } }: Binding): Edit[] {
    return containers.flatMap((container): Edit[] => {
      const { literal = container.body } = container;
      const reason = this.plan.leftOutBranches.get(container);
      if (reason !== undefined) return [replace(literal, notInApi(container, reason))];
      const isOpaque = this.plan.offers.opaqueTypes.has(container);
      const uses = this.plan.containers.get(container) ?? [];
      if (!isOpaque && container.members.every((member) => member.kind === "field")) {
        const { sealed } = this.plan.facts;
        const seals = [...container.fields.values()].flatMap((field) => [
          ...(sealed.has(field) ? this.seal(field) : []),
          ...this.unsealing(field),
        ]);
        return [...seals, ...this.rewrites(file, literal, uses)];
      }
      const heading = { start: literal.start, end: file.gapAt(container.body.start - 1).start };
      const opener = isOpaque ? "opaque" : edited(file, heading, this.rewrites(file, heading, uses));
      const inside = [containerDocs(container).join("\n"), this.members(container)]
        .filter((part) => part !== "")
        .join("\n\n");
      const text = inside === "" ? `${opener} {}` : `${opener} {\n${indent(inside)}\n}`;
      return [replace(literal, indentRest(text, file.source.indentAt(literal.start)))];
    });
  }

  private fieldEdits(field: Field): Edit[] {
    const { code, containers, facts } = this.plan;
    const uses = [
      ...(field.type ? code.uses(field, "declared type") : []),
      ...(field.value ? code.uses(field, "definition") : []),
      ...remember(this.unavailable, field.container, () =>
        (containers.get(field.container) ?? []).filter(({ kind }) => kind === "unavailable"),
      ),
    ];
    return [
      ...(facts.sealed.has(field) ? this.seal(field) : []),
      ...this.unsealing(field),
      ...this.rewrites(field.container.file, field, uses),
    ];
  }

  private seal(field: Field): Edit[] {
    const { container, type, value } = field;
    const { file } = container;
    if (!type) return [];
    const user = (this.boundUserOfEachType ??= boundUserOfEachType(this.plan)).get(container);
    const names = `${quote(this.symbols.of(field))}, ${quote(user ? nameOf(user) : "the library")}`;
    const edits = surround(type, `${this.freeNameIn(file, "apigen")}.Sealed(`, `, ${names})`);
    if (!value || isNamed(value, "undefined")) return edits;
    const kind = defaultOf(this.plan, field);
    if (kind === "dropped")
      return [...edits, replace({ start: (field.attributes.at(-1) ?? type).end, end: value.end }, "")];
    if (kind === "from the library") return [...edits, replace(value, ".defaultOfLibrary()")];
    const { holds, default: held } = this.plan.facts.sealed.get(field) ?? {};
    const isCallback = holds === "function" && held === "callbacks";
    return [...edits, ...surround(value, isCallback ? ".default(" : ".init(", ")")];
  }
}
