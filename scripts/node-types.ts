// Writes the TypeScript types of tree-sitter's nodes from the grammar's own list of them.
// With --check it writes nothing, and fails if the file is out of date.
import { readFileSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { fileURLToPath } from "node:url";
import { format, resolveConfig } from "prettier";
import { type InterfaceDeclarationStructure, type OptionalKind, Project } from "ts-morph";

interface NodeName {
  readonly type: string;
  readonly named: boolean;
}

interface Children {
  readonly types: readonly NodeName[];
  readonly multiple: boolean;
  readonly required: boolean;
}

interface NodeType extends NodeName {
  readonly fields?: Record<string, Children>;
  readonly children?: Children;
  readonly subtypes?: readonly NodeName[];
}

const path = fileURLToPath(new URL("../src/syntax/grammar/node-types.ts", import.meta.url));
const listed = createRequire(import.meta.url)(
  "@tree-sitter-grammars/tree-sitter-zig/src/node-types.json",
) as NodeType[];

// Keywords and signs are not copied out of tree-sitter, so only named nodes get a type.
const named = <Type extends NodeName>(types: readonly Type[] = []): Type[] =>
  types.filter((type) => type.named);
const typeName = ({ type }: NodeName): string =>
  `${type.replace(/(?:^|_)(.)/g, (_, letter: string) => letter.toUpperCase())}Node`;
const union = (types?: readonly NodeName[]): string =>
  [...new Set(named(types).map(typeName))].join(" | ") || "never";

function interfaceOf(node: NodeType): OptionalKind<InterfaceDeclarationStructure> {
  const fields = Object.entries(node.fields ?? {}).filter(([, field]) => named(field.types).length > 0);
  const children = [node.children, ...fields.map(([, field]) => field)].flatMap((list) => list?.types ?? []);
  const properties = [
    { name: "kind", type: JSON.stringify(node.type) },
    ...fields
      .filter(([, field]) => !field.multiple)
      .map(([name, field]) => ({ name, type: union(field.types), hasQuestionToken: !field.required })),
  ];
  return {
    name: typeName(node),
    isExported: true,
    extends: [`Parent<${union(children)}>`],
    properties: properties.map((property) => ({ ...property, isReadonly: true })),
  };
}

const file = new Project({ useInMemoryFileSystem: true }).createSourceFile("node-types.ts");
file.addInterface({
  name: "Parent",
  typeParameters: ["Child"],
  leadingTrivia: "// Generated from the grammar's node-types.json by `npm run node-types`. Do not edit.\n\n",
  properties: [
    { name: "start", type: "number", isReadonly: true },
    { name: "end", type: "number", isReadonly: true },
    { name: "children", type: "readonly Child[]", isReadonly: true, docs: ["In order, with the fields."] },
  ],
});
const supertypes = named(listed).filter((node) => node.subtypes);
const nodes = named(listed).filter((node) => !node.subtypes);
file.addInterfaces(nodes.map(interfaceOf));
file.addTypeAliases([
  ...supertypes.map((node) => ({ name: typeName(node), type: union(node.subtypes), isExported: true })),
  { name: "GrammarNode", type: union(nodes), isExported: true },
]);

const text = await format(file.getFullText(), { ...(await resolveConfig(path)), filepath: path });
if (!process.argv.includes("--check")) writeFileSync(path, text);
else if (readFileSync(path, "utf8") !== text) {
  console.error(`${path}: error: it is out of date; run \`npm run node-types\``);
  process.exitCode = 1;
}
