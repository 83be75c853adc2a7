/** Applies `[from, to]` pairs to `lib.zig`, and `{ path: text }` objects to the other files. */
export function edited(files, edits) {
  return edits.reduce((result, edit) => {
    if (!Array.isArray(edit)) return { ...result, ...edit };
    const [from, to] = edit;
    if (!result["lib.zig"].includes(from)) throw new Error(`lib.zig has no '${from}' to edit`);
    return { ...result, "lib.zig": result["lib.zig"].replaceAll(from, () => to) };
  }, files);
}
