// What `explain --load` learns from a binary, in one form for every wire version.

/** One level of a type. Its edges lead to the types of its fields, elements or parameters. */
export interface Description {
  /** Equal ids stand for equal types. Only wire 1 has them. */
  readonly id?: string;
  readonly typeName: string;
  /** Such as `u32`, `enum u8 low=0 high=1` or `auto struct size=8 align=4`. */
  readonly head: string;
  readonly edges: readonly Edge[];
}

export interface Edge {
  /** Such as `.name`, `.*` or `parameter 1`. */
  readonly step: string;
  readonly detail: string;
  /** Undefined if the binary lacks the description. */
  target(): Description | undefined;
}

/** A function whose symbol is `NAME.vVERSION_HASH`. */
export interface VersionedSymbol {
  readonly name: string;
  readonly version: string;
  readonly hash: string;
  /** Whether the symbol says that its hash depends on how the binary was built. */
  readonly needsLikeBuilds?: boolean;
  describe(): Description | undefined;
}

/** A library's API, or an interface that it implements as a plugin. Its name starts its symbols. */
export interface ExportTable {
  readonly name: string;
  readonly isPlugin: boolean;
  readonly wire: number;
  readonly functions: readonly VersionedSymbol[];
}

export interface ImportedSymbol extends VersionedSymbol {
  readonly wire: number;
  /** True if the runtime looks the symbol up in a manifest, and false if the system's loader binds it. */
  readonly isLoaded: boolean;
}
