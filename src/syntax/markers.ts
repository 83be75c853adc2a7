// A marker is an `@api` comment, or the `api` keyword, with which an author says what a library offers. The
// lexer finds the markers. This file reads their options, checks that each stands where it may, and attaches
// it to its declaration or container.
import type { Diagnostic, Note } from "../base/diagnostic.js";
import type { File, WrittenMarker } from "./file.js";
import { parseString } from "./literals.js";
import {
  type Binding,
  type Container,
  containersIn,
  isContainer,
  type Marker,
  type Member,
  newContainer,
} from "./tree.js";

/** A comment that is a marker. A no-break space, which some keyboards type with `@`, counts as a space. */
export const markerComment = /\/\/([/!]?)(?: |\xc2\xa0)*@api(?![\w-])([^\n]*)/y;

const forms: Note = {
  message:
    'the markers are `@api`, `@api("symbol")`, `@api(all)`, `@api(skip)`, `@api(opaque)`, ' +
    "`@api(comptime)`, `@api(keep)` and `@api(reset)`",
};

/**
 * Attaches each marker to the member or container that it marks. Markers inside bodies are left to
 * `model/plan/inner-markers.ts`.
 */
export function attachMarkers(root: Container, diagnostics: Diagnostic[]): void {
  const { file } = root;
  if (file.markers.length === 0) return;
  const memberAt = new Map<number, Member>();
  const containerAt = new Map<number, Container>();
  /** The offsets among members at which a marker that marks nothing is an error. */
  const strayPlaces = new Set<number>();
  for (const container of containersIn(root)) {
    containerAt.set(file.gapAt(container.body.start).end, container);
    strayPlaces.add(container.body.end);
    for (const member of container.members) {
      memberAt.set(member.start, member);
      strayPlaces.add(member.start).add(file.gapAt(member.start + 1).end);
    }
  }

  for (const written of file.markers) {
    const { start } = written.word;
    const target = written.form === "file comment" ? containerAt.get(start) : memberAt.get(start);
    if (!target && !strayPlaces.has(start)) continue;
    const marker = readMarker(file, written, diagnostics);
    if (!marker) continue;
    const objection = isTrailing(file, written)
      ? "a marker goes on a line of its own, above what it marks"
      : addMarker(target, marker);
    if (objection) diagnostics.push(file.source.error(written.offset, "misplaced-marker", objection));
  }
}

/** Adds the marker, or returns the reason why it cannot stand on `target`. */
export function addMarker(target: Member | Container | undefined, marker: Marker): string | undefined {
  const objection = objectionTo(marker, target);
  if (objection || !target || !("markers" in target)) return objection;
  target.markers.push(marker);
  if (marker.kind === "opaque" && "branches" in target) addOpaqueContainer(target);
  return undefined;
}

/**
 * For `const List = std.ArrayList(u8);` under `@api(opaque)`, adds an empty container that stands for the
 * type.
 */
function addOpaqueContainer(owner: Binding): void {
  const { type, branches, container: outer } = owner;
  const [only, another] = branches;
  if (only?.value.kind !== "call" || another || (type && outer.file.text(type) !== "type")) return;
  const { value } = only;
  const body = { start: value.end, end: value.end };
  only.container = { ...newContainer(outer.file, "struct", body), literal: value, owner };
  owner.containers.push(only.container);
}

function isTrailing(file: File, { form, offset }: WrittenMarker): boolean {
  const { start } = file.gapAt(offset);
  return form === "comment" && start > 0 && !file.text({ start, end: offset }).includes("\n");
}

/** For a misspelt marker, adds a diagnostic and returns undefined. */
export function readMarker(
  file: File,
  { argument, offset }: WrittenMarker,
  diagnostics: Diagnostic[],
): Marker | undefined {
  const written = argument.replace(/^(?:[ \n]|\xc2\xa0)+|(?:[ \n]|\xc2\xa0)+$/g, "");
  if (written === "") return { kind: "offer", offset };
  const option = /^\(\s*(.*?)\s*\)$/s.exec(written)?.[1];
  if (option === "all" || option === "skip" || option === "opaque") return { kind: option, offset };
  if (option === "comptime" || option === "keep" || option === "reset") return { kind: option, offset };
  const symbol = parseString(option ?? "");
  if (symbol !== undefined) return { kind: "offer", symbol, offset };
  const message =
    option === undefined
      ? `unexpected \`${written}\` after \`@api\``
      : `\`@api\` has no option \`${option}\``;
  diagnostics.push(file.source.error(offset, "unknown-marker", message, forms));
  return undefined;
}

/**
 * The marker above a member of an anonymous container. `attachMarkers` leaves the `markers` of those members
 * empty.
 */
export function innerMarkerOf({ container: { file }, start }: Member): Marker | undefined {
  const written = file.markersIn({ start, end: start + 1 }).find(({ word }) => word.start === start);
  return written && readMarker(file, written, []);
}

export function isAboutReload({ kind }: Marker): boolean {
  return kind === "keep" || kind === "reset";
}

function objectionTo(marker: Marker, target: Member | Container | undefined): string | undefined {
  if (!target) return "this `@api` marker stands above no declaration";
  if (isContainer(target)) {
    return marker.kind === "all" || marker.kind === "opaque"
      ? undefined
      : "a `//!` marker is `@api(all)` or `@api(opaque)`; write this one with `///`";
  }
  if (!("markers" in target))
    return `a ${target.kind === "field" ? "field" : `\`${target.kind}\` block`} cannot have a marker`;
  const earlier = target.markers.find(
    (other) =>
      other.kind === marker.kind ||
      (isAboutReload(other) || isAboutReload(marker)
        ? isAboutReload(other) && isAboutReload(marker)
        : other.kind === "skip" || marker.kind === "skip"),
  );
  if (earlier) return `\`${target.name}\` already has a marker that this one repeats or contradicts`;
  if (isAboutReload(marker) && (target.kind !== "variable" || target.modifiers.includes("extern")))
    return `\`@api(${marker.kind})\` goes on a variable of the library`;
  if (marker.symbol !== undefined && target.kind !== "function")
    return "only a function can have an exact symbol";
  if (marker.kind === "comptime" && (target.kind !== "function" || !target.body))
    return "`@api(comptime)` goes on a function with a body";
  if (marker.kind === "opaque" && target.kind !== "constant") return "`@api(opaque)` goes on a type";
  if (
    marker.kind === "all" &&
    (target.kind !== "constant" || !target.branches.some(({ value }) => value.kind === "container"))
  ) {
    return (
      "`@api(all)` goes on a struct, enum, union or opaque; " +
      "for a whole file, write `//! @api(all)` at its top"
    );
  }
  return undefined;
}
