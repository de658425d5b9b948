/** Bytes that are not the stored list or set that was expected: damaged, cut short, overlong, or of a newer version. */
export class FormatError extends Error {
  override name = "FormatError";
}
