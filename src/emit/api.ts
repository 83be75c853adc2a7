import { posix } from "node:path";
import renderFile from "../../templates/api-file.hbs";
import { freeName, remember } from "../base/collections.js";
import { isApiImport } from "../model/offers.js";
import type { Fate, Plan } from "../model/plan.js";
import { sharers } from "../model/sealing.js";
import { nameOf, symbolOf, type Symbols } from "../model/symbols.js";
import type { Use } from "../model/uses.js";
import { quote } from "../syntax/literals.js";
import type { Span, Tokens } from "../syntax/tokens.js";
import {
  type Binding,
  type Container,
  containersIn,
  type Declaration,
  type Field,
  type Member,
} from "../syntax/tree.js";
import { closingSwitches, containerDocs, leadOf, trailingComment } from "./comments.js";
import { dedent, type Edit, edited, indent, indentRest, remove, replace, surround } from "./edits.js";
import { rewrites } from "./rewrites.js";
import { wrapper } from "./wrapper.js";

/** Writes the files of the API. Each piece is rendered from the left margin, and indented by what holds it. */
export class ApiWriter {
  private readonly freeNames = new Map<Tokens, Map<string, string>>();
  private sharers: Map<Container, Declaration> | undefined;

  constructor(
    private readonly plan: Plan,
    private readonly symbols: Symbols,
    private readonly runtimeFolder: string,
    private readonly isInline: boolean,
  ) {}

  file(file: Container): string {
    const { tokens } = file;
    const members = this.members(file);
    const isOpaque = this.plan.offers.opaqueTypes.has(file);
    return renderFile({
      docs: containerDocs(file),
      isRoot: file === this.plan.library.root,
      runtime: this.free(tokens, "apigen"),
      runtimePath: quote(
        posix.relative(`/${posix.dirname(tokens.source.path)}`, `/${this.runtimeFolder}/api.zig`),
      ),
      members: isOpaque
        ? `pub const ${this.free(tokens, "Opaque")} = opaque {\n${indent(members)}\n};`
        : members,
    });
  }

  /** A name for the generator's own use that no identifier in the file has. */
  private free(tokens: Tokens, base: string): string {
    const names = remember(this.freeNames, tokens, () => new Map<string, string>());
    return remember(names, base, () => freeName(base, (name) => this.isTaken(tokens, name)));
  }

  /** A host's `const apigen = @import("apigen")` is gone from the API, and must not rename `host.apigen`. */
  private isTaken(tokens: Tokens, name: string): boolean {
    if (!tokens.usesName(name)) return false;
    const file = this.plan.library.files.get(tokens.source.path);
    // No local can shadow a declaration of the file, so other declarations are the only other users of its name.
    if (!file?.declarations.has(name)) return true;
    return containersIn(file).some(({ declarations }) => {
      const declaration = declarations.get(name);
      return declaration !== undefined && this.plan.fates.has(declaration);
    });
  }

  private members(container: Container): string {
    const isOpaque = this.plan.offers.opaqueTypes.has(container);
    const lines = isOpaque ? [`pub const apigen_opaque = ${quote(this.symbols.of(container))};`] : [];
    let isSetApart = isOpaque;
    for (const member of container.members) {
      const lead = leadOf(member);
      const text = member.kind === "field" && isOpaque ? undefined : this.member(member);
      isSetApart ||= lead.isSetApart || (text?.endsWith("}") ?? false);
      if (text === undefined && lead.switches.length === 0) continue;
      if (isSetApart && lines.length > 0) lines.push("");
      lines.push(...lead.switches);
      if (text !== undefined)
        lines.push(...lead.comments, member.kind === "field" ? text + trailingComment(member) : text);
      isSetApart = member.kind === "function" && (text?.endsWith("}") ?? false);
    }
    return [...lines, ...closingSwitches(container)].join("\n");
  }

  private member(member: Member): string | undefined {
    if (member.kind === "field") {
      const text = this.source(member, this.fieldEdits(member));
      return member.container.tokens.kind(member.span.end - 1) === "," ? text : `${text},`;
    }
    const fate = "isPublic" in member ? this.plan.fates.get(member) : undefined;
    if (!fate || !("isPublic" in member)) return undefined;
    if (fate.kind === "left out") return this.stub(member, fate);
    const edits = this.rewrites(member.container.tokens, member.span, fate.uses);
    if (fate.kind === "bound") {
      const errors = member.kind === "function" ? this.plan.facts.errorSets.get(member) : undefined;
      const runtime = this.free(member.container.tokens, "apigen");
      return wrapper(member, {
        fate,
        edits,
        errors,
        runtime,
        symbol: symbolOf(this.symbols, member),
        isInline: this.isInline,
      });
    }
    return this.source(member, [
      ...this.visibility(member, fate),
      ...edits,
      ...(member.kind === "constant" ? this.nested(member) : []),
    ]);
  }

  private source({ container: { tokens }, span }: Member, edits: readonly Edit[]): string {
    return dedent(edited(tokens, span, edits), tokens.source.indentAt(tokens.start(span.first)));
  }

  private rewrites(tokens: Tokens, span: Span, uses: readonly Use[]): Edit[] {
    return rewrites(this.plan, tokens, span, uses, (file) => this.free(file.tokens, "Opaque"));
  }

  /** What is there only for other kept code is private, unless another file needs it. No copy is exported again. */
  private visibility(declaration: Declaration, fate: Fate): Edit[] {
    const { container, span, isPublic, modifiers } = declaration;
    const isHelper =
      declaration.kind === "function" ? !this.plan.offers.isOffered(declaration) : isApiImport(declaration);
    const dropped = [...(isPublic && isHelper && !fate.isUsedByOtherFiles ? ["pub"] : []), "export"];
    return modifiers.flatMap((modifier, index) =>
      dropped.includes(modifier)
        ? remove(container.tokens, { first: span.first + index, end: span.first + index + 1 })
        : [],
    );
  }

  private stub(declaration: Declaration, { reason }: Fate): string {
    const name = declaration.container.tokens.text(declaration.nameToken);
    return `${declaration.isPublic ? "pub " : ""}const ${name} = @compileError(${quote(`\`${nameOf(declaration)}\` is not in this API: ${reason}`)});`;
  }

  private nested({ containers, container: { tokens } }: Binding): Edit[] {
    return [...containers.values()].flatMap((container): Edit[] => {
      const isOpaque = this.plan.offers.opaqueTypes.has(container);
      const uses = this.plan.containers.get(container) ?? [];
      if (!isOpaque && container.members.every((member) => member.kind === "field")) {
        const { sealed } = this.plan.facts;
        const seals = [...container.fields.values()].flatMap((field) =>
          sealed.has(field) ? this.seal(field) : [],
        );
        return [...seals, ...this.rewrites(tokens, container.span, uses)];
      }
      const heading = { first: container.span.first, end: container.body.first - 1 };
      const opener = isOpaque ? "opaque" : edited(tokens, heading, this.rewrites(tokens, heading, uses));
      const inside = [containerDocs(container).join("\n"), this.members(container)]
        .filter((part) => part !== "")
        .join("\n\n");
      const text = inside === "" ? `${opener} {}` : `${opener} {\n${indent(inside)}\n}`;
      return [
        replace(
          tokens,
          container.span,
          indentRest(text, tokens.source.indentAt(tokens.start(container.span.first))),
        ),
      ];
    });
  }

  private fieldEdits(field: Field): Edit[] {
    const { code, facts } = this.plan;
    const uses = [
      ...(field.type ? code.uses(field, "heading") : []),
      ...(field.value ? code.uses(field, "whole") : []),
    ];
    return [
      ...(facts.sealed.has(field) ? this.seal(field) : []),
      ...this.rewrites(field.container.tokens, field.span, uses),
    ];
  }

  private seal(field: Field): Edit[] {
    const { container, type, value } = field;
    const { tokens } = container;
    if (!type) return [];
    const sharer = (this.sharers ??= sharers(this.plan)).get(container);
    const names = `${quote(this.symbols.of(field))}, ${quote(sharer ? nameOf(sharer) : "the library")}`;
    const edits = surround(tokens, type, `${this.free(tokens, "apigen")}.Sealed(`, `, ${names})`);
    if (!value || tokens.slice(value) === "undefined") return edits;
    if (!this.plan.facts.sealed.get(field)?.keepsDefault)
      return [...edits, { start: tokens.end(value.first - 2), end: tokens.end(value.end - 1), text: "" }];
    return [...edits, ...surround(tokens, value, ".init(", ")")];
  }
}
