import { fileURLToPath } from "node:url";

/** This file and the bundles that it goes into are all one folder below the root. */
export const packageRoot: string = fileURLToPath(new URL("..", import.meta.url));
