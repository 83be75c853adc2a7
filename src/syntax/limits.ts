// Limits on the input, far above what real code needs. docs/reference.md states them.

export const maxFileBytes = 64 * 1024 * 1024;

export const maxFiles = 20_000;

/** Brackets inside one another. Several passes recurse once for each. */
export const maxNesting = 256;

/** Nested expressions, even without brackets as in `comptime comptime ...`, and aliases of aliases. */
export const maxExpressionDepth = 600;

/** The tokens of one member outside its brackets. */
export const maxMemberTokens = 20_000;
