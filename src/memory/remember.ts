// Builds the `Memory` after a full run. The memory holds only text, names and numbers, so that the next run can use
// it without parsing the library.
import { insert } from "../emit/edits.js";
import type { Files } from "../emit/files.js";
import { probeProgram, type Question } from "../emit/probe.js";
import type { MovingState } from "../model/plan/moving-state.js";
import type { Plan } from "../model/plan/plan.js";
import { listLeftOut } from "../model/plan/summary.js";
import { hasAddress } from "../model/uses/addresses.js";
import { holdsAddress } from "../model/uses/address-filter.js";
import { namesOfLibc } from "../model/uses/c-functions.js";
import { writtenScopes } from "../model/uses/log-scopes.js";
import { forwardedDeclarations, readersOfRoot } from "../model/uses/root-options.js";
import { usersOfTypeIds } from "../model/uses/type-ids.js";
import type { Translation } from "../pipeline.js";
import type { File } from "../syntax/file.js";
import { spellName } from "../syntax/literals.js";
import { hasInferredErrors } from "../syntax/queries.js";
import type { Range } from "../syntax/source.js";
import { type Container, containersIn, type Declaration, type Member } from "../syntax/tree.js";
import { mayChangeErrorsOfCaller } from "../toolchain/release-modes.js";
import { canBeCut } from "../toolchain/short-cuts.js";
import type { Transcript } from "../toolchain/transcript.js";
import type { Code, HiddenBody, Memory, RememberedProbe, RememberedSource, Vocabulary } from "./memory.js";
import type { Stamp } from "./stamps.js";
import { canBeHidden } from "./traits.js";

type MemberWithBody = Member & { readonly body: Range };

/** `output` has the files as they are written to disk. `stampOf` takes a path relative to the root file's folder. */
export function rememberRun(
  { plan, files, warnings, transcript, movingState }: Translation,
  output: Files,
  stampOf: (path: string) => Stamp,
): Omit<Memory, "key" | "otherInputs"> {
  const vocabulary = vocabularyOf(plan, transcript, movingState);
  const asked = [...transcript.asked.keys()];
  const probe = rememberProbe(plan, transcript, asked);
  const texts = asTexts(output);
  const sorter = new MemberSorter(plan, transcript, vocabulary, asked);
  const isLowered = files.has(`lowered/${plan.library.root.file.path}`);

  const sources = [...plan.library.files.values()].map((top): RememberedSource => {
    const { file } = top;
    const hidden = sorter.hiddenIn(top);
    const gaps = gapsOf(file.source.text, file, hidden);
    const differing = (copies: Map<string, string> | undefined): Map<number, string> => {
      const copy = copies?.get(`lowered/${file.path}`);
      copies?.delete(`lowered/${file.path}`);
      const copied = copy === undefined ? [] : gapsOf(copy, file, hidden);
      return new Map([...copied.entries()].filter(([index, gap]) => gap !== gaps[index]));
    };
    return {
      path: file.path,
      origin: file.source.origin,
      stamp: stampOf(file.path),
      gaps,
      bodies: hidden.map((each) => sorter.hiddenBody(each)),
      loweredGaps: isLowered ? differing(texts) : undefined,
      probedGaps: differing(probe?.files),
      otherCode: sorter.otherCode(top, new Set(hidden)),
      declaredNames: new Set(containersIn(top).flatMap(({ declarations }) => [...declarations.keys()])),
      soughtNames: file.soughtNames,
    };
  });
  const { obstacles, uncheckedParents } = plan.facts;
  const cited = [...obstacles.values(), ...uncheckedParents.values()].flatMap(({ mistake }) => mistake ?? []);
  return { sources, output: texts, warnings, leftOut: listLeftOut(plan), cited, vocabulary, probe };
}

function asTexts(files: Files): Map<string, string> {
  return new Map(Array.from(files, ([path, contents]) => [path, contents.toString("latin1")]));
}

/**
 * The text around the bodies, in a source or in a copy of it. Every line of a copy has the same number as in the
 * source.
 */
function gapsOf(text: string, { source }: File, hidden: readonly MemberWithBody[]): string[] {
  const gaps: string[] = [];
  let [inSource, inText] = [0, 0];
  for (const { body } of hidden) {
    const lineEnd = source.text.indexOf("\n", body.start);
    let copiedLineEnd = inText - 1;
    for (let at = inSource - 1; at < lineEnd; at = source.text.indexOf("\n", at + 1))
      copiedLineEnd = text.indexOf("\n", copiedLineEnd + 1);
    const start = copiedLineEnd - (lineEnd - body.start);
    gaps.push(text.slice(inText, start));
    [inSource, inText] = [body.end, start + body.end - body.start];
  }
  return [...gaps, text.slice(inText)];
}

/** Sorts the members of a file into hidden bodies and other code. */
class MemberSorter {
  private readonly watchIds: ReadonlyMap<Member, number>;
  private readonly askedIds: ReadonlyMap<Member, number>;
  private readonly forwarded: ReadonlySet<Member>;

  constructor(
    private readonly plan: Plan,
    private readonly transcript: Transcript,
    private readonly vocabulary: Vocabulary,
    asked: readonly Declaration[],
  ) {
    this.watchIds = new Map(transcript.watched.map((each, id) => [each, id]));
    this.askedIds = new Map(asked.map((each, id) => [each, id]));
    this.forwarded = new Set(forwardedDeclarations(plan.code.resolver));
  }

  hiddenIn(top: Container): MemberWithBody[] {
    const { library, code } = this.plan;
    // A source that is also embedded is in the API as it stands.
    if (library.assets.has(top.file.path)) return [];
    const mayBeHidden = (member: Member): member is MemberWithBody =>
      member.kind === "test" ||
      (member.kind === "function" && this.watchIds.has(member) && !code.copiedBodies.has(member));
    return containersIn(top)
      .flatMap(({ members }) => members)
      .filter(mayBeHidden)
      .filter(({ body }) => canBeHidden(top.file, body, this.vocabulary))
      .sort((a, b) => a.start - b.start);
  }

  hiddenBody(member: MemberWithBody): HiddenBody {
    const isFunction = member.kind === "function";
    const asked = this.askedIds.get(member);
    return {
      ...this.code(member, member.body),
      isTest: !isFunction,
      headingLength: member.body.start - member.start,
      watchId: this.watchIds.get(member),
      canBeCut:
        isFunction &&
        asked !== undefined &&
        !this.transcript.failing.has(member) &&
        !hasInferredErrors(member) &&
        canBeCut(member),
      mayStartReadingMode:
        isFunction && mayChangeErrorsOfCaller(member) && !this.transcript.modeReaders.has(member),
    };
  }

  otherCode(top: Container, hidden: ReadonlySet<Member>): Code[] {
    return containersIn(top)
      .flatMap(({ members }) => members)
      .filter((member) => member.kind !== "test" && !hidden.has(member))
      .filter((member) => !(member.kind === "constant" && member.containers.length > 0))
      .map((member) =>
        this.code(member, {
          start: "nameRange" in member ? member.nameRange.end : member.start,
          end: member.end,
        }),
      );
  }

  private code(member: Member, range: Range): Code {
    const isFoundByName =
      "isPublic" in member && !this.forwarded.has(member) && !member.modifiers.includes("export");
    return {
      name: isFoundByName ? member.name : undefined,
      isPublic: "isPublic" in member && member.isPublic,
      text: member.container.file.text(range),
      asked: this.askedIds.get(member),
    };
  }
}

function vocabularyOf(
  { library, code }: Plan,
  { modeReaders, mayNeedAbsentSymbols }: Transcript,
  { related, followed }: MovingState,
): Vocabulary {
  const all = library.containers.flatMap(({ declarations }) => [...declarations.values()]);
  const names = (test: (declaration: Declaration) => boolean): Set<string> =>
    new Set(all.filter(test).map(({ name }) => name));
  return {
    functions: names(
      (each) =>
        each.kind === "function" ||
        (each.kind === "constant" && code.resolver.of(each).some(({ kind }) => kind === "function")),
    ),
    pointers: names((each) => each.kind === "constant" && holdsAddress(each)),
    constants: names((each) => each.kind === "constant" && hasAddress(each)),
    modeReaders: new Set([...modeReaders].filter(mayChangeErrorsOfCaller).map(({ name }) => spellName(name))),
    usersOfTypeIds: new Set(usersOfTypeIds(code.resolver).map(({ name }) => spellName(name))),
    namesOfLibc: namesOfLibc(code.resolver),
    mayNeedAbsentSymbols: new Set(Array.from(mayNeedAbsentSymbols, ({ name }) => spellName(name))),
    movingState: {
      variables: new Set([...related].flatMap(({ kind, name }) => (kind === "variable" ? name : []))),
      related: new Set(Array.from(related, ({ name }) => name)),
      followed: new Set([...followed].flatMap((member) => ("isPublic" in member ? member.name : []))),
    },
    rootNames:
      readersOfRoot(library).length > 0
        ? [...library.root.declarations.values()].flatMap(({ name, isPublic }) => (isPublic ? name : []))
        : undefined,
  };
}

function rememberProbe(
  plan: Plan,
  transcript: Transcript,
  asked: readonly Declaration[],
): (RememberedProbe & { files: Map<string, string> }) | undefined {
  const { subject } = transcript;
  if (!subject) return undefined;
  const inferred = asked.filter(hasInferredErrors);
  const questions = [
    ...asked.map((about): Question => ({ ask: transcript.asked.get(about) ?? "survey", about })),
    ...inferred.map((about): Question => ({ ask: "errors", about })),
  ];
  const errorIds = new Map<Declaration, number>(inferred.map((each, index) => [each, asked.length + index]));
  const { file: root } = plan.library.root;
  // An empty edit forces a lowered copy, into which `confirm.ts` can later insert its watches.
  const files = asTexts(probeProgram(subject, questions, [], new Map([[root, [insert(0, "")]]])).files);
  const rootLines = (files.get(`probe/${root.path}`) ?? "").trimEnd().split("\n");
  const lines = rootLines.splice(rootLines.length - questions.length);
  files.set(`probe/${root.path}`, `${rootLines.join("\n")}\n`);

  const written = writtenScopes(plan.library).names;
  return {
    files,
    asked: asked.map((each, index) => {
      const id = errorIds.get(each);
      const errors = id === undefined ? undefined : { line: lines[id] ?? "", id };
      return {
        isFunction: each.kind === "function",
        compiles: lines[index] ?? "",
        errors,
        hasFailed: transcript.failing.has(each),
      };
    }),
    passes: Array.from(transcript.passes.values(), ({ errorSets, ...pass }) => ({
      ...pass,
      errorSets: new Map(Array.from(errorSets, ([each, set]) => [errorIds.get(each) ?? -1, set])),
    })),
    ranAtComptime: new Set(
      transcript.watched.flatMap((each, id) => (transcript.ranAtComptime.has(each) ? id : [])),
    ),
    writtenScopes: written,
    foundScopes: new Set([...plan.facts.logScopes].map(spellName).filter((scope) => !written.has(scope))),
    searchedForOtherSystems: transcript.searchedForOtherSystems,
  };
}
