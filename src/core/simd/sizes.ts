/**
 * The layout of the one 64 KiB page of WebAssembly memory that all kernels share.
 *
 *     0                16384            32768     34816                        65536
 *     | piece (16 KiB) | operand        | padding | results                    |
 *                      ^ OPERAND_OFFSET           ^ RESULT_OFFSET
 *
 * A caller copies its input in, runs a kernel, and copies any results out. The next kernel of any module may overwrite
 * the page. The offsets are repeated in scripts/placeholders.ts and in the .wat.hbs templates.
 */

/** Kernels work on whole groups of four 16-byte vectors. JavaScript handles what is left over. */
export const GROUP_BYTES = 64;

/** The maximum size of a piece. It is small enough to be still in the L1 cache when the kernel reads it. */
export const PIECE_BYTES = 16384;

/** The start of the operand: a value to search for, a second piece, or a few vectors of results. */
export const OPERAND_OFFSET = PIECE_BYTES;

/**
 * The start of bulk results, in the middle of a 4 KiB hardware page. Large arrays start just after a page boundary, and
 * copying between similar offsets within pages can be very slow.
 */
export const RESULT_OFFSET = 2 * PIECE_BYTES + 2048;

/** For fewer elements than this, a JavaScript loop is faster than copying them to the kernels' memory. */
export const MIN_SIMD_LENGTH = 256;
