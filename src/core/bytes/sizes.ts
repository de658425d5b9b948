export const MAX_NUMBER_SIZE = 8;
export const MAX_VARINT_SIZE = 10;

/** The maximum number of UTF-8 bytes for one UTF-16 code unit. */
export const MAX_BYTES_PER_UNIT = 3;

/** Up to this many code units, a JavaScript loop is faster than calling `TextEncoder`. */
export const SHORT_TEXT = 48;

/** The shortest run to search with `Buffer`. A loop scans this many bytes in about the time that the call takes. */
export const MIN_PLATFORM_RUN = 48;
