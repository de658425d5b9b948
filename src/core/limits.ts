export const MAX_GAP_LENGTH = 2 ** 31 - 1;
export const MAX_BIG_LENGTH = 2 ** 40;
export const MIN_BLOCK_SIZE = 4;
export const MAX_BLOCK_SIZE = 2 ** 20;

/** The maximum TypedArray length that every supported JavaScript engine allows. */
export const MAX_RAW_LENGTH = 2 ** 32 - 1;

/** The maximum length of a plain array result. V8 aborts the process, rather than throwing, a little above this. */
export const MAX_ARRAY_LENGTH = 100_000_000;

/** The maximum length of a string in V8. */
export const MAX_STRING_LENGTH = 2 ** 29 - 24;

/**
 * The number of elements in a piece. Long ranges are processed piece by piece to limit temporary memory. It is a
 * multiple of 32, so a piece of flags is a whole number of words.
 */
export const PIECE_LENGTH = 2 ** 16;

/** The maximum length for radix sort, which keeps positions in 32-bit counters that must stay below 2^31. */
export const MAX_RADIX_LENGTH = 2 ** 30 - 1;
