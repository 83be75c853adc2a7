// Finds the declarations that a consumer can reach, and the name by which a report refers to each.
import { spellName } from "../../syntax/literals.js";
import { type Container, type Declaration, isContainer } from "../../syntax/tree.js";
import { type Api, holderOf, returnsType, type Subject } from "./api.js";
import { type Piece, piecesOf, typeOf } from "./pieces.js";

/** What consumers can reach, by name or through the types of what they can name. */
export class Surface {
  readonly exposed = new Set<Container>();
  private readonly names = new Map<Subject, string>();
  private readonly followed = new Set<Declaration>();

  constructor(private readonly api: Api) {
    // A report calls a type by its shortest public name. The containers that have a public name are therefore
    // visited first, breadth first, and then those that only a signature or a field leads to.
    const unnamed = new Set(api.library.modules.map(({ root }) => root));
    for (const start of unnamed) {
      const queue = [start];
      for (const container of queue) if (!this.exposed.has(container)) this.expose(container, queue, unnamed);
    }
  }

  /** The name that a consumer writes for `subject`. Without a public name, the place where it is declared. */
  nameOf(subject: Subject): string {
    const name = this.names.get(subject);
    if (name !== undefined) return name;
    if (!isContainer(subject)) return this.nameIn(subject.container, subject.name);
    const holder = holderOf(subject);
    if (!holder) return subject === this.api.library.root ? "" : `${subject.file.path}:`;
    const { container, name: ownerName } = holder;
    const owner = container.declarations.get(ownerName);
    return owner
      ? this.nameOf(owner) + (owner.kind === "function" ? "()" : "")
      : this.nameIn(container, ownerName);
  }

  nameIn(container: Container, name: string): string {
    const prefix = this.nameOf(container);
    return prefix + (prefix === "" || prefix.endsWith(":") ? "" : ".") + spellName(name);
  }

  isPublic(declaration: Declaration): boolean {
    return declaration.isPublic && this.exposed.has(declaration.container);
  }

  /** Whether it is compared under a public name, its own or an alias. */
  isNamed(declaration: Declaration): boolean {
    return this.names.has(declaration);
  }

  private expose(container: Container, named: Container[], unnamed: Set<Container>): void {
    const { api } = this;
    this.exposed.add(container);
    const reached = [...container.fields.values()].map((field) => typeOf(field));
    for (const declaration of container.declarations.values()) {
      if (!declaration.isPublic) continue;
      const [name, target] = [this.nameIn(container, declaration.name), api.subjectOf(declaration)];
      this.names.set(declaration, name);
      if (!this.names.has(target) && target !== api.library.root) this.names.set(target, name);
      if (isContainer(target)) named.push(target);
      else reached.push(...this.piecesToFollow(target));
    }
    for (const piece of reached) {
      for (const referent of api.nodesIn(piece).map((node) => api.referentOf(node))) {
        if (referent?.kind === "container") unnamed.add(referent.container);
        else if (referent?.kind === "declaration") reached.push(...this.piecesToFollow(referent.declaration));
      }
    }
  }

  /**
   * The pieces of a declaration that can hand a type to consumers. Empty on a second call for the same
   * declaration.
   */
  private piecesToFollow(declaration: Declaration): Piece[] {
    if (this.followed.has(declaration)) return [];
    this.followed.add(declaration);
    const pieces = piecesOf(this.api, declaration);
    if (declaration.kind === "function" && !returnsType(declaration)) pieces.delete("body");
    return [...pieces.values()];
  }
}
