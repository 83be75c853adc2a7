/**
 * Zig source is bytes, and need not be UTF-8. Inside the pipeline every name, path and text is a
 * string with one character for each byte, so nothing is altered on its way to the output.
 */

export function toBytes(text: string): string {
  return Buffer.from(text, "utf8").toString("latin1");
}

export function fromBytes(bytes: string): string {
  return Buffer.from(bytes, "latin1").toString("utf8");
}
