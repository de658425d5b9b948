/** A stable merge sort of keys and rows that are held in two parallel arrays. A sorted index uses it for bulk loads. */
import type { Compare } from "./key-tree.js";

/** Parallel arrays: `keys[i]` is the key of `rows[i]`. */
export interface Entries {
  readonly keys: unknown[];
  readonly rows: number[];
}

/** Merges the sorted ranges [start, middle) and [middle, end) of `from` into `to`. Ties favour the first range. */
function merge(from: Entries, to: Entries, start: number, middle: number, end: number, compare: Compare): void {
  const { keys, rows } = from;
  for (let at = start, left = start, right = middle; at < end; at++) {
    const takesRight =
      left === middle ||
      (right < end &&
        (compare === null ? (keys[right] as number) < (keys[left] as number) : compare(keys[left], keys[right]) > 0));
    const taken = takesRight ? right++ : left++;
    to.keys[at] = keys[taken];
    to.rows[at] = rows[taken];
  }
}

/** Sorts `entries` stably, in place. The first `sorted` entries must already be in order. */
export function sortEntries(entries: Entries, sorted: number, compare: Compare): void {
  const spare = { keys: entries.keys.slice(), rows: entries.rows.slice() };
  // Both copies hold the same entries in a range until that range is sorted. So each level of the recursion can swap
  // their roles and merge from one into the other, without copying back.
  const sortInto = (target: Entries, source: Entries, start: number, end: number): void => {
    if (end - start < 2 || end <= sorted) return;
    const middle = start < sorted ? sorted : (start + end) >>> 1;
    sortInto(source, target, start, middle);
    sortInto(source, target, middle, end);
    merge(source, target, start, middle, end, compare);
  };
  sortInto(entries, spare, 0, entries.rows.length);
}
