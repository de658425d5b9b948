/**
 * The one way to know that a list has changed. Whatever relies on the present elements takes the store's edition, which
 * lasts for as long as those stay as they are. `Store.commit` keeps it up.
 */
export class Edition {
  /** How many elements are relied on. Later ones may come, change and go. */
  length = 0;
  /** The list's length when it last handed out a writable view, or -1. */
  viewedLength = -1;
  /** Whether a snapshot is reading the storage. */
  hasSnapshot = false;
  /** What has been counted of a gap list of flags. */
  ranks: object | null = null;
}
