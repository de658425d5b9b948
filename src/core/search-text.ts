/** `text.search`. The engine keeps the text of the last match alive, so a match in no text follows. */
export function searchText(text: string, pattern: RegExp): number {
  // On a long text that has no match, `test` can be ten times quicker.
  if (!pattern.test(text)) return -1;
  const position = text.search(pattern);
  /^/.test("");
  return position;
}
