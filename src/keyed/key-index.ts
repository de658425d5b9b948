/** No row. */
export const NONE = -1;

/** Finds rows by one of their keys. Rows are numbered by age, so among equal keys the least row is the oldest. */
export interface KeyIndex {
  /** The key that each row is filed under. */
  readonly keys: unknown[];
  first(key: unknown): number;
  all(key: unknown): number[];
  count(key: unknown): number;
  /** Whether a row that is filed under `old` is sure to be in the right place for `key` too. It calls no user code. */
  isSame(old: unknown, key: unknown): boolean;
  /** Files a row, or throws and has changed nothing. */
  insert(key: unknown, row: number): void;
  /** This and `restore` call no user code. It returns what `restore` needs to put the row back in the same place. */
  remove(row: number): number;
  restore(key: unknown, row: number, successor: number): void;
  /** An index of `rows`, which are numbered anew from 0. `newRows` gives each present row's new number, or `NONE`. */
  select(rows: readonly number[], newRows: Int32Array): KeyIndex;
  /** Files the rows from `first` on, whose keys are in `keys`. If it throws, the index is of no more use. */
  insertMany(first: number, end: number): void;
  /** Whether it takes several times the memory that its rows need. */
  needsCompaction(): boolean;
}
