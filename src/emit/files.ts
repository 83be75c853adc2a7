// Generated files, held in memory until a command writes or compares them.
/** Contents by path. Paths are bytes, with `/` between folders. */
export type Files = Map<string, Buffer>;

export function text(bytes: string): Buffer {
  return Buffer.from(bytes, "latin1");
}

export function inFolder(folder: string, files: Files): [string, Buffer][] {
  return [...files].map(([path, contents]) => [`${folder}/${path}`, contents]);
}
