// Shortens a declaration to the text that a report shows for it.
import { commentsAbove, containerDocs } from "../../emit/comments.js";
import { dedent, indent } from "../../emit/edits.js";
import type { Range } from "../../syntax/source.js";
import { type Container, isContainer, type Member } from "../../syntax/tree.js";
import { type Api, holderOf, type Subject } from "./api.js";

/** A declaration as a report shows it: a wrapper without its call, and a container with its fields alone. */
export function formOf(api: Api, subject: Subject, withDocs: boolean): string {
  const commented = (part: Member, text: string): string =>
    [...(withDocs ? commentsAbove(part).comments : []), text].join("\n");
  if (!isContainer(subject)) {
    const wrapper = subject.kind === "function" ? api.wrappers.get(subject) : undefined;
    const end =
      subject.kind === "function" && wrapper && !wrapper.comptimeBody ? subject.result.end : subject.end;
    return commented(subject, textOf(subject.container, { start: subject.start, end }));
  }
  const { literal, owner, body } = subject;
  const fields = [...subject.fields.values()].map((field) =>
    commented(field, withComma(textOf(subject, field))),
  );
  const inside = [...(withDocs ? containerDocs(subject) : []), ...fields].join("\n");
  if (!literal) return inside || `// ${subject.file.path}`;
  const isWhole = owner?.value === literal;
  const heading = textOf(subject, { start: isWhole ? owner.start : literal.start, end: body.start });
  const text = `${heading}${inside === "" ? "" : `\n${indent(inside)}\n`}}`;
  return isWhole ? commented(owner, `${text};`) : text;
}

export function docsOf(subject: Subject): string {
  if (!isContainer(subject)) return commentsAbove(subject).comments.join("\n");
  const holder = holderOf(subject);
  return [holder ? docsOf(holder) : "", ...containerDocs(subject)].join("\n");
}

function withComma(field: string): string {
  return field.endsWith(",") ? field : `${field},`;
}

function textOf({ file }: Container, range: Range): string {
  return dedent(file.text(range), file.source.indentAt(range.start));
}
