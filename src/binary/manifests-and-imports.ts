// Finds the manifests (`runtime/manifest.zig`) and the imported symbols (`runtime/load/need.zig`) in a
// binary. The runtime puts a fixed string of magic bytes in each of them. A search for those bytes works in
// every object format, and needs no symbol table.
import { escapeName, placesOf } from "../base/bytes.js";
import type { Description, ExportTable, ImportedSymbol, VersionedSymbol } from "./contents.js";
import type { Image } from "./image.js";
import { Records } from "./records.js";

const magics = { manifest: "\x01apigenM\0\0\0\0", linked: "\x01apigenS", loaded: "\x01apigenL" };

const symbolForm = /^(.+)\.v(\d+)_([0-9a-f]{16})(\.needs-like-builds-or-debug_consumers)?$/s;

/** The wire version whose layouts this file reads. */
const wire = 2;

/**
 * The magic bytes may also occur in code or debug information. A match counts only if a pointer to a name
 * follows.
 */
export function readManifestsAndImports(image: Image): { tables: ExportTable[]; imports: ImportedSymbol[] } {
  const records = new Records(image);
  const placesAfter = (magic: string, words: number): number[] =>
    Array.from(placesOf(image.bytes, magic), (place) => place + magic.length).filter(
      (place) => place + words * image.wordSize <= image.bytes.length,
    );
  const versioned = (place: number, recordIndex: number): VersionedSymbol[] => {
    const [, name, version, hash, hint] = symbolForm.exec(image.string(place) ?? "") ?? [];
    if (name === undefined || version === undefined || hash === undefined) return [];
    const describe = (): Description | undefined => records.at(image.address(place, recordIndex));
    return [{ name, version, hash, needsLikeBuilds: hint !== undefined, describe }];
  };

  const imports = [magics.linked, magics.loaded].flatMap((magic) =>
    placesAfter(magic, 2)
      .flatMap((place) => versioned(place, 1))
      // A consumer loads without the `%alias` function, so a manifest need not list it.
      .filter(({ name }) => !name.endsWith(".%alias"))
      .map((found) => ({ ...found, wire, isLoaded: magic === magics.loaded })),
  );
  const tables = placesAfter(magics.manifest, 3).flatMap((place): ExportTable[] => {
    const [, plugin, api] = /^(?:apigen\.plugin\.(.+)|(.+)\.apigen)$/s.exec(image.string(place) ?? "") ?? [];
    const name = plugin ?? (api === undefined ? undefined : escapeName(api));
    if (name === undefined) return [];
    const functions = image.elements(place, 1, 3).flatMap((symbol) => versioned(symbol, 2));
    const version = image.u32(place - magics.manifest.length - 4);
    return [{ name, isPlugin: plugin !== undefined, wire: version, functions }];
  });
  return { tables, imports };
}
