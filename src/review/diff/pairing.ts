import { remember } from "../../base/collections.js";
import { type Container, isContainer } from "../../syntax/tree.js";
import type { Api, Subject } from "./api.js";

/**
 * Which container of the new release each old one has become: the one with its public name, or else the
 * one declared in its place, or else the first that is found where it was used.
 */
export class Pairing {
  readonly counterparts = new Map<Container, Container>();

  constructor(old: Api, next: Api) {
    const { counterparts } = this;
    for (const { name, root } of old.library.modules) {
      const other = next.library.modules.find((module) => module.name === name);
      if (other) counterparts.set(root, other.root);
    }
    for (const [before, after] of counterparts) {
      for (const declaration of before.declarations.values()) {
        const other = after.declarations.get(declaration.name);
        if (!declaration.isPublic || !other?.isPublic) continue;
        const [from, to] = [old.subjectOf(declaration), next.subjectOf(other)];
        if (isContainer(from) && isContainer(to)) this.match(from, to);
      }
    }
    for (const [subject, key] of old.keys) {
      const other = next.byKey.get(key);
      if (other && isContainer(subject) && isContainer(other)) this.match(subject, other);
    }
  }

  /** Whether these are one type, which they become if the old one has no counterpart yet. */
  match(old: Container, next: Container): boolean {
    return remember(this.counterparts, old, () => next) === next;
  }

  /** Whether one is the new version of the other, and not merely used in its place. */
  isVersion(old: Subject, next: Subject): boolean {
    if (isContainer(old)) return this.counterparts.get(old) === next;
    return !isContainer(next) && old.name === next.name && this.isVersion(old.container, next.container);
  }
}
