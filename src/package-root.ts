// Locates the installed package, from which the generator reads its version and the runtime's sources.
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";

/** This file and the bundles that it goes into are all one folder below the root. */
export const packageRoot: string = fileURLToPath(new URL("..", import.meta.url));

export function packageVersion(): string {
  return (JSON.parse(readFileSync(join(packageRoot, "package.json"), "utf8")) as { version: string }).version;
}
