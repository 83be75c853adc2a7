import type { Diagnostic, Note } from "../base/diagnostic.js";
import { parseString } from "./literals.js";
import type { RawMarker, Tokens } from "./tokens.js";
import { type Container, containersIn, type Marker, type Member } from "./tree.js";

/** A comment that is a marker. A no-break space, which some keyboards type with `@`, counts as a space. */
export const markerComment = /\/\/([/!]?)(?: |\xc2\xa0)*@api(?![\w-])([^\n]*)/y;

const forms: Note = {
  message: 'the markers are `@api`, `@api("symbol")`, `@api(all)`, `@api(skip)` and `@api(opaque)`',
};

/** Gives each marker to what it stands above. One inside a body marks nothing: the body goes whole or not at all. */
export function attachMarkers(file: Container, diagnostics: Diagnostic[]): void {
  const { tokens } = file;
  if (tokens.markers.length === 0) return;
  const memberAt = new Map<number, Member>();
  const containerAt = new Map<number, Container>();
  const endsOfContainers = new Set<number>();
  for (const container of containersIn(file)) {
    containerAt.set(container.body.first, container);
    endsOfContainers.add(container.body.end);
    for (const member of container.members) memberAt.set(member.span.first, member);
  }

  for (const raw of tokens.markers) {
    const target = raw.form === "file comment" ? containerAt.get(raw.token) : memberAt.get(raw.token);
    const followsPub = memberAt.has(raw.token - 1);
    if (!target && !followsPub && !endsOfContainers.has(raw.token) && !memberAt.has(raw.token)) continue;
    const marker = understand(tokens, raw, diagnostics);
    if (!marker) continue;
    const objection = isTrailing(tokens, raw)
      ? "a marker goes on a line of its own, above what it marks"
      : objectionTo(marker, target);
    if (objection) diagnostics.push(tokens.source.error(raw.offset, "misplaced-marker", objection));
    else if (target && "markers" in target) target.markers.push(marker);
  }
}

function isTrailing(tokens: Tokens, raw: RawMarker): boolean {
  return (
    raw.form === "comment" &&
    raw.token > 0 &&
    !tokens.source.text.slice(tokens.end(raw.token - 1), raw.offset).includes("\n")
  );
}

function understand(
  tokens: Tokens,
  { argument, offset }: RawMarker,
  diagnostics: Diagnostic[],
): Marker | undefined {
  const written = argument.replace(/^(?:[ \n]|\xc2\xa0)+|(?:[ \n]|\xc2\xa0)+$/g, "");
  if (written === "") return { kind: "offer", offset };
  const option = /^\(\s*(.*?)\s*\)$/s.exec(written)?.[1];
  if (option === "all" || option === "skip" || option === "opaque") return { kind: option, offset };
  const symbol = parseString(option ?? "");
  if (symbol !== undefined) return { kind: "offer", symbol, offset };
  const message =
    option === undefined
      ? `unexpected \`${written}\` after \`@api\``
      : `\`@api\` has no option \`${option}\``;
  diagnostics.push(tokens.source.error(offset, "unknown-marker", message, forms));
  return undefined;
}

function objectionTo(marker: Marker, target: Member | Container | undefined): string | undefined {
  if (!target) return "this `@api` marker stands above no declaration";
  if (!("kind" in target)) {
    return marker.kind === "all" || marker.kind === "opaque"
      ? undefined
      : "a `//!` marker is `@api(all)` or `@api(opaque)`; write this one with `///`";
  }
  if (!("markers" in target))
    return `a ${target.kind === "field" ? "field" : `\`${target.kind}\` block`} cannot have a marker`;
  const earlier = target.markers.find(
    (other) => other.kind === marker.kind || other.kind === "skip" || marker.kind === "skip",
  );
  if (earlier) return `\`${target.name}\` already has a marker that this one repeats or contradicts`;
  if (marker.symbol !== undefined && target.kind !== "function")
    return "only a function can have an exact symbol";
  if (marker.kind === "opaque" && target.kind !== "constant") return "`@api(opaque)` goes on a type";
  if (marker.kind === "all" && (target.kind !== "constant" || target.containers.size === 0)) {
    return "`@api(all)` goes on a struct, enum, union or opaque; for a whole file, write `//! @api(all)` at its top";
  }
  return undefined;
}
