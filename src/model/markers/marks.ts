// A mark is a marker that is given from outside the source, with `--mark PATH=MARKER`. This file finds the
// declaration that the path names, and adds the marker to the tree.
import { diffChars } from "diff";
import { fromBytes, toBytes } from "../../base/bytes.js";
import { type Diagnostic, problem } from "../../base/diagnostic.js";
import type { Mark } from "../../options.js";
import { addMarker } from "../../syntax/markers.js";
import { type Container, type Declaration, hasMarker, isContainer } from "../../syntax/tree.js";
import type { Library } from "../load/library.js";
import { Resolver } from "../resolve/resolver.js";
import { placeIn } from "./symbols.js";

type Markable = Declaration | Container;

/**
 * Adds each marker as if it were written in the source. Returns an error for each mark that cannot be
 * applied.
 */
export function applyMarks(library: Library, marks: readonly Mark[]): Diagnostic[] {
  // A separate resolver, because it caches its answers and some marks change them.
  const resolver = new Resolver(library);
  return marks.flatMap(({ path, marker }) => {
    const named = lookUp(resolver, toBytes(path));
    if (named.length === 0) return unknownPathError(resolver, path);
    return [...new Set(named.flatMap((each) => targetsOf(resolver, each, marker)))].flatMap((target) => {
      const offset = isContainer(target) ? target.body.start : target.nameRange.start;
      const objection = hasMarker(target, marker) ? undefined : addMarker(target, { kind: marker, offset });
      const { source } = isContainer(target) ? target.file : target.container.file;
      const message = `\`${toBytes(path)}\` cannot be marked \`${marker}\`: ${objection}`;
      return objection === undefined ? [] : source.error(offset, "misplaced-marker", message);
    });
  });
}

/** `path` is either as a consumer writes it, `Stack.push`, or starts at a file, `math/vec.zig:Vec.dot`. */
function lookUp(resolver: Resolver, path: string): Markable[] {
  const { files, root } = resolver.library;
  const whole = files.get(path);
  if (whole) return [whole];
  const [, file, names = ""] = /^(?:([^"]*):)?(.*)$/s.exec(path) ?? [];
  const start = file === undefined ? root : (files.get(file) ?? files.get(`${file}.zig`));
  let found: Markable[] = start ? [start] : [];
  for (const [step, quoted] of names.matchAll(/@"([^"]*)"|[^.]+/g)) {
    const containers = found.flatMap((each) => containersBehind(resolver, each));
    found = containers.flatMap(({ declarations }) => declarations.get(quoted ?? step) ?? []);
  }
  return names === "" ? [] : found;
}

function containersBehind(resolver: Resolver, named: Markable): Container[] {
  if (isContainer(named)) return [named];
  return resolver.of(named).flatMap((value) => (value.kind === "type" ? value.container : []));
}

/** If `named` is another name for a type or a function, the marker goes to that type or function. */
function targetsOf(resolver: Resolver, named: Markable, marker: Mark["marker"]): Markable[] {
  if (isContainer(named) || named.kind !== "constant") return [named];
  const functions = resolver
    .of(named)
    .flatMap((value) => (value.kind === "function" ? value.declaration : []));
  const behind = { all: containersBehind(resolver, named), comptime: functions, skip: [named, ...functions] };
  return marker === "opaque" || behind[marker].length === 0 ? [named] : behind[marker];
}

function unknownPathError(resolver: Resolver, path: string): Diagnostic {
  const wanted = toBytes(path);
  const distance = (known: string): number =>
    diffChars(wanted.toLowerCase(), known.toLowerCase())
      .filter(({ added, removed }) => added || removed)
      .reduce((sum, { value }) => sum + value.length, 0);
  const [nearest] = knownPaths(resolver)
    .map((known) => ({ known, distance: distance(known) }))
    .sort((a, b) => a.distance - b.distance);
  const suggestion = nearest ? [{ message: `the nearest path is \`${fromBytes(nearest.known)}\`` }] : [];
  return problem("unknown-path", { message: `the library has no \`${path}\` to mark` }, ...suggestion);
}

/**
 * The paths to suggest: the shortest from the root to each declaration, each file, and each declaration from
 * its own file.
 */
function knownPaths(resolver: Resolver): string[] {
  const { library } = resolver;
  const prefixes = new Map([[library.root, ""]]);
  const paths: string[] = [];
  for (const [container, prefix] of prefixes) {
    for (const declaration of container.declarations.values()) {
      paths.push(prefix + declaration.name);
      for (const inner of declaration.isPublic ? containersBehind(resolver, declaration) : [])
        if (!prefixes.has(inner)) prefixes.set(inner, `${prefix}${declaration.name}.`);
    }
  }
  const declarations = library.containers.flatMap((container) => [...container.declarations.values()]);
  return [...paths, ...library.files.keys(), ...declarations.map((each) => placeIn(library, each))];
}
