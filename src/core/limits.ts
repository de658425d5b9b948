export const MAX_GAP_LENGTH = 2 ** 31 - 1;
export const MAX_BIG_LENGTH = 2 ** 40;
export const MIN_BLOCK_SIZE = 4;
export const MAX_BLOCK_SIZE = 2 ** 20;

/** The longest TypedArray that every supported engine makes. */
export const MAX_RAW_LENGTH = 2 ** 32 - 1;

/** V8 ends the process, rather than throwing, when an array grows a little past this. */
export const MAX_ARRAY_LENGTH = 100_000_000;

/** V8's longest string. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

/** How many elements are handled at a time where extra memory must stay bounded. Whole words of flags. */
export const PIECE_LENGTH = 2 ** 16;

/** Radix sort counts positions in 32-bit words, which must stay below 2^31. */
export const MAX_RADIX_LENGTH = 2 ** 30 - 1;
