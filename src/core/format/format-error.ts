/** Bytes that are not a stored list of the expected type: damaged, cut short, overlong, or of a newer version. */
export class FormatError extends Error {
  override name = "FormatError";
}
