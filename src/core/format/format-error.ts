/**
 * Thrown when bytes are not a valid stored list or set of the expected type. They may be damaged, truncated, followed
 * by extra bytes, or of a newer format version.
 * @example
 * const bytes = Int32GapList.of(1, 2, 3).serialize();
 * try {
 *   Int32GapList.deserialize(bytes.subarray(0, 30));
 * } catch (error) {
 *   console.log(error instanceof FormatError); // true
 * }
 */
export class FormatError extends Error {
  override name = "FormatError";
}
