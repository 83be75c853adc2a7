// Writes C declarations. Each type is defined when it is first needed, after those that it needs itself.
import { commentsAbove, containerDocs } from "../emit/comments.js";
import { indent } from "../emit/edits.js";
import type { Fn, Member } from "../syntax/tree.js";
import { obstacleIn, packingOf, scalars } from "./forms.js";
import { isNominal, type Names } from "./names.js";
import { comment, isPlainName, Scope } from "./text.js";
import type { Aggregate, Signature, Type } from "./types.js";

/** The macros of `templates/c-header.hbs` that the declarations use. */
export interface Macros {
  readonly assert: string;
  readonly symbol: string;
}

export class Writer {
  private readonly met = new Set<Type>();
  private readonly undefinedAggregates = new Set<Aggregate>();
  private readonly sections = {
    forward: [] as string[],
    types: [] as string[],
    aliases: [] as string[],
    functions: [] as string[],
    assertions: [] as string[],
  };

  constructor(
    private readonly names: Names,
    private readonly macros: Macros,
  ) {}

  addFunction(declaration: Fn, symbol: string, signature: Signature): void {
    const name = isPlainName(symbol) ? symbol : this.names.scope.add(symbol);
    const given = declaration.parameters.map((parameter) => parameter.name?.text);
    const prototype = this.declareFunction(signature, name, name, given);
    const declared =
      name === symbol
        ? [`${prototype};`]
        : [`#ifdef ${this.macros.symbol}`, `${prototype} ${this.macros.symbol}("${symbol}");`, "#endif"];
    this.sections.functions.push([...docs(declaration), ...declared].join("\n"));
  }

  finish(): string {
    for (const type of this.undefinedAggregates) this.define(type);
    for (const type of this.met) this.addAliases(type);
    const { forward, types, aliases, functions, assertions } = this.sections;
    return [forward.join("\n"), ...types, ...aliases, ...functions, assertions.join("\n")]
      .filter(Boolean)
      .join("\n\n");
  }

  /**
   * A C declaration of `declarator` with this type. `place` is the name of the enclosing field or function, which
   * names anonymous types.
   */
  private declare(type: Type, declarator: string, place: string, qualifiers: string = ""): string {
    const isNew = !this.met.has(type);
    this.met.add(type);
    if (!this.hasOwnName(type)) return this.spell(type, declarator, place, qualifiers);
    const name = this.names.ofType(type, place);
    if (isNew) this.introduce(type, name);
    return `${qualifiers}${name} ${declarator}`.trimEnd();
  }

  /**
   * Nominal types and callbacks are written by name. Other aliases are spelled out, since the compiler cannot say
   * where the source uses them.
   */
  private hasOwnName(type: Type): boolean {
    const isCallback = (type.kind === "pointer" ? type.child : type).kind === "function";
    return isNominal(type) || (isCallback && this.names.constantsOf(type).length > 0);
  }

  private spell(type: Type, declarator: string, place: string, qualifiers: string = ""): string {
    const grouped = declarator.startsWith("*") ? `(${declarator})` : declarator;
    if (type.kind === "function") return this.declareFunction(type, grouped, place, []);
    if (type.kind === "array")
      return this.declare(type.child, `${grouped}[${type.length}]`, place, qualifiers);
    if (type.kind !== "pointer") return `${qualifiers}${scalars.get(type.zigName)} ${declarator}`.trimEnd();

    const pointer = `*${qualifiers}${declarator}`.trimEnd();
    const inner =
      type.child.kind === "function"
        ? ""
        : `${type.isConst ? "const " : ""}${type.isVolatile ? "volatile " : ""}`;
    if (type.isText) return `${inner}char ${pointer}`;
    // C has no array of a struct that is still being defined.
    const child = isAggregate(elementOf(type.child)) ? elementOf(type.child) : type.child;
    const isNamed = isAggregate(child) || child.kind === "handle";
    return isNamed || !obstacleIn(child)
      ? this.declare(child, pointer, place, inner)
      : `${inner}void ${pointer}`;
  }

  private declareFunction(
    signature: Signature,
    declarator: string,
    place: string,
    given: readonly (string | undefined)[],
  ): string {
    // Every type gets its name first, so that no parameter hides one.
    for (const type of signature.parameters) this.declare(type, "", place);
    const scope = new Scope(this.names.scope);
    const parameters = signature.parameters.map((type, index) => {
      const name = given[index];
      return this.declare(type, name === undefined || name === "_" ? "" : scope.add(name), place);
    });
    const list = [...parameters, ...(signature.isVariadic ? ["..."] : [])].join(", ") || "void";
    return this.declare(signature.result, `${declarator}(${list})`, place);
  }

  private introduce(type: Type, name: string): void {
    const { forward, types } = this.sections;
    const above = this.docsOf(type);
    if (type.kind === "enum" || type.kind === "packed") {
      const typedef = `typedef ${this.declare(type.integer, name, name)};`;
      types.push([...above, typedef, ...this.constantsOf(type, name)].join("\n"));
    } else if (isAggregate(type) && !obstacleIn(type)) {
      forward.push(`typedef ${type.kind} ${name} ${name};`);
      this.undefinedAggregates.add(type);
    } else if (isNominal(type)) forward.push(...above, `typedef struct ${name} ${name};`);
    else types.push([...above, `typedef ${this.spell(type, name, name)};`].join("\n"));
  }

  /**
   * An enum's tags, or the masks of a packed type's fields. C11 cannot give an `enum` a size, so the type itself is
   * declared as an integer.
   */
  private constantsOf(type: Extract<Type, { kind: "enum" | "packed" }>, typeName: string): string[] {
    const values =
      type.kind === "enum"
        ? type.tags
        : type.bits
            .filter(({ name }) => name !== "_")
            .map(({ name, first, width }) => ({
              name,
              value: ((1n << BigInt(width)) - 1n) << BigInt(first),
            }));
    const fitsInt = values.every(({ value }) => value === BigInt.asIntN(32, value));
    const lines = values.flatMap(({ name, value }, index) => {
      const constant = this.names.scope.add(`${typeName}_${name}`);
      const digits = type.kind === "enum" ? String(value) : `0x${value.toString(16)}`;
      const wide = value < 0 ? `(${value + 1n}ll - 1)` : `${digits}ull`;
      const comma = index < values.length - 1 ? "," : "";
      return [
        ...docs(this.names.containerOf(type)?.fields.get(name)),
        fitsInt ? `${constant} = ${digits}${comma}` : `#define ${constant} ((${typeName})${wide})`,
      ];
    });
    return fitsInt && lines.length > 0 ? ["enum {", indent(lines.join("\n")), "};"] : lines;
  }

  private define(type: Aggregate): void {
    if (!this.undefinedAggregates.delete(type)) return;
    const name = this.names.ofType(type);
    for (const field of type.fields) {
      this.declare(field.type, "", `${name}_${field.name}`);
      const element = elementOf(field.type);
      if (isAggregate(element)) this.define(element);
    }
    const scope = new Scope(this.names.scope);
    const facts = [`sizeof(${name}) == ${type.size}`, `alignof(${name}) == ${type.alignment}`];
    const fields = type.fields.flatMap((field) => {
      const fieldName = scope.add(field.name);
      if (type.kind === "struct") facts.push(`offsetof(${name}, ${fieldName}) == ${field.offset}`);
      const alignment = field.alignment > field.naturalAlignment ? `alignas(${field.alignment}) ` : "";
      const above = docs(this.names.containerOf(type)?.fields.get(field.name));
      return [...above, `${alignment}${this.declare(field.type, fieldName, name)};`];
    });
    const definition = [...this.docsOf(type), `${type.kind} ${name} {`, indent(fields.join("\n")), "};"];
    const packing = packingOf(type);
    const packed = packing
      ? [`#pragma pack(push, ${packing})`, ...definition, "#pragma pack(pop)"]
      : definition;
    this.sections.types.push(packed.join("\n"));
    this.sections.assertions.push(...facts.map((fact) => `${this.macros.assert}(${fact});`));
  }

  /** The further public names that the source gives a type. */
  private addAliases(type: Type): void {
    const [first, ...others] = this.names.constantsOf(type);
    const isSame = ({ name }: Member & { name: string }): boolean => name === first?.name;
    const aliases = this.hasOwnName(type)
      ? others.filter((constant) => !isSame(constant))
      : this.names.constantsOf(type);
    for (const constant of aliases.filter(({ isPublic }) => isPublic)) {
      const name = this.names.ofConstant(constant);
      this.sections.aliases.push(
        [...docs(constant), `typedef ${this.declare(type, name, name)};`].join("\n"),
      );
    }
  }

  private docsOf(type: Type): string[] {
    const container = this.names.containerOf(type);
    return docs(this.names.constantsOf(type)[0], container ? containerDocs(container) : []);
  }
}

function docs(member: Member | undefined, inner: readonly string[] = []): string[] {
  const lines = [...(member ? commentsAbove(member).comments : []), ...inner];
  return comment(lines.filter((line) => /^\/\/[/!]/.test(line)).map((line) => line.replace(/^... ?/, "")));
}

function isAggregate(type: Type): type is Aggregate {
  return type.kind === "struct" || type.kind === "union";
}

function elementOf(type: Type): Type {
  return type.kind === "array" ? elementOf(type.child) : type;
}
