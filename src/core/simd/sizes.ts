/** Kernels work on whole groups of four vectors. JavaScript handles what is left over. */
export const GROUP_BYTES = 64;

/** A piece is copied to the start of the scratch memory. Small enough to be still in the first cache when scanned. */
export const PIECE_BYTES = 16384;

/** After the piece comes the operand: a value to seek, a vector of results, or a second piece. */
export const OPERAND_OFFSET = PIECE_BYTES;

/** In mid-page. Large arrays start just after a page does, and copying between like page offsets can be very slow. */
export const RESULT_OFFSET = 2 * PIECE_BYTES + 2048;

/** A shorter run is done sooner by JavaScript than it is copied in. */
export const MIN_SIMD_LENGTH = 256;
