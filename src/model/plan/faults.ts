// Every reason why a declaration cannot be in the API, with the wording of its message and its fix.
// `rules.ts` decides when each fault applies, and `failure.ts` builds the full message.
import type { Range } from "../../syntax/source.js";
import type { Container, Declaration, Field } from "../../syntax/tree.js";
import { nameOf } from "../markers/symbols.js";
import type { Obstacle } from "./facts.js";

/** Why something cannot be in the API. `what` continues a sentence whose subject is that thing. */
export interface Fault {
  readonly id: string;
  readonly what: string;
  readonly fix?: string;
  /** Where the message points, in the file of the faulty declaration. The default is its name. */
  readonly at?: Range;
  readonly output?: string;
}

const obstacles: Record<Obstacle["id"], string> = {
  "cannot-cross": "cannot cross the library boundary",
  "does-not-compile": "does not compile",
  "windows-only": "links only on Windows",
  "wasi-only": "links only on WASI",
  "missing-module": "cannot be built",
  "missing-symbol": "cannot be linked",
};

export function isObstacle({ id }: Fault): boolean {
  return id in obstacles;
}

export function missingModule(name: string): Obstacle {
  return { id: "missing-module", reason: `it imports the module \`${name}\`, which was not given` };
}

const boundFunction = "an offered function that is neither `inline` nor generic";

export const faults = {
  variable: (name: string, at?: Range): Fault => ({
    id: "state-in-carried-code",
    what: `reaches the variable \`${name}\`, and each consumer would get its own copy of it`,
    fix: `move the work that touches the variable into ${boundFunction}`,
    at,
  }),
  unmarkedVariable: (name: string): Fault => ({
    ...faults.variable(name),
    fix:
      `make \`${name}\` \`pub\` and mark it \`/// @api\`, ` +
      `or move the work that touches it into ${boundFunction}`,
  }),
  sealedFieldCannotCross: (field: Field, at: Range): Fault => ({
    id: "cannot-cross",
    what: `uses the sealed field \`${nameOf(field)}\`, whose value cannot cross`,
    fix: `reach the field through ${boundFunction}`,
    at,
  }),
  compileError: (at: Range): Fault => ({
    id: "does-not-compile",
    what: "is a `@compileError` however it is used",
    at,
  }),
  unoffered: (target: Declaration): Fault => ({
    id: "unoffered-call",
    what: `needs \`${nameOf(target)}\` at run time, which is not offered`,
    fix: `make \`${target.name}\` \`pub\` and mark it \`/// @api\`, or call it with \`comptime\``,
  }),
  skipped: (target: Declaration): Fault => ({
    id: "needs-skipped",
    what: `needs \`${nameOf(target)}\`, which is marked \`@api(skip)\``,
    fix: "remove that marker, or skip this too",
  }),
  external: (target: Declaration): Fault => ({
    id: "external-function",
    what: `needs the \`extern\` function \`${nameOf(target)}\`, which only the library is linked with`,
    fix: "mark it `/// @api`, or call it from an offered function",
  }),
  variadic: (): Fault => ({
    id: "cannot-cross",
    what: "takes C variable arguments, which cannot be passed on",
    fix: "take a slice",
  }),
  uncallable: (convention: string): Fault => ({
    id: "cannot-cross",
    what: `cannot be called, because its calling convention is \`${convention}\``,
    fix: "offer a function that returns its address",
  }),
  opaqueByValue: (type: Container, at: Range): Fault => ({
    id: "opaque-by-value",
    what: `uses \`${nameOf(type)}\` by value, but it is opaque, so consumers do not know its size`,
    fix: `use \`*${nameOf(type)}\`, or remove \`@api(opaque)\``,
    at,
  }),
  hiddenField: (field: Field, at: Range): Fault => ({
    id: "opaque-field",
    what: `uses the field \`${field.name}\` of \`${nameOf(field.container)}\`, which is opaque`,
    fix: `reach the field through ${boundFunction}`,
    at,
  }),
  root: (at: Range): Fault => ({
    id: "root-in-kept-code",
    what: "imports `root`, which would be the consumer's root and not the library's",
    fix:
      "ask for the declaration with `@hasDecl` and give a fallback, " +
      "import the file by its name, or read the setting in an offered function",
    at,
  }),
  unknownFile: (at: Range): Fault => ({
    id: "embedded-file",
    what: "embeds a Zig source or a file whose name is computed, which cannot be copied into the API",
    fix: "return the contents from an offered function",
    at,
  }),
  innerMarker: (at: Range): Fault => ({
    id: "misplaced-marker",
    what: "has a marker inside it that cannot be honoured, because its body is copied whole",
    fix: "move the marked declaration out into a type with a name of its own",
    at,
  }),
  typeId: (at: Range): Fault => ({
    id: "type-id-address",
    what:
      "takes the address of a `@typeName`, which is another in the library than in a consumer " +
      "(for an id, write `comptime std.hash.Wyhash.hash(0, @typeName(T))`)",
    at,
  }),
  symbolForCarried: (): Fault => ({
    id: "symbol-for-carried",
    what: "is `inline` or generic, so its body is carried and it has no symbol",
    fix: "mark it plain `@api`",
  }),
  obstacle: ({ id, reason, output }: Obstacle): Fault => ({
    id,
    what: `${obstacles[id]}: ${reason}`,
    fix:
      id === "does-not-compile"
        ? "mend it, or pass `--no-infer` to generate without the compiler"
        : undefined,
    output,
  }),
};
