// Checks that imports between the folders of src/ go one way.
import { relative, sep } from "node:path";
import { fileURLToPath } from "node:url";
import { Project, type SourceFile } from "ts-morph";

/** Lowest first. Each folder, or file at the top of src/, may import only what stands before it. */
const layers = [
  "base",
  "package-root.ts",
  "default-name.ts",
  "module-graph.ts",
  "options.ts",
  "syntax",
  "model",
  "emit",
  "binary",
  "wire1",
  "disk",
  "toolchain",
  "header",
  "pipeline.ts",
  "memory",
  "review",
  "index.ts",
  "cli",
];

const source = process.argv[2] ?? fileURLToPath(new URL("../src", import.meta.url));
const layerOf = (file: SourceFile): string => relative(source, file.getFilePath()).split(sep)[0] ?? "";

function faultsOf(file: SourceFile): string[] {
  const place = relative(".", file.getFilePath());
  const layer = layerOf(file);
  if (!layers.includes(layer))
    return [`${place}: error: ${layer} is not in the list in scripts/check-layers.ts`];
  return file
    .getReferencedSourceFiles()
    .map(layerOf)
    .filter((imported) => layers.indexOf(imported) > layers.indexOf(layer))
    .map((imported) => `${place}: error: ${layer} imports ${imported}, which is above it`);
}

const files = new Project().addSourceFilesAtPaths(`${source.replaceAll(sep, "/")}/**/*.ts`);
const faults = files.length === 0 ? [`${source}: error: no TypeScript files`] : files.flatMap(faultsOf);
for (const fault of faults) console.error(fault);
process.exitCode = faults.length === 0 ? 0 : 1;
