// Makes Zig names and doc comments safe for C and C++, where a name may be a keyword or a macro, and a comment's text
// may end the comment.
import { freeName } from "../base/collections.js";

/** Keywords of C and C++, and the lower-case macros of their standard headers and compilers. */
const reservedWords: ReadonlySet<string> = new Set(
  `alignas alignof and and_eq asm assert auto bitand bitor bool break case catch char class co_await co_return
   co_yield compl complex concept const const_cast consteval constexpr constinit continue contract_assert decltype default
   delete do double dynamic_cast else enum errno explicit export extern false far float for friend goto I i386 if
   imaginary inline int interface linux long mutable namespace near new noexcept noreturn not not_eq nullptr offsetof
   operator or or_eq private protected public register reinterpret_cast requires restrict return short signed sizeof
   static static_assert static_cast std stderr stdin stdout struct switch template this thread_local throw true try
   typedef typeid typename typeof typeof_unqual union unix unreachable unsigned using virtual void volatile while xor
   xor_eq EOF NULL`.split(/\s+/),
);

/** What the headers that are included define, and the compiler's own names. */
const reservedPatterns = [
  /^(u?int\w*|size|ptrdiff|wchar|char\d+|max_align|nullptr)_t$/,
  /^(U?INT|SIZE|PTRDIFF|WCHAR|WINT|SIG_ATOMIC)\w*_(MIN|MAX|WIDTH|C)$/,
  /^(_[A-Z_]\w*[^_]|__\w*[^_]__)$/,
];

export function isPlainName(name: string): boolean {
  return /^[A-Za-z_]\w*$/.test(name) && !reservedWords.has(name);
}

/** Hands out identifiers, each once. One that is taken or reserved gets a trailing `_`. */
export class Scope {
  private readonly taken = new Set<string>();
  private readonly symbols = new Set<string>();

  constructor(private readonly outer?: Scope) {}

  has(name: string): boolean {
    return this.taken.has(name) || this.symbols.has(name) || (this.outer?.taken.has(name) ?? false);
  }

  /** Reserves a function's name. Unlike the name of a type, it stays available to fields and parameters. */
  reserve(name: string): void {
    this.symbols.add(name);
  }

  add(wanted: string): string {
    const isTaken = (name: string): boolean =>
      this.has(name) || reservedWords.has(name) || reservedPatterns.some((pattern) => pattern.test(name));
    const name = freeName(identifier(wanted), isTaken);
    this.taken.add(name);
    return name;
  }
}

export function identifier(name: string): string {
  return name.replace(/\W/g, "_").replace(/^(?=\d|$)/, "_");
}

/** The lines of a doc comment. */
export function comment(lines: readonly string[]): string[] {
  const safe = lines.map((line) =>
    line
      // These would end the comment, start another, or be the trigraph of a backslash.
      .replace(/\*(?=\/)|\/(?=\*)|\?(?=\?\/)/g, "$& ")
      // Compilers warn of the UTF-8 characters that change the direction of text.
      .replace(/\xe2(\x80[\xaa-\xae]|\x81[\xa6-\xa9])/g, ""),
  );
  if (safe.length <= 1) return safe.map((line) => `/** ${line} */`);
  return ["/**", ...safe.map((line) => (line === "" ? " *" : ` * ${line}`)), " */"];
}
