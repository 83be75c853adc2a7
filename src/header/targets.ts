// Merges the declarations for several targets into one header. Layouts can differ between targets, and the header
// then selects by the C compiler's predefined macros.
import { problem, Refusal } from "../base/diagnostic.js";

/** What C compilers define for an architecture or an operating system. */
const macros: Readonly<Record<string, string>> = {
  x86_64: "(defined(__x86_64__) || defined(_M_X64))",
  x86: "(defined(__i386__) || defined(_M_IX86))",
  aarch64: "(defined(__aarch64__) || defined(_M_ARM64))",
  arm: "defined(__arm__)",
  riscv64: "(defined(__riscv) && __riscv_xlen == 64)",
  wasm32: "defined(__wasm32__)",
  linux: "defined(__linux__)",
  windows: "defined(_WIN32)",
  macos: "defined(__APPLE__)",
  freebsd: "defined(__FreeBSD__)",
  wasi: "defined(__wasi__)",
};

export interface Variant {
  /** The architecture and the operating system. */
  readonly platform: readonly string[];
  readonly declarations: string;
}

/** The declarations once if the targets agree on them, and otherwise each under an `#if`. */
export function merged(variants: readonly Variant[]): string {
  const distinct = [...new Set(variants.map(({ declarations }) => declarations))];
  if (distinct.length === 1) return distinct.join("");
  const branches = distinct.flatMap((text, index) => {
    const tests = variants
      .filter(({ declarations }) => declarations === text)
      .map((each) => testFor(each, variants));
    return [`#${index === 0 ? "if" : "elif"} ${tests.join(" || \\\n    ")}`, text];
  });
  return [...branches, '#else\n#error "this header was not generated for this target"\n#endif'].join("\n\n");
}

function testFor({ platform, declarations }: Variant, all: readonly Variant[]): string {
  const name = platform.join("-");
  const hasRival = all.some(
    (other) => other.platform.join("-") === name && other.declarations !== declarations,
  );
  if (!hasRival && platform.every((part) => part in macros))
    return `(${platform.map((part) => macros[part]).join(" && ")})`;
  const message = `the targets need different C declarations, and the header cannot tell \`${name}\` from the others`;
  throw new Refusal([
    problem("c-header-targets", { message }, { message: "generate a header for each target" }),
  ]);
}
