// An inner marker is a marker inside a function's body or a value. That code goes into the API whole or not
// at all, so the marker cannot offer or hide one declaration in it. This file reports each inner marker that
// asks for something other than what happened to the code around it.
import { asWarning, type Diagnostic } from "../../base/diagnostic.js";
import type { Node } from "../../syntax/expressions.js";
import type { WrittenMarker } from "../../syntax/file.js";
import { isAboutReload, readMarker } from "../../syntax/markers.js";
import {
  type Binding,
  type Container,
  containersIn,
  type Declaration,
  type Field,
  type Marker,
  type Member,
} from "../../syntax/tree.js";
import { ancestorsOf, contains, nodeAt } from "../../syntax/walk.js";
import type { Library } from "../load/library.js";
import { mustBeCarried } from "../markers/offers.js";
import { nameOf } from "../markers/symbols.js";
import { type Fault, faults } from "./faults.js";
import type { Plan } from "./plan.js";

const moveOut = { message: "move the marked declaration out into a type with a name of its own" };

/** Gives an error if the API copies code that the marker would hide. Every other report is a warning. */
export function checkInnerMarkers(plan: Plan): Diagnostic[] {
  const { files, testFiles } = plan.library;
  const inSources = [...files.values()].flatMap((top) =>
    innerMarkersOf(top).flatMap(([written, holder]) => check(plan, written, holder) ?? []),
  );
  const inTests = [...testFiles.values()].flatMap(({ markers, source }) =>
    markers.map(({ offset }) =>
      asWarning(
        source.error(offset, "misplaced-marker", "this marker has no effect: only tests import this file"),
      ),
    ),
  );
  return [...inSources, ...inTests];
}

/**
 * The fault of a declaration with `@api(opaque)` or `@api("symbol")` inside it, which a whole copy cannot
 * honour.
 */
export function unmetInnerMarker(declaration: Declaration): Fault | undefined {
  const { start, end, container } = declaration;
  if (declaration.kind !== "function" && declaration.containers.length > 0) return undefined;
  const unmet = container.file.markersIn({ start: start + 1, end }).find((written) => {
    const marker = readMarker(container.file, written, []);
    return marker?.kind === "opaque" || marker?.symbol !== undefined;
  });
  return unmet && faults.innerMarker(unmet.word);
}

/** The variables inside bodies and values that are marked `@api(keep)`. */
export function innerPreservedVariables({ files }: Library): Binding[] {
  const preserved = [...files.values()].flatMap((top) =>
    innerMarkersOf(top).flatMap(([written, holder]) => {
      if (readMarker(top.file, written, [])?.kind !== "keep") return [];
      const marked = nodeAt(holder, written.word.start);
      return marked.kind === "variable" && marked.start === written.word.start ? marked : [];
    }),
  );
  return [...new Set(preserved)];
}

/** The inner markers of a file, each with the innermost member around it that the plan decides on. */
function innerMarkersOf(top: Container): [WrittenMarker, Member][] {
  if (top.file.markers.length === 0) return [];
  const holders = new Map<WrittenMarker, Member>();
  for (const container of containersIn(top)) {
    for (const written of top.file.markersIn({ ...container.body, end: container.body.end + 1 }))
      holders.delete(written);
    for (const member of container.members)
      for (const written of top.file.markersIn({ start: member.start + 1, end: member.end }))
        holders.set(written, member);
  }
  return [...holders];
}

function check(plan: Plan, written: WrittenMarker, holder: Member): Diagnostic | undefined {
  const { file } = holder.container;
  const misspelt: Diagnostic[] = [];
  const marker = readMarker(file, written, misspelt);
  if (!marker) return misspelt.map(asWarning)[0];
  const report = (message: string): Diagnostic =>
    file.source.error(written.offset, "misplaced-marker", message, moveOut);
  const noEffect = (why: string): Diagnostic => asWarning(report(`this marker has no effect: ${why}`));

  const marked = nodeAt(holder, written.word.start);
  const isPlaced =
    written.form === "file comment" || ("isPublic" in marked && marked.start === written.word.start);
  if (!isPlaced) return { ...noEffect("it stands above no declaration of a container"), notes: [] };
  if (isAboutReload(marker))
    return marked.kind === "variable" ? undefined : { ...noEffect("it goes on a variable"), notes: [] };
  if (!("name" in holder)) return noEffect(`it is inside a \`${holder.kind}\` block`);
  const name = `\`${nameOf(holder)}\``;
  if (!isCopied(plan, holder, written.offset) || ancestorsOf(marked).some(({ kind }) => kind === "test"))
    return noEffect(`it is in code of ${name} that is not in the API`);
  if (wantsHiding(marker, marked))
    return report(`this marker cannot be honoured, because ${name} is copied into the API whole`);
  if (marker.kind === "all" && !isInFunction(marked)) return noEffect(`${name} is copied into the API whole`);
  return marker.kind === "offer" && "isPublic" in marked && !marked.isPublic
    ? { ...noEffect(`\`${marked.name}\` is not \`pub\``), notes: [] }
    : undefined;
}

function isCopied(
  { decisions, containers, offers }: Plan,
  holder: Declaration | Field,
  offset: number,
): boolean {
  if (holder.kind === "field")
    return containers.has(holder.container) && !offers.opaqueTypes.has(holder.container);
  const decision = decisions.get(holder);
  if (decision?.kind !== "bound" && decision?.kind !== "only in tests")
    return decision !== undefined && decision.kind !== "left out";
  const withheld = holder.kind === "function" ? holder.body : holder.type && holder.value;
  return decision.runsAtComptime || !withheld || !contains(withheld, offset);
}

/**
 * Whether a marker asks to keep code out of the API. Plain `@api` on a method of a generic type does not: the
 * method is generic too, so it can be offered only as a copy.
 */
function wantsHiding(marker: Marker, marked: Node): boolean {
  if (marker.kind === "all" || marker.kind === "comptime" || marker.kind === "skip") return false;
  if (marker.kind !== "offer" || marker.symbol !== undefined) return true;
  return marked.kind === "function" && !mustBeCarried(marked) && !isInFunction(marked);
}

function isInFunction(node: Node): boolean {
  return ancestorsOf(node).some(({ kind }) => kind === "function");
}
