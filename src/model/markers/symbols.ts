// A declaration has three kinds of name: a short one for messages (`nameOf`), a path that users can type
// (`placeIn`), and a symbol for the linker (`Symbols`).
import { escapeName } from "../../base/bytes.js";
import { spellName } from "../../syntax/literals.js";
import {
  type Container,
  type Declaration,
  type Field,
  isAnonymous,
  isContainer,
  ownersOf,
} from "../../syntax/tree.js";
import type { Library } from "../load/library.js";
import { exactSymbol } from "./offers.js";

type Named = Declaration | Field | Container;

function namesOf(named: Named): string[] {
  if (isContainer(named)) return ownersOf(named).map((owner) => owner.name);
  return [...namesOf(named.container), named.name];
}

function fileOf(named: Named): Container {
  const container = isContainer(named) ? named : named.container;
  return container.owner ? fileOf(container.owner) : container;
}

function stemOf(file: Container): string {
  return file.file.path.replace(/\.zig$/, "");
}

/** How messages refer to something: `Stack.push`. */
export function nameOf(named: Named): string {
  if (!isContainer(named) && isAnonymous(named.container)) return named.name;
  const file = fileOf(named);
  const isStruct = file.fields.size > 0 || named === file;
  return [...(isStruct ? stemOf(file).split("/").slice(-1) : []), ...namesOf(named)].join(".");
}

/** How users name something: `Stack.push` in the root file, and `math/vec.zig:Vec.dot` in another. */
export function placeIn({ root }: Library, named: Declaration | Container): string {
  const path = namesOf(named).map(spellName).join(".");
  const file = fileOf(named);
  return path === "" ? file.file.path : file === root ? path : `${file.file.path}:${path}`;
}

/**
 * Makes a symbol from the place of the declaration: `engine.add`, `engine.math/vec:Vec.dot`. Adding another
 * name for a declaration therefore changes no symbol, and two files that an `if` chooses between never share
 * a symbol.
 */
export class Symbols {
  constructor(
    readonly library: string,
    private readonly root: Container,
  ) {}

  of(named: Named): string {
    const file = fileOf(named);
    const place = file === this.root ? "" : `${stemOf(file).split("/").map(escapeName).join("/")}:`;
    return `${escapeName(this.library)}.${place}${namesOf(named).map(escapeName).join(".")}`;
  }

  /** What the names of a container's members start with. */
  prefixIn(container: Container): string {
    return this.of(container) + (container.owner ? "." : "");
  }

  /**
   * The guarded twin of an exact symbol: the symbol with a fingerprint, which consumers call. It is named
   * after the exact symbol, so that renaming the function changes neither.
   */
  ofExact(symbol: string): string {
    return `${escapeName(this.library)}.:${symbol.split(".").map(escapeName).join(".")}`;
  }
}

export function symbolOf(symbols: Symbols, declaration: Declaration): string {
  const exact = exactSymbol(declaration);
  return exact === undefined ? symbols.of(declaration) : symbols.ofExact(exact);
}
