export const MAX_NUMBER_SIZE = 8;
export const MAX_VARINT_SIZE = 10;

/** UTF-8 takes at most this many bytes for a code unit. */
export const MAX_BYTES_PER_UNIT = 3;

/** Up to this many code units, a loop beats the call to the platform's encoder. */
export const SHORT_TEXT = 48;

/** A loop looks at this many bytes in about the time that a call to the platform takes. */
export const MIN_PLATFORM_RUN = 48;
