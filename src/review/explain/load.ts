import { append } from "../../base/collections.js";
import { problem, Refusal } from "../../base/diagnostic.js";
import { type Guarded, type Need, type Offer, unescape } from "../../model/binary-contents.js";
import { Binary } from "./binary.js";
import { findDisagreement } from "./disagreement.js";

export interface LoadReport {
  readonly fits: boolean;
  /** In bytes. */
  readonly lines: readonly string[];
}

/** Says why a consumer would not load with a library, from the bytes of both. */
export function explainLoad(consumerPath: string, libraryPath: string): LoadReport {
  const [consumer, library] = [new Binary(consumerPath), new Binary(libraryPath)];
  const offers = library.offers();
  const refuse = (id: string, message: string): never => {
    throw new Refusal([
      problem(id, { message }, { message: "name the consumer first, and then the library" }),
    ]);
  };
  if (offers.length === 0) refuse("not-a-library", `\`${libraryPath}\` offers no zig-apigen API`);
  const needs = new Map<string, { need: Need; offer: Offer }>();
  const has = new Map<string, Guarded[]>();
  for (const offer of offers) {
    for (const offered of offer.functions) append(has, offered.name, offered);
    for (const need of consumer.needsOf(offer)) {
      // The text of a Mach-O file has each symbol with `_` before it too.
      const isRepeat = need.wire === 1 && need.name.startsWith("_") && needs.has(need.name.slice(1));
      if (!isRepeat && !needs.has(need.name)) needs.set(need.name, { need, offer });
    }
  }
  if (needs.size === 0)
    refuse(
      "not-a-consumer",
      `\`${consumerPath}\` calls nothing in ${offers.map(({ name }) => `\`${name}\``).join(" or ")}`,
    );
  if (consumer.format !== library.format)
    return {
      fits: false,
      lines: [`The consumer is in the ${consumer.format} format, and the library in ${library.format}.`],
    };
  for (const { need, offer } of needs.values()) {
    if (!need.isLoaded || need.wire === offer.wire) continue;
    const lines = [
      `The consumer has wire version ${need.wire}, and the library ${offer.wire}.`,
      `A program that loads a library or a plugin needs the same version: ${wireFix(need, offer)}.`,
    ];
    return { fits: false, lines };
  }

  const lines: string[] = [];
  let failures = 0;
  for (const [name, { need, offer }] of [...needs].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const found = has.get(name) ?? [];
    if (found.some(({ version, hash }) => version === need.version && hash === need.hash)) continue;
    if (found[0] || !offer.isPlugin) failures++;
    if (found[0]) lines.push(...difference(need, offer, found[0]), "");
    else
      lines.push(
        `\`${unescape(name)}\` is not in the library${offer.isPlugin ? ", which is right only if it is optional" : ""}`,
        "",
      );
  }
  const summary = `Functions that the consumer needs: ${needs.size}. Missing or different: ${failures}.`;
  return { fits: failures === 0, lines: [...lines, summary] };
}

function wireFix(need: Need, offer: Offer): string {
  if (Math.min(need.wire, offer.wire) !== 1) return "generate and build both with one release of zig-apigen";
  const [older, newer] = need.wire === 1 ? ["consumer", "library"] : ["library", "consumer"];
  return `generate the ${newer} with \`--wire 1\`, or generate and build the ${older} again without it`;
}

function difference(need: Need, offer: Offer, found: Guarded): string[] {
  const name = `\`${unescape(need.name)}\``;
  if (need.wire !== offer.wire && need.version !== found.version)
    return [
      `${name} crosses by wire ${need.version} in the consumer, and by wire ${found.version} in the library`,
      `  ${wireFix(need, offer)}`,
    ];
  const heading = `${name} differs`;
  const [ours, theirs] = [need.describe(), found.describe()];
  const disagreement = ours && theirs && findDisagreement(ours, theirs);
  if (!disagreement) {
    const cause =
      ours && theirs
        ? "the descriptions of its types do not show where"
        : `the ${ours ? "library" : "consumer"} lacks the descriptions of its types`;
    return [heading, `  ${cause}, so compare the two APIs with \`zig-apigen diff\``];
  }
  const { path, typeName, field, sides } = disagreement;
  return [
    path === "" ? heading : `${heading} at \`${unescape(path)}\``,
    ...(field === undefined ? [] : [`  in the field \`${field}\` of \`${typeName}\``]),
    `  the consumer has: ${sides[0]}`,
    `  the library has:  ${sides[1]}`,
  ];
}
