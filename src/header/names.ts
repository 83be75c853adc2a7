// Chooses the C name of each type, and finds the Zig declaration that supplies its comments. C has one namespace, so
// each name starts with the library's.
import { append, remember } from "../base/collections.js";
import { type Binding, type Container, ownersOf } from "../syntax/tree.js";
import { mentionsAnonymousType, unqualifiedWordsIn } from "../toolchain/messages.js";
import { identifier, Scope } from "./text.js";
import type { Type } from "./types.js";

const nominalKinds: ReadonlySet<Type["kind"]> = new Set(["struct", "union", "enum", "packed", "handle"]);

export function isNominal(type: Type): boolean {
  return nominalKinds.has(type.kind);
}

export class Names {
  readonly scope = new Scope();
  /** The constants that name each type. One that declares it comes first. */
  private readonly constants = new Map<Type, Binding[]>();
  private readonly given = new Map<Type | Binding, string>();

  constructor(
    private readonly library: string,
    named: readonly (readonly [Binding, Type])[],
  ) {
    const rank = ([constant]: readonly [Binding, Type]): number =>
      2 * Number(constant.containers.length === 0) + Number(!constant.isPublic);
    for (const [constant, type] of [...named].sort((a, b) => rank(a) - rank(b)))
      append(this.constants, type, constant);
  }

  constantsOf(type: Type): readonly Binding[] {
    return this.constants.get(type) ?? [];
  }

  /** The container that declares a type, where the source has it by name. */
  containerOf(type: Type): Container | undefined {
    const containers = this.constantsOf(type)[0]?.containers;
    return containers?.length === 1 ? containers[0] : undefined;
  }

  /** `NAME_Type`, or `NAME_Outer_Type` for a nested type. If that name is taken, the file's name is added. */
  ofConstant(constant: Binding): string {
    return remember(this.given, constant, () => {
      const path = [...ownersOf(constant.container), constant].map(({ name }) => name).join("_");
      const plain = `${this.library}_${path}`;
      const file = constant.container.file.path.replace(/\.zig$/, "");
      return this.scope.add(this.scope.has(plain) ? `${this.library}_${file}_${path}` : plain);
    });
  }

  /** `place` is the C name of the field or the function where an anonymous type is first met. */
  ofType(type: Type, place: string = this.library): string {
    return remember(this.given, type, () => {
      const [constant] = this.constantsOf(type);
      if (constant) return this.ofConstant(constant);
      // `geometry.Pair(f32)` becomes `Pair_f32`. The number in the name of an anonymous type is not stable.
      if (mentionsAnonymousType(type.zigName)) {
        const prefix = `${identifier(this.library)}_`;
        return this.scope.add(`${place.startsWith(prefix) ? "" : prefix}${place}_type`);
      }
      const words = unqualifiedWordsIn(type.zigName);
      return this.scope.add([this.library, ...words].join("_"));
    });
  }
}
