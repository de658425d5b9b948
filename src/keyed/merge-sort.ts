import type { Compare } from "./key-tree.js";

/** Keys, and their rows at the same positions. */
export interface Entries {
  readonly keys: unknown[];
  readonly rows: number[];
}

/** Merges the sorted runs that meet at `middle`. Of equal keys, those of the first run stay first. */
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

/** Sorts stably, in place. The first `sorted` entries are in order already. */
export function sortEntries(entries: Entries, sorted: number, compare: Compare): void {
  const spare = { keys: entries.keys.slice(), rows: entries.rows.slice() };
  // Both hold the same entries in a range until it is sorted, so each level can merge from one into the other.
  const sortInto = (target: Entries, source: Entries, start: number, end: number): void => {
    if (end - start < 2 || end <= sorted) return;
    const middle = start < sorted ? sorted : (start + end) >>> 1;
    sortInto(source, target, start, middle);
    sortInto(source, target, middle, end);
    merge(source, target, start, middle, end, compare);
  };
  sortInto(entries, spare, 0, entries.rows.length);
}
