/** Version 1 of the stored format, as docs/format.md specifies it. */

export const VERSION = 1;

export const VERSION_AT = 4;
export const TYPE_AT = 6;
export const LENGTH_AT = 16;
export const HEADER_CRC_AT = 24;
export const HEADER_SIZE = 28;
export const CRC_SIZE = 4;

/** "TYLS", read as a little-endian number. */
export const MAGIC = 0x534c5954;
