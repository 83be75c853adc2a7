// Reads from the markers, and from `all`, which declarations are offered to consumers and which types are
// opaque. That is only what the author asks for. The plan decides whether it can be done.
import { flatMap, remember } from "../../base/collections.js";
import type { Diagnostic } from "../../base/diagnostic.js";
import { conventionOf, isBuiltin, isComptimeOnly, isNamed } from "../../syntax/queries.js";
import { type Binding, type Container, type Declaration, type Fn, hasMarker } from "../../syntax/tree.js";
import { nodesIn } from "../../syntax/walk.js";
import { isModuleRoot, moduleOf } from "../load/library.js";
import type { Resolver } from "../resolve/resolver.js";
import { definitionOf } from "../resolve/scopes.js";

/**
 * The names that `std`, the start code and the runtime look for in a root file. They configure a binary, and
 * are not part of its API.
 */
const hooks =
  /^(std_options\w*|apigen_options|panic|main|_?_start|DllMain|EfiMain|w?WinMain\w*|_DllMainCRTStartup)$/;

export function isRootHook(declaration: Declaration): boolean {
  // A panic handler takes the message, a trace and an address. Any other `fn panic` is the library's own.
  if (declaration.name === "panic" && declaration.kind === "function")
    return declaration.parameters.length === 3;
  return isRootHookName(declaration.name);
}

export function isRootHookName(name: string): boolean {
  return hooks.test(name);
}

export class Offers {
  /** Declarations that must reach the API, or else the run is refused. */
  readonly demanded: Declaration[] = [];
  readonly opaqueTypes = new Set<Container>();
  readonly errors: Diagnostic[] = [];
  /** The functions that are offered because an offered constant is another name for them. */
  private readonly aliased = new Set<Declaration>();

  constructor(
    private readonly resolver: Resolver,
    private readonly all: boolean,
    /** Whether kept code may use the library's variables and root options. False for wire 1. */
    readonly allowsVariablesAndRootOptions: boolean,
  ) {
    const declarations = flatMap(resolver.library.containers, (container) => [
      ...container.declarations.values(),
    ]);
    for (const declaration of declarations) {
      if (declaration.kind === "constant" && hasMarker(declaration, "opaque")) this.hide(declaration);
    }
    for (const container of resolver.library.containers) {
      if (hasMarker(container, "opaque")) this.hideContainer(container, container.markers[0]?.offset ?? 0);
      if (container.keyword === "opaque") this.opaqueTypes.add(container);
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
    if (declaration.container === this.resolver.library.root && isRootHook(declaration)) return false;
    if (declaration.modifiers.includes("export") && declaration.kind === "function") return true;
    if (!declaration.isPublic) return false;
    if (declaration.kind !== "function") return !isApiImport(declaration);
    return (
      this.isUnderAll(declaration.container) ||
      isComptimeOnly(declaration.result) ||
      this.offersExternal(declaration)
    );
  }

  /**
   * Whether consumers call an `extern` function through the library. They must if only the library is linked
   * with its C code, as for a public function of an included module.
   */
  offersExternal(declaration: Fn): boolean {
    if (declaration.body) return false;
    const { name } = moduleOf(this.resolver.library.modules, declaration.container.file.path);
    return hasMarker(declaration, "offer") || (name !== undefined && declaration.isPublic);
  }

  private read(declaration: Declaration): void {
    const isMarked = hasMarker(declaration, "offer");
    if (isMarked && !declaration.isPublic) {
      const message = `\`${declaration.name}\` is marked \`@api\` but is not \`pub\``;
      const fix = { message: "add `pub`, or remove the marker" };
      this.errors.push(declaration.container.file.error(declaration.nameRange, "not-public", message, fix));
    } else if (
      isMarked ||
      (declaration.kind === "function" && hasMarkerInBody(declaration) && this.isOffered(declaration))
    ) {
      this.demanded.push(declaration);
    }
    if (declaration.kind !== "constant" || !this.isOffered(declaration)) return;
    if (!isMarked && !this.isUnderAll(declaration.container)) return;
    for (const value of this.resolver.of(declaration)) {
      if (value.kind === "function") this.aliased.add(value.declaration);
    }
  }

  private hide(binding: Binding): void {
    const { file } = binding.container;
    const offset = binding.markers.find((marker) => marker.kind === "opaque")?.offset ?? 0;
    const types = this.resolver
      .of(binding)
      .flatMap((value) => (value.kind === "type" && !value.wrapped ? value.container : []));
    for (const container of types) this.hideContainer(container, offset, binding.container);
    if (types.length > 0) return;
    const message =
      `\`${binding.name}\` is not a struct, enum or union of this library, ` + "so it has no fields to hide";
    this.errors.push(
      file.source.error(offset, "misplaced-marker", message, {
        message: "wrap it in a struct, and mark that",
      }),
    );
  }

  private hideContainer(container: Container, offset: number, markedIn: Container = container): void {
    if (!isModuleRoot(this.resolver.library, container)) return void this.opaqueTypes.add(container);
    const fix = { message: "move the type into a file of its own, and import it" };
    this.errors.push(
      markedIn.file.source.error(offset, "misplaced-marker", "the root file cannot be opaque", fix),
    );
  }
}

export function isApiImport({ value }: Binding): boolean {
  return isBuiltin(value, "@importApi");
}

function hasMarkerInBody({ container, body }: Fn): boolean {
  return body !== undefined && container.file.markersIn(body).some(({ argument }) => argument.trim() === "");
}

export function exactSymbol(declaration: Declaration): string | undefined {
  return declaration.markers.find((marker) => marker.symbol !== undefined)?.symbol;
}

/** Whether a function is `inline` or generic, and so has no single machine code for the library to export. */
export function mustBeCarried(declaration: Fn): boolean {
  return remember(carriedBySignature, declaration, () => isGenericOrInline(declaration));
}

const carriedBySignature = new WeakMap<Fn, boolean>();

function isGenericOrInline(declaration: Fn): boolean {
  return (
    declaration.modifiers.includes("inline") ||
    conventionOf(declaration) === "inline" ||
    isComptimeOnly(declaration.result) ||
    declaration.parameters.some(
      ({ isComptime, type }) => isComptime || isNamed(type, "anytype") || isComptimeOnly(type),
    ) ||
    namesParameter(declaration)
  );
}

/** Whether a signature depends on an argument, as `fn f(a: u8) @TypeOf(a)` does. */
function namesParameter(declaration: Fn): boolean {
  const { parameters, attributes, result } = declaration;
  return [...parameters, ...attributes, result]
    .flatMap((part) => nodesIn(part, ({ kind }) => kind !== "function"))
    .some(
      (node) =>
        node.kind === "identifier" &&
        parameters.some(
          (parameter) => parameter.name?.text === node.name && parameter === definitionOf(node),
        ),
    );
}
