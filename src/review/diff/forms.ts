import { containerDocs, leadOf } from "../../emit/comments.js";
import { dedent, indent } from "../../emit/edits.js";
import type { Span } from "../../syntax/tokens/tokens.js";
import type { Container, Member } from "../../syntax/tree.js";
import { type Declarations, holderOf, type Subject } from "./declarations.js";

/** A declaration as a report shows it: a wrapper without its call, and a container with its fields alone. */
export function formOf(declarations: Declarations, subject: Subject, withDocs: boolean): string {
  const commented = (part: Member, text: string): string =>
    [...(withDocs ? leadOf(part).comments : []), text].join("\n");
  if ("kind" in subject) {
    const wrapper = subject.kind === "function" ? declarations.wrappers.get(subject) : undefined;
    const end =
      subject.kind === "function" && wrapper && !wrapper.comptimeBody ? subject.result.end : subject.span.end;
    return commented(subject, textOf(subject.container, { first: subject.span.first, end }));
  }
  const { literal: span, body } = subject;
  const owner = subject.owner;
  const fields = [...subject.fields.values()].map((field) =>
    commented(field, textOf(subject, field.span).replace(/,?$/, ",")),
  );
  const inside = [...(withDocs ? containerDocs(subject) : []), ...fields].join("\n");
  if (!span) return inside || `// ${subject.tokens.source.path}`;
  const isWhole = owner?.value === span;
  const heading = textOf(subject, { first: isWhole ? owner.span.first : span.first, end: body.first });
  const text = `${heading}${inside === "" ? "" : `\n${indent(inside)}\n`}}`;
  return isWhole ? commented(owner, `${text};`) : text;
}

export function docsOf(subject: Subject): string {
  if ("kind" in subject) return leadOf(subject).comments.join("\n");
  const holder = holderOf(subject);
  return [holder ? docsOf(holder) : "", ...containerDocs(subject)].join("\n");
}

function textOf({ tokens }: Container, span: Span): string {
  return dedent(tokens.slice(span), tokens.source.indentAt(tokens.start(span.first)));
}
