/** Bounds on what is read, far above real code. docs/reference.md states them. */

export const maxFileBytes = 64 * 1024 * 1024;

/** Brackets inside one another. Several passes recurse once for each. */
export const maxNesting = 256;

/** The tokens of one declaration or field that lie outside its brackets, an operand with its suffixes counting as one. */
export const maxOutlineTokens = 20_000;
