/** The row number that means "no row". */
export const NONE = -1;

/** Finds rows by one key. Rows are numbered oldest first, so among equal keys the lowest row is the oldest. */
export interface KeyIndex {
  /** The key that each row is indexed under, by row number. */
  readonly keys: unknown[];
  /** Returns the oldest row with this key, or `NONE`. */
  first(key: unknown): number;
  /** Returns the rows with this key, oldest first. */
  all(key: unknown): number[];
  count(key: unknown): number;
  /** Returns true if a row indexed under `old` certainly need not move for `key`. Calls no user code. */
  isSame(old: unknown, key: unknown): boolean;
  /** Adds a row, or throws and leaves the index unchanged. */
  insert(key: unknown, row: number): void;
  /**
   * Removes a row. Returns its successor, which `restore` needs to put the row back without comparing keys. A hash
   * index needs no successor and returns `NONE`. Calls no user code.
   */
  remove(row: number): number;
  /** Undoes `remove`, given the successor that it returned. Calls no user code. */
  restore(key: unknown, row: number, successor: number): void;
  /** Returns a new index of `rows`, renumbered from 0. `newRows` maps each old row to its new number, or to `NONE`. */
  select(rows: readonly number[], newRows: Int32Array): KeyIndex;
  /** Adds the rows in [first, end), whose keys are already in `keys`. If this throws, discard the index. */
  insertMany(first: number, end: number): void;
  /** Returns whether the index uses several times the memory that its rows need. */
  needsCompaction(): boolean;
}
