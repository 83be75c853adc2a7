import { remember } from "../../base/collections.js";
import { type Container, isContainer } from "../../syntax/tree.js";
import type { Api, Subject } from "./api.js";

/**
 * Finds the counterpart of each old container in the new release. That is the container with the same public
 * name, or else the container declared in the same place, or else the first container that a comparison finds
 * where the old one was used.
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

  /** Whether `next` is the counterpart of `old`. If `old` has no counterpart yet, `next` becomes it. */
  match(old: Container, next: Container): boolean {
    return remember(this.counterparts, old, () => next) === next;
  }

  /** Whether `next` is the new version of `old`, and not another declaration that is used in its place. */
  isVersion(old: Subject, next: Subject): boolean {
    if (isContainer(old)) return this.counterparts.get(old) === next;
    return !isContainer(next) && old.name === next.name && this.isVersion(old.container, next.container);
  }
}
