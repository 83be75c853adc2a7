// The traits of a hidden body are what the passes read from it although its text is in no output. Two versions of a
// body with equal traits give the same plan.
//
// Each trait mirrors one pass, and a pass that starts to read bodies needs a trait here. A trait may report a
// difference that does not matter, which only costs a full run. It must never miss one.
import { modulesOf, targetOf } from "../model/load/imports.js";
import { pointerMethods } from "../model/plan/moving-state.js";
import { mentionOfC } from "../model/uses/c-functions.js";
import { asksFor } from "../model/uses/root-options.js";
import { mentionsTypeName } from "../model/uses/type-ids.js";
import type { File, Mention } from "../syntax/file.js";
import type { Range } from "../syntax/source.js";
import { contains } from "../syntax/walk.js";
import { mayMentionOtherSystem } from "../toolchain/other-systems.js";
import { followsMode } from "../toolchain/release-modes.js";
import { canBeWatched } from "../toolchain/transcript.js";
import type { HiddenBody, RememberedSource, Vocabulary } from "./memory.js";

/** False if a pass would have to parse the body, or if a copy of the library would have to edit it. */
export function canBeHidden(file: File, body: Range, { rootNames }: Pick<Vocabulary, "rootNames">): boolean {
  const text = file.text(body);
  const isRewritten = file.imports.some((call) => {
    const target = contains(body, call.start) ? targetOf(file, call) : undefined;
    return target && (call.builtin.text === "@importApi" || (target.kind !== "module" && target.direct));
  });
  return (
    canBeWatched(text) &&
    !isRewritten &&
    file.markersIn({ start: body.start, end: body.end + 1 }).length === 0 &&
    !text.includes("@compileError") &&
    !(rootNames && text.includes("@hasDecl"))
  );
}

/**
 * What the passes read from a file as a whole. If this and the traits of each body are unchanged, the passes see no
 * edit.
 */
export function traitsOfFile(file: File, { soughtNames }: RememberedSource): string {
  return JSON.stringify([
    file.imports.map(({ builtin, path, isInTest }) => [builtin.text, path?.text, isInTest]),
    [...soughtNames].map((name) => file.hasIdentifier(name)),
    [...new Set(file.errorNames())].sort(),
  ]);
}

export function traitsOfBody(
  file: File,
  range: Range,
  body: HiddenBody,
  source: RememberedSource,
  vocabulary: Vocabulary,
): string {
  const member = { start: range.start - body.headingLength, end: range.end };
  const text = file.text(member);
  const words = file.wordsIn(member);
  const common = [
    vocabulary.rootNames?.filter((name) => asksFor(text, name)),
    // If the body mentions another operating system, `toolchain/other-systems.ts` depends on all of its text.
    mayMentionOtherSystem(text) && text,
  ];
  if (body.isTest) return JSON.stringify(common);
  return JSON.stringify([
    common,
    [mentionsTypeName(text) && text, words.filter((word) => vocabulary.usersOfTypeIds.has(word))],
    words.some((word) => vocabulary.mayNeedAbsentSymbols.has(word)) && text,
    mentionOfC(vocabulary.namesOfLibc).test(text) && text,
    file.imports.flatMap((call) => (contains(range, call.start) ? call.path?.text : [])),
    words.flatMap((word, at) => (word === "scoped" ? words.slice(at + 1, at + 5) : [])),
    body.mayStartReadingMode && [
      [...new Set(words)].filter((word) => vocabulary.modeReaders.has(word)).sort(),
      modulesOf(file).some((name) => name !== "std") && followsMode.test(text),
    ],
    traitsOfMovingState(file, member, body, vocabulary),
    mayTakeAddress(file, member, source, vocabulary) && statementsAboutAddresses(words, source, vocabulary),
  ]);
}

/**
 * The body's mentions that lead to a variable which a reload moves. If an address may pass through the body, its
 * whole text.
 */
function traitsOfMovingState(
  file: File,
  member: Range,
  { name }: HiddenBody,
  { movingState: { variables, related, followed } }: Vocabulary,
): unknown {
  if (related.size === 0) return false;
  const words = file.wordsIn(member);
  const mayPassAddress =
    followed.has(name ?? "") ||
    words.some((word, at) => followed.has(word) && words[at + 1] === "(" && words[at - 1] !== "fn") ||
    (words.some((word) => variables.has(word)) && words.some((word) => pointerMethods.has(word))) ||
    file.hasMention(member, ({ names, before }) =>
      names.some((each) => (variables.has(each) ? before === "&" : related.has(each))),
    );
  return mayPassAddress ? file.text(member) : [...new Set(words)].filter((word) => related.has(word)).sort();
}

/**
 * Approximates `model/uses/address-filter.ts`, which needs every file's tree. True at least wherever that filter is.
 */
function mayTakeAddress(
  file: File,
  member: Range,
  { declaredNames }: RememberedSource,
  { functions, pointers, constants }: Vocabulary,
): boolean {
  const text = file.text(member);
  const startsAtDeclaration = ({ names, before }: Mention): boolean =>
    before !== "." && declaredNames.has(names[0] ?? "");
  const mayHaveLocalType =
    /@import|@This/.test(text) ||
    file.hasMention(member, (each) => startsAtDeclaration(each) && each.before === "=" && each.after === ";");
  return (
    text.includes("@fieldParentPtr") ||
    file.hasMention(member, (mention) => {
      const { names, before, after } = mention;
      const last = names.at(-1) ?? "";
      if (before === "&" && constants.has(last)) return true;
      if (pointers.has(last) && [before, after].some(isComparison)) return true;
      if (startsAtDeclaration(mention)) return functions.has(last) || pointers.has(last);
      return mayHaveLocalType && functions.has(last);
    })
  );
}

/**
 * The statements that name something with an address, make a comparison, or declare a local that may hold an address.
 */
function statementsAboutAddresses(
  words: readonly string[],
  { declaredNames }: RememberedSource,
  { functions, constants }: Vocabulary,
): string[][] {
  const statements: string[][] = [[]];
  for (const word of words) {
    if (word === ";") statements.push([]);
    else statements.at(-1)?.push(word);
  }
  const matters = (word: string, at: number, statement: readonly string[]): boolean =>
    isComparison(word) ||
    ["const", "var", "@fieldParentPtr", "@import", "@This"].includes(word) ||
    word.startsWith('@"') ||
    (statement[at + 1] !== "(" && (functions.has(word) || constants.has(word) || declaredNames.has(word)));
  return statements.filter((statement) => statement.some(matters));
}

function isComparison(word: string): boolean {
  return word === "==" || word === "!=";
}
