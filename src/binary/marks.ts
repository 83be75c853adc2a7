// Finds the manifests (`runtime/manifest.zig`) and the imported symbols (`runtime/load/need.zig`) in a binary by their marks.
import { placesOf } from "../base/bytes.js";
import { escapeName } from "../base/bytes.js";
import type { Description, ExportTable, ImportedSymbol, VersionedSymbol } from "./contents.js";
import type { Image } from "./image.js";
import { Records } from "./records.js";

const marks = { manifest: "\x01apigenM\0\0\0\0", linked: "\x01apigenS", loaded: "\x01apigenL" };

const symbolForm = /^(.+)\.v(\d+)_([0-9a-f]{16})(\.needs-like-builds-or-debug_consumers)?$/s;

/** The version whose layouts these are. */
const wire = 2;

/** A mark's bytes may also be in code or in debug information, where no pointer to a name follows them. */
export function readMarks(image: Image): { tables: ExportTable[]; imports: ImportedSymbol[] } {
  const records = new Records(image);
  const after = (mark: string, words: number): number[] =>
    Array.from(placesOf(image.bytes, mark), (place) => place + mark.length).filter(
      (place) => place + words * image.wordSize <= image.bytes.length,
    );
  const versioned = (place: number, recordIndex: number): VersionedSymbol[] => {
    const [, name, version, hash, hint] = symbolForm.exec(image.string(place) ?? "") ?? [];
    if (name === undefined || version === undefined || hash === undefined) return [];
    const describe = (): Description | undefined => records.at(image.address(place, recordIndex));
    return [{ name, version, hash, needsLikeBuilds: hint !== undefined, describe }];
  };

  const imports = [marks.linked, marks.loaded].flatMap((mark) =>
    after(mark, 2)
      .flatMap((place) => versioned(place, 1))
      // A consumer does without this one, so a manifest need not list it.
      .filter(({ name }) => !name.endsWith(".%alias"))
      .map((found) => ({ ...found, wire, isLoaded: mark === marks.loaded })),
  );
  const tables = after(marks.manifest, 3).flatMap((place): ExportTable[] => {
    const [, plugin, api] = /^(?:apigen\.plugin\.(.+)|(.+)\.apigen)$/s.exec(image.string(place) ?? "") ?? [];
    const name = plugin ?? (api === undefined ? undefined : escapeName(api));
    if (name === undefined) return [];
    const functions = image.elements(place, 1, 3).flatMap((symbol) => versioned(symbol, 2));
    const version = image.u32(place - marks.manifest.length - 4);
    return [{ name, isPlugin: plugin !== undefined, wire: version, functions }];
  });
  return { tables, imports };
}
