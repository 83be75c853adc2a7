import { member } from "../../syntax/literals.js";
import { type Container, type Declaration } from "../../syntax/tree.js";
import { holderOf, returnsType, type Subject } from "./declarations.js";
import { partsOf, typeOf } from "./parts.js";
import type { Term, Terms } from "./terms.js";

/** What a declaration stands for, through aliases and imports. */
export function targetOf(terms: Terms, declaration: Declaration): Declaration | Container {
  const target = terms.resolve({ kind: "declaration", declaration });
  return target.kind === "container"
    ? target.container
    : target.kind === "declaration"
      ? target.declaration
      : declaration;
}

/** What consumers can reach, by name or through the types of what they can name. */
export class Surface {
  readonly exposed = new Set<Container>();
  private readonly names = new Map<Subject, string>();
  private readonly followed = new Set<Declaration>();

  constructor(private readonly terms: Terms) {
    // A type is known by its shortest public name, so names come before what signatures lead to.
    const unnamed = new Set([terms.declarations.library.root]);
    for (const start of unnamed) {
      const queue = [start];
      for (const container of queue) if (!this.exposed.has(container)) this.expose(container, queue, unnamed);
    }
  }

  /** As a consumer writes it, or failing that, where it is declared. */
  nameOf(subject: Subject): string {
    const name = this.names.get(subject);
    if (name !== undefined) return name;
    if ("kind" in subject) return this.nameIn(subject.container, subject.name);
    const holder = holderOf(subject);
    if (!holder)
      return subject === this.terms.declarations.library.root ? "" : `${subject.tokens.source.path}:`;
    const { container, name: ownerName } = holder;
    const owner = container.declarations.get(ownerName);
    return owner
      ? this.nameOf(owner) + (owner.kind === "function" ? "()" : "")
      : this.nameIn(container, ownerName);
  }

  nameIn(container: Container, name: string): string {
    const prefix = this.nameOf(container);
    return prefix + (prefix === "" || prefix.endsWith(":") ? "" : ".") + member(name);
  }

  isPublic(declaration: Declaration): boolean {
    return declaration.isPublic && this.exposed.has(declaration.container);
  }

  /** Whether it is compared under a public name, its own or an alias. */
  isNamed(declaration: Declaration): boolean {
    return this.names.has(declaration);
  }

  private expose(container: Container, named: Container[], unnamed: Set<Container>): void {
    const { terms } = this;
    this.exposed.add(container);
    const reached = [...container.fields.values()].map((field) => typeOf(terms, field));
    for (const declaration of container.declarations.values()) {
      if (!declaration.isPublic) continue;
      const [name, target] = [this.nameIn(container, declaration.name), targetOf(terms, declaration)];
      this.names.set(declaration, name);
      if (!this.names.has(target) && target !== terms.declarations.library.root) this.names.set(target, name);
      if ("kind" in target) reached.push(...this.termsOf(target));
      else named.push(target);
    }
    for (const term of reached) {
      for (const atom of term) {
        if (typeof atom === "string") continue;
        if (atom.kind === "container") unnamed.add(atom.container);
        else if (atom.kind === "declaration") reached.push(...this.termsOf(atom.declaration));
      }
    }
  }

  /** The parts of a declaration that can hand a type to consumers. They are given once. */
  private termsOf(declaration: Declaration): Term[] {
    if (this.followed.has(declaration)) return [];
    this.followed.add(declaration);
    const parts = partsOf(this.terms, declaration);
    if (declaration.kind === "function" && !returnsType(declaration)) parts.delete("body");
    return [...parts.values()];
  }
}
