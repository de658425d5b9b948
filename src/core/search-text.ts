/** Returns the position of the first match, or -1, as `text.search(pattern)` does, but without keeping `text` alive. */
export function searchText(text: string, pattern: RegExp): number {
  // On a long text with no match, `test` can be ten times faster than `search`.
  if (!pattern.test(text)) return -1;
  const position = text.search(pattern);
  // V8 retains the text of the last successful match. Matching the empty string releases it.
  /^/.test("");
  return position;
}
