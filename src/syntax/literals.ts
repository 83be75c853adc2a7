// Reads and writes Zig's string literals and names, with their escapes.
import { toBytes } from "../base/bytes.js";

export const keywords: ReadonlySet<string> = new Set(
  `addrspace align allowzero and anyframe anytype asm break callconv catch comptime const continue defer
   else enum errdefer error export extern fn for if inline linksection noalias noinline nosuspend opaque
   or orelse packed pub resume return struct suspend switch test threadlocal try union unreachable var
   volatile while`.split(/\s+/),
);

const escapes: Record<string, string> = { n: "\n", r: "\r", t: "\t", "\\": "\\", "'": "'", '"': '"' };

/** The bytes that a string literal stands for, or undefined if it is not one. */
export function parseString(literal: string): string | undefined {
  const inside = literal.slice(1, -1);
  if (literal.length < 2 || !literal.startsWith('"') || !literal.endsWith('"')) return undefined;
  let isValid = true;
  const bytes = inside.replace(
    /\\x([0-9a-fA-F]{2})|\\u\{([0-9a-fA-F]+)\}|\\([nrt\\'"])|[\\"]/g,
    (_, byte?: string, point?: string, plain?: string) => {
      if (byte) return String.fromCharCode(parseInt(byte, 16));
      if (point && parseInt(point, 16) <= 0x10ffff) return toBytes(String.fromCodePoint(parseInt(point, 16)));
      if (plain) return escapes[plain] ?? plain;
      isValid = false;
      return "";
    },
  );
  return isValid ? bytes : undefined;
}

/**
 * A string literal that holds exactly `bytes`. Use it for any text of the user's that goes into generated
 * code.
 */
export function quote(bytes: string): string {
  const escaped = bytes.replace(/[^ -~\x80-\xff]|["\\]/g, (byte) => {
    const letter = Object.keys(escapes).find((key) => escapes[key] === byte);
    return letter ? `\\${letter}` : `\\x${byte.charCodeAt(0).toString(16).padStart(2, "0")}`;
  });
  return `"${escaped}"`;
}

/** Whether a number or character literal is an integer, and no float. */
export function isInteger(literal: string): boolean {
  return /^(\d+|0x[\da-fA-F]+|0o[0-7]+|0b[01]+|'.*')$/s.test(literal.replaceAll("_", ""));
}

/** Spells a name as Zig needs it after a dot or in an error set: `name`, or else `@"name"`. */
export function spellName(name: string): string {
  return /^[A-Za-z_]\w*$/.test(name) && !keywords.has(name) ? name : `@${quote(name)}`;
}
