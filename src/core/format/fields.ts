/**
 * The fields of version 1 of the stored format, which docs/format.md specifies. Numbers are little-endian.
 *
 *     0        4         6           16       24           28
 *     | "TYLS" | version | type name | length | header CRC | payload ... | payload CRC |
 */

export const VERSION = 1;

export const VERSION_AT = 4;
export const TYPE_AT = 6;
export const LENGTH_AT = 16;
export const HEADER_CRC_AT = 24;
export const HEADER_SIZE = 28;
export const CRC_SIZE = 4;

/** "TYLS", read as a little-endian number. */
export const MAGIC = 0x534c5954;
