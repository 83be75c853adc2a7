// `--c-header`: writes a header that declares the library's exact symbols for C and C++. The types come from the
// compiler, through a probe for each target. The names and the comments come from the source.
import renderHeader from "../../templates/c-header.hbs";
import { asWarning, type Diagnostic, problem } from "../base/diagnostic.js";
import { type Files, text } from "../emit/files.js";
import type { ProbeInput } from "../emit/probe.js";
import { nameOf } from "../model/markers/symbols.js";
import { quote } from "../syntax/literals.js";
import type { Fn } from "../syntax/tree.js";
import type { Toolchain } from "../toolchain/probe-run.js";
import { obstacleIn, typesIn } from "./forms.js";
import { Names } from "./names.js";
import { describe, type Subjects, subjectsOf } from "./questions.js";
import { merged } from "./targets.js";
import { identifier } from "./text.js";
import type { Description } from "./types.js";
import { type Macros, Writer } from "./writer.js";

export async function cHeader(
  input: ProbeInput,
  toolchain: Toolchain,
): Promise<{ files: Files; warnings: Diagnostic[] }> {
  const { library } = input.symbols;
  const prefix = identifier(library).toUpperCase();
  const macros = {
    guard: `${prefix}_APIGEN_H`,
    assert: `${prefix}_ASSERT_LAYOUT`,
    symbol: `${prefix}_SYMBOL`,
  };
  const subjects = subjectsOf(input.plan);
  const targets = toolchain.targets.length > 0 ? toolchain.targets : [undefined];
  const answers = await Promise.all(
    subjects.functions.length > 0
      ? targets.map((target) => describe(input, subjects, toolchain, target))
      : [],
  );

  const leftOut = new Map<Fn, string>();
  const variants = answers.map(({ description, platform }) => ({
    platform,
    declarations: declarations(library, subjects, description, macros, leftOut),
  }));
  const body = variants.length > 0 ? merged(variants) : "";
  const header = renderHeader({
    ...macros,
    body,
    hasAssertions: body.includes(`${macros.assert}(`),
    hasRenamedSymbols: body.includes(`${macros.symbol}(`),
  });

  const warnings = [...leftOut].map(([declaration, why]) =>
    declaration.container.file.error(
      declaration.nameRange,
      "not-in-c-header",
      `\`${nameOf(declaration)}\` is left out of the C header: ${why}`,
    ),
  );
  if (subjects.functions.length === 0) {
    const message =
      'the C header is empty: it declares only functions with an exact symbol, as in `/// @api("name")`';
    warnings.push(problem("not-in-c-header", { message }));
  }
  return { files: new Map([[`include/${library}.h`, text(header)]]), warnings: warnings.map(asWarning) };
}

/** The C declarations for one target. Each function that cannot be declared is added to `leftOut`, with the reason. */
function declarations(
  library: string,
  subjects: Subjects,
  description: Description,
  macros: Macros,
  leftOut: Map<Fn, string>,
): string {
  const named = subjects.constants.flatMap((constant, id) => {
    const type = description.constants.get(id);
    return type ? [[constant, type] as const] : [];
  });
  const names = new Names(library, named);
  for (const { symbol } of subjects.functions) names.scope.reserve(symbol);
  const writer = new Writer(names, macros);
  for (const [id, { declaration, symbol }] of subjects.functions.entries()) {
    const signature = description.signatures.get(id);
    const why = reasonToLeaveOut(declaration, symbol, description, id);
    if (why !== undefined) leftOut.set(declaration, why);
    else if (signature) writer.addFunction(declaration, symbol, signature);
  }
  return writer.finish();
}

function reasonToLeaveOut(
  declaration: Fn,
  symbol: string,
  { signatures, unfit }: Description,
  id: number,
): string | undefined {
  const blame = (place: number, what: string | undefined): string => {
    const parameter = declaration.parameters[place];
    const part = parameter ? `parameter \`${parameter.name?.text ?? place + 1}\`` : "its result";
    return `${part} needs ${what}, which has no form in ISO C`;
  };
  const [part, detail] = unfit.get(id) ?? [];
  if (part === "convention") return `its calling convention, \`${detail}\`, is not C's`;
  if (part === "count") return `it has more than ${detail} parameters and is not \`callconv(.c)\``;
  if (part !== undefined) return blame(Number(part), detail);

  const signature = signatures.get(id);
  if (!signature) return undefined;
  const obstacles = typesIn(signature).map((type) => obstacleIn(type));
  const place = obstacles.findIndex(Boolean);
  if (place >= 0) return blame(place, obstacles[place]);
  // An assembler label can hold a dot, but compilers disagree on how to quote anything else.
  return /^[A-Za-z_][\w.]*$/.test(symbol) ? undefined : `C cannot name the symbol ${quote(symbol)}`;
}
