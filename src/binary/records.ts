// A record describes one type in a signature. The runtime leaves records in each binary, so that
// `explain --load` can say how two binaries disagree when their fingerprints differ. This file turns records
// into `Description`s.
import { remember } from "../base/collections.js";
import { escapeWord, unescape } from "../base/bytes.js";
import type { Description, Edge } from "./contents.js";
import type { Image } from "./image.js";
import { packedRecords, type RawRecord } from "./packed-records.js";

// The layouts of `runtime/types/record.zig`, in words.
const record = { typeName: 0, head: 1, size: 3, alignment: 4, members: 5 };
const member = { role: 0, name: 1, detail: 2, record: 3, words: 4 };
const roles = { field: 1, name: 2, digest: 3 };

/** Reads each record only when it is asked for, because records point to one another and may form cycles. */
export class Records {
  private readonly known = new Map<bigint, Description | undefined>();
  private packed: ReadonlyMap<bigint, RawRecord> | undefined;

  constructor(private readonly image: Image) {}

  at(address: bigint): Description | undefined {
    return remember(this.known, address, () => {
      try {
        const raw = (this.packed ??= packedRecords(this.image)).get(address) ?? this.read(address);
        return raw && this.describe(raw);
      } catch (error) {
        if (error instanceof RangeError) return undefined;
        throw error;
      }
    });
  }

  private read(address: bigint): RawRecord | undefined {
    const { image } = this;
    const place = address === 0n ? undefined : image.placeOf(address);
    const head = place === undefined ? undefined : image.string(place, record.head);
    if (place === undefined || !head) return undefined;
    return {
      typeName: image.string(place, record.typeName),
      head,
      size: image.number(place, record.size),
      alignment: image.number(place, record.alignment),
      members: image.elements(place, record.members, member.words).map((each) => ({
        role: image.number(each, member.role),
        name: image.string(each, member.name) ?? "",
        detail: image.string(each, member.detail) ?? "",
        record: image.address(each, member.record),
      })),
    };
  }

  private describe({ typeName, head, size, alignment, members }: RawRecord): Description {
    const words = [head];
    const edges: Edge[] = [];
    for (const { role, name, detail, record } of members) {
      if (role === roles.name) words.push(escapeWord(name) + detail);
      else if (role === roles.digest) words.push(name + detail);
      else
        edges.push({
          step: role === roles.field ? `.${escapeWord(name)}` : name,
          detail,
          target: () => this.at(record),
        });
    }
    if (alignment !== 0) words.push(`size=${size} align=${alignment}`);
    return new RecordedType(typeName, words.join(" "), edges);
  }
}

const maxSpellingDepth = 6;

/**
 * Only some types, such as structs, have a name in their record. For the others, this spells the type as Zig
 * would.
 */
class RecordedType implements Description {
  constructor(
    private readonly ownName: string | undefined,
    readonly head: string,
    readonly edges: readonly Edge[],
  ) {}

  get typeName(): string {
    return this.spell(0);
  }

  private spell(depth: number): string {
    if (this.ownName !== undefined) return this.ownName;
    if (depth > maxSpellingDepth) return "...";
    const inner = this.edges.map((edge) => {
      const target = edge.target();
      return target instanceof RecordedType ? target.spell(depth + 1) : "?";
    });
    const [kind, ...words] = this.head.replace(/ size=.*/, "").split(" ");
    const sentinel = /sentinel=(\S+)/.exec(this.head)?.[1];
    const end = sentinel === undefined ? "]" : `:${unescape(sentinel)}]`;
    switch (kind) {
      case "optional":
        return `?${inner[0]}`;
      case "array":
        return `[${words[0]}${end}${inner[0]}`;
      case "vector":
        return `@Vector(${words[0]}, ${inner[0]})`;
      case "errors":
        return `error{${words.map(unescape).join(",")}}`;
      case "error":
        return inner.join("!");
      case "callback":
        return `*const ${inner[0]}`;
      case "fn":
        return `fn (${inner.slice(0, -1).join(", ")}) ${inner.at(-1)}`;
      case "pointer": {
        const start = { one: "*", many: `[*${end}`, slice: `[${end}` }[words[0] ?? ""] ?? "[*c]";
        return `${start}${words[1] === "const" ? "const " : ""}${inner[0] ?? unescape(words.at(-1) ?? "")}`;
      }
      default:
        return this.head;
    }
  }
}
