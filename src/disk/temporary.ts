import { mkdtempSync, rmSync } from "node:fs";
import { onInterrupt } from "../base/interrupt.js";

export interface TemporaryFolder {
  readonly path: string;
  remove(): void;
}

/** A new folder whose path starts with `prefix`. An interrupted run removes it too. */
export function temporaryFolder(prefix: string): TemporaryFolder {
  let path: string | undefined = undefined;
  const remove = (): void => {
    if (path !== undefined) rmSync(path, { recursive: true, force: true, maxRetries: 3 });
  };
  const release = onInterrupt(remove);
  try {
    path = mkdtempSync(prefix);
  } catch (error) {
    release();
    throw error;
  }
  return {
    path,
    remove() {
      release();
      remove();
    },
  };
}
