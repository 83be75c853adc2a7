import { append } from "../../base/collections.js";
import { problem, Refusal } from "../../base/diagnostic.js";
import { Binary, type Mention, unescape, wireVersion } from "./binary.js";
import { findDisagreement } from "./disagreement.js";

export interface LoadReport {
  readonly fits: boolean;
  /** In bytes. */
  readonly lines: readonly string[];
}

/** A library's API, or an interface that it implements as a plugin. Its name starts its symbols. */
interface Offer {
  readonly name: string;
  readonly manifest: string;
  readonly isPlugin: boolean;
}

/** Says why a consumer would not load with a library, from the bytes of both. */
export function explainLoad(consumerPath: string, libraryPath: string): LoadReport {
  const [consumer, library] = [new Binary(consumerPath), new Binary(libraryPath)];
  const [wanted, present] = [consumer.mentions(), library.mentions()];
  const offers = offersOf(library, present);
  const refuse = (id: string, message: string): never => {
    throw new Refusal([
      problem(id, { message }, { message: "name the consumer first, and then the library" }),
    ]);
  };
  if (offers.length === 0) refuse("not-a-library", `\`${libraryPath}\` offers no zig-apigen API`);
  // Only a consumer that binds at run time has its symbols among other data.
  const needs = byFunction(
    wanted,
    offers,
    (offer, start) => consumer.holds(offer.manifest) && !consumer.holds(`${start}.apigen`),
  );
  const has = byFunction(present, offers, () => true);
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
  const [version, libraryVersion] = [needs, has].map((functions) => [...functions.values()][0]?.[0]?.version);
  if (version !== libraryVersion) {
    const lines = [`The consumer has wire version ${version}, and the library ${libraryVersion}.`];
    return { fits: false, lines: [...lines, "Generate and build both with one release of zig-apigen."] };
  }

  const lines: string[] = [];
  let failures = 0;
  for (const [name, [need]] of [...needs].sort(([a], [b]) => (a < b ? -1 : 1))) {
    const found = has.get(name) ?? [];
    if (!need || found.some(({ id }) => id === need.id)) continue;
    const mayLack = offers.some((offer) => offer.isPlugin && name.startsWith(`${offer.name}.`));
    if (found[0] || !mayLack) failures++;
    if (found[0]) lines.push(...difference(name, [consumer, library], need, found[0]), "");
    else
      lines.push(
        `\`${unescape(name)}\` is not in the library${mayLack ? ", which is right only if it is optional" : ""}`,
        "",
      );
  }
  const summary = `Functions that the consumer needs: ${needs.size}. Missing or different: ${failures}.`;
  return { fits: failures === 0, lines: [...lines, summary] };
}

function difference(name: string, binaries: [Binary, Binary], need: Mention, found: Mention): string[] {
  const heading = `\`${unescape(name)}\` differs`;
  if (need.version !== wireVersion)
    return [heading, `  this zig-apigen cannot read the descriptions of wire version ${need.version}`];
  const disagreement = findDisagreement(binaries, [need.id, found.id]);
  if (!disagreement) {
    const side = binaries[0].describe(need.id) ? "library" : "consumer";
    return [
      heading,
      `  the ${side} lacks the descriptions of its types, so compare the two APIs with \`zig-apigen diff\``,
    ];
  }
  const { path, typeName, field, sides } = disagreement;
  return [
    path === "" ? heading : `${heading} at \`${unescape(path)}\``,
    ...(field === undefined ? [] : [`  in the field \`${field}\` of \`${typeName}\``]),
    `  the consumer has: ${sides[0]}`,
    `  the library has:  ${sides[1]}`,
  ];
}

function startOf({ name }: Mention): string {
  return name.split(".", 1)[0] ?? "";
}

/** The shortest name first, since Mach-O also has each with `_` before it. */
function offersOf(library: Binary, mentions: readonly Mention[]): Offer[] {
  const plugins = library.stringsAfter("apigen.plugin.");
  const names = [...new Set(mentions.map(startOf))].sort((a, b) => a.length - b.length);
  return [
    ...names
      .map((name) => ({ name, manifest: `${unescape(name)}.apigen\0`, isPlugin: false }))
      .filter(
        ({ name, manifest }) => name !== "" && library.holds(manifest) && !bindsAtRunTime(library, name),
      ),
    ...plugins.map((name) => ({ name, manifest: `apigen.plugin.${name}\0`, isPlugin: true })),
  ];
}

/** Such a binary holds the manifest's name too, but only to look it up. It has a panic for each function. */
function bindsAtRunTime(binary: Binary, name: string): boolean {
  return binary.stringsAfter(`zig-apigen: \`${name}.`).some((rest) => rest.includes("is not loaded"));
}

/** The mentions that belong to an offer, by the function's name without what was stuck to its front. */
function byFunction(
  mentions: readonly Mention[],
  offers: readonly Offer[],
  mayFollowData: (offer: Offer, start: string) => boolean,
): Map<string, Mention[]> {
  const functions = new Map<string, Mention[]>();
  for (const mention of mentions) {
    for (const offer of offers) {
      const at = mention.name.indexOf(`${offer.name}.`);
      const before = mention.name.slice(0, at);
      if (at < 0 || !(/^(_|__imp_)?$/.test(before) || mayFollowData(offer, before + offer.name))) continue;
      append(functions, mention.name.slice(at), mention);
      break;
    }
  }
  return functions;
}
