/**
 * The one way to know that a list has changed. Whatever relies on the present elements takes the store's edition, which
 * lasts for as long as they are only appended to. `Store.commit` keeps it up.
 */
export class Edition {
  /** Whether a snapshot is reading the storage. */
  isLent = false;
  /** What has been counted of a gap list of flags. */
  ranks: object | null = null;
}
