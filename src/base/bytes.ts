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

/** Each offset at which `bytes` holds the bytes of `text`. */
export function* placesOf(bytes: Buffer, text: string): Generator<number> {
  for (let at = -1; (at = bytes.indexOf(text, at + 1, "latin1")) >= 0;) yield at;
}

/** As `escape` in `runtime/base/text.zig`: a space, a control byte or `%` becomes `%XX`. */
export function escapeWord(name: string): string {
  return name.replace(/[^!-$&-\xff]/g, percentEncoded);
}

/** Escapes one part of a symbol or a path: any byte but a letter, a digit, `_` or `-` becomes `%XX`. */
export function escapeName(name: string): string {
  return name.replace(/[^\w-]/g, percentEncoded);
}

/** Undoes `escapeWord` or `escapeName`. */
export function unescape(escaped: string): string {
  return escaped.replace(/%([0-9a-f]{2})/g, (_, byte: string) => String.fromCharCode(parseInt(byte, 16)));
}

function percentEncoded(byte: string): string {
  return `%${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
}
