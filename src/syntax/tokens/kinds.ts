// The kinds of token. `Tokens` stores a kind as a one-byte code, and the rest of the parser sees it as a
// string.
import { keywords } from "../literals.js";

// `**` is left as two signs, because it is also two pointers.
const signs =
  `( ) [ ] { } , ; : ? ~ . .. ... .* .? ! != = == => | || |= & &= ^ ^= % %= / /= * *= *% *%= *| *|=
  + ++ += +% +%= +| +|= - -> -= -% -%= -| -|= < <= << <<= <<| <<|= > >= >> >>=`.split(/\s+/);

/**
 * Every kind of token. The kind of a keyword or a sign is its text, and `lines` is one line of a multiline
 * string. Using the strings as an object's keys interns them, which makes comparing two kinds fast.
 */
export const kinds: readonly string[] = Object.keys(
  Object.fromEntries(
    ["end", "identifier", "builtin", "string", "lines", "number", ...keywords, ...signs].map((kind) => [
      kind,
      0,
    ]),
  ),
);

/** Makes a set from kinds that are separated by spaces. */
export function kindSet(list: string): ReadonlySet<string> {
  return new Set(list.split(" "));
}

/** The byte that stands for a kind in `Tokens`. */
export function codeOf(kind: string): number {
  return kinds.indexOf(kind);
}

/** For each first character, the codes of the words that start with it, longest first. */
function byFirstCharacter(words: Iterable<string>): number[][] {
  const table = Array.from({ length: 256 }, (): number[] => []);
  for (const word of [...words].sort((a, b) => b.length - a.length))
    table[word.charCodeAt(0)]?.push(codeOf(word));
  return table;
}

const keywordTable = byFirstCharacter(keywords);
const signTable = byFirstCharacter(signs);

/** The code of the keyword between two offsets, or 0. */
export function keywordAt(text: string, start: number, end: number): number {
  for (const code of keywordTable[text.charCodeAt(start)] ?? []) {
    const word = kinds[code] ?? "";
    if (word.length === end - start && continues(text, start, word)) return code;
  }
  return 0;
}

/** The code of the longest sign at an offset, or 0. */
export function signAt(text: string, start: number): number {
  for (const code of signTable[text.charCodeAt(start)] ?? []) {
    if (continues(text, start, kinds[code] ?? "")) return code;
  }
  return 0;
}

function continues(text: string, start: number, word: string): boolean {
  for (let index = 1; index < word.length; index++) {
    if (text.charCodeAt(start + index) !== word.charCodeAt(index)) return false;
  }
  return true;
}
