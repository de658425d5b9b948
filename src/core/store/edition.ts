/**
 * A token that lasts while a list's elements are unchanged. It is the only way to detect a change: code that relies on
 * the elements keeps the store's edition, and later checks that the store still has the same one. `Store.commit` ends
 * the edition.
 */
export class Edition {
  /** The number of leading elements that are relied on. A change after them does not end the edition. */
  length = 0;
  /** The list's length when it last handed out a writable view, or -1. */
  viewedLength = -1;
  /** Whether a snapshot is reading the storage. */
  hasSnapshot = false;
  /** The cached state for rank and select in a gap list of flags. See bits/rank-index.ts. */
  ranks: object | null = null;
}
