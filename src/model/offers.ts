import { flatMap } from "../base/collections.js";
import type { Diagnostic } from "../base/diagnostic.js";
import {
  type Binding,
  type Container,
  type Declaration,
  type Fn,
  hasMarker,
  newContainer,
} from "../syntax/tree.js";
import type { Names } from "./names.js";
import { isComptimeOnly } from "./scanner.js";

/** What `std`, the start code and the runtime look for in a root file. They configure a binary and are no API. */
const hooks =
  /^(std_options\w*|apigen_options|panic|main|_?_start|DllMain|EfiMain|w?WinMain\w*|_DllMainCRTStartup)$/;

export function isRootHook(declaration: Declaration): boolean {
  // A panic handler takes the message, a trace and an address. Any other `fn panic` is the library's own.
  if (declaration.name === "panic" && declaration.kind === "function")
    return declaration.parameters.length === 3;
  return hooks.test(declaration.name);
}

/** What the markers ask for. */
export class Offers {
  /** Declarations that must reach the API, or else the run is refused. */
  readonly demanded: Declaration[] = [];
  readonly opaqueTypes = new Set<Container>();
  private readonly aliased = new Set<Declaration>();

  constructor(
    private readonly names: Names,
    private readonly all: boolean,
    private readonly diagnostics: Diagnostic[],
  ) {
    const declarations = flatMap(names.library.containers, (container) => [
      ...container.declarations.values(),
    ]);
    for (const declaration of declarations) {
      if (declaration.kind === "constant" && hasMarker(declaration, "opaque")) this.hide(declaration);
    }
    for (const container of names.library.containers) {
      if (hasMarker(container, "opaque")) this.hideContainer(container, container.markers[0]?.offset ?? 0);
      if (container.owner && container.tokens.kind(container.span.first) === "opaque")
        this.opaqueTypes.add(container);
    }
    for (const declaration of declarations) this.read(declaration);
  }

  isUnderAll(container: Container): boolean {
    const { owner } = container;
    return (
      this.all ||
      hasMarker(container, "all") ||
      (owner !== undefined && (hasMarker(owner, "all") || this.isUnderAll(owner.container)))
    );
  }

  isOffered(declaration: Declaration): boolean {
    if (hasMarker(declaration, "skip")) return false;
    if (hasMarker(declaration, "offer") || this.aliased.has(declaration)) return true;
    if (declaration.kind === "variable") return false;
    if (declaration.container === this.names.library.root && isRootHook(declaration)) return false;
    if (declaration.modifiers.includes("export") && declaration.kind === "function") return true;
    if (!declaration.isPublic) return false;
    if (declaration.kind !== "function") return !isApiImport(declaration);
    return (
      this.isUnderAll(declaration.container) ||
      isComptimeOnly(declaration.container.tokens, declaration.result)
    );
  }

  private read(declaration: Declaration): void {
    const isMarked = hasMarker(declaration, "offer");
    if (isMarked && !declaration.isPublic) {
      const message = `\`${declaration.name}\` is marked \`@api\` but is not \`pub\``;
      const fix = { message: "add `pub`, or remove the marker" };
      this.diagnostics.push(
        declaration.container.tokens.error(declaration.nameToken, "not-public", message, fix),
      );
    } else if (
      isMarked ||
      (declaration.kind === "function" && hasMarkerInBody(declaration) && this.isOffered(declaration))
    ) {
      this.demanded.push(declaration);
    }
    if (declaration.kind !== "constant" || !this.isOffered(declaration)) return;
    if (!isMarked && !this.isUnderAll(declaration.container)) return;
    for (const meaning of this.names.of(declaration)) {
      if (meaning.kind === "function") this.aliased.add(meaning.declaration);
    }
  }

  private hide(binding: Binding): void {
    const { tokens } = binding.container;
    const offset = binding.markers.find((marker) => marker.kind === "opaque")?.offset ?? 0;
    // An instance of a generic type gets a container to stand for it.
    const isTypeless = binding.type === undefined || tokens.slice(binding.type) === "type";
    const [only] = binding.branches;
    const isCall =
      only !== undefined &&
      tokens.kind(only.end - 1) === ")" &&
      tokens.kind(tokens.partner(only.end - 1) - 1) === "identifier";
    if (isTypeless && isCall && binding.branches.length === 1) {
      const container = newContainer(tokens, only, { first: only.end, end: only.end }, binding);
      binding.containers = new Map([[only.first, container]]);
    }
    const types = this.names
      .of(binding)
      .flatMap((meaning) => (meaning.kind === "type" && !meaning.wrapped ? meaning.container : []));
    for (const container of types) this.hideContainer(container, offset, binding.container);
    if (types.length > 0) return;
    const message = `\`${binding.name}\` is not a struct, enum or union of this library, so it has no fields to hide`;
    this.diagnostics.push(
      tokens.source.error(offset, "misplaced-marker", message, {
        message: "wrap it in a struct, and mark that",
      }),
    );
  }

  private hideContainer(container: Container, offset: number, markedIn: Container = container): void {
    if (container !== this.names.library.root) return void this.opaqueTypes.add(container);
    const fix = { message: "move the type into a file of its own, and import it" };
    this.diagnostics.push(
      markedIn.tokens.source.error(offset, "misplaced-marker", "the root file cannot be opaque", fix),
    );
  }
}

export function isApiImport({ container, value }: Binding): boolean {
  return (
    value !== undefined &&
    container.tokens.text(value.first) === "@importApi" &&
    container.tokens.skip(value.first + 1) === value.end
  );
}

function hasMarkerInBody({ container, body }: Fn): boolean {
  return (
    body !== undefined && container.tokens.markersIn(body).some(({ argument }) => argument.trim() === "")
  );
}

export function exactSymbol(declaration: Declaration): string | undefined {
  return declaration.markers.find((marker) => marker.symbol !== undefined)?.symbol;
}

/** The name in `callconv(.name)` or `callconv(.{ .name = ... })`. */
export function conventionOf({ container: { tokens }, nameToken, result }: Fn): string | undefined {
  const keyword = tokens.find({ first: nameToken, end: result.first }, "callconv");
  if (keyword === result.first || tokens.kind(keyword + 2) !== ".") return undefined;
  return tokens.name(keyword + (tokens.kind(keyword + 3) === "{" ? 5 : 3));
}

/** Whether a function has no one machine code that a library could hold. */
export function mustBeCarried(declaration: Fn): boolean {
  const { tokens } = declaration.container;
  return (
    declaration.modifiers.includes("inline") ||
    conventionOf(declaration) === "inline" ||
    isComptimeOnly(tokens, declaration.result) ||
    declaration.parameters.some(
      ({ isComptime, type }) =>
        isComptime || tokens.kind(type.first) === "anytype" || isComptimeOnly(tokens, type),
    ) ||
    namesParameter(declaration)
  );
}

function namesParameter({ container: { tokens }, parameters, nameToken, result }: Fn): boolean {
  const names = parameters.flatMap((parameter) =>
    parameter.nameToken === undefined ? [] : tokens.name(parameter.nameToken),
  );
  for (let token = nameToken + 1; token < result.end; token++) {
    if (tokens.kind(token) === "{") token = tokens.partner(token);
    const isBare =
      tokens.kind(token) === "identifier" && tokens.kind(token - 1) !== "." && tokens.kind(token + 1) !== ":";
    if (isBare && names.includes(tokens.name(token))) return true;
  }
  return false;
}

export function hasInferredErrors(declaration: Declaration): declaration is Fn {
  return (
    declaration.kind === "function" && declaration.container.tokens.kind(declaration.result.first) === "!"
  );
}
