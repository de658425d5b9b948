import { Uint32GapList } from "../../generated/uint32-gap-list.js";
import { RowSorter } from "./row-sorter.js";
import { type CheckedKey, checkSortKeys, type SortKey } from "./sort-keys.js";
import { type SortWord, sortWordsOf } from "./sort-words.js";

/** Columns up to this long share their working arrays, since allocating would take longer than sorting. */
const SHORT_LENGTH = 2048;
let shortSorter: RowSorter | undefined;
let shortRows: Uint32GapList | undefined;

/** The position of the first key from `at` on that equals the one before it, or else `end`. */
function findTie(keys: Int32Array, at: number, end: number): number {
  while (at < end && keys[at] !== keys[at - 1]) at++;
  return at;
}

/** Sorts each run of equal keys by the word at `level`, and what still ties by the words after that. */
function breakTies(sorter: RowSorter, start: number, end: number, sortWords: readonly SortWord[], level: number): void {
  if (level === sortWords.length) return;
  const { keys, rows } = sorter;
  for (let after = findTie(keys, start + 1, end); after < end; after = findTie(keys, after + 1, end)) {
    const first = after - 1;
    while (after < end && keys[after] === keys[first]) after++;
    sortWords[level].writeRows(rows, first, after, keys);
    sorter.sort(first, after);
    breakTies(sorter, first, after, sortWords, level + 1);
  }
}

function sortRows(sorter: RowSorter, sortWords: readonly SortWord[], length: number): void {
  sorter.sortAll(sortWords[0], sortWords[1]?.isLow ? sortWords[1] : null, length);
  breakTies(sorter, 0, length, sortWords, 1);
}

/**
 * The row numbers in the order of the first key, with later keys breaking ties, and rows that tie on all in their
 * present order. The order is that of `sort()`, with `NaN` last in both directions. Cost: O(n) for each key.
 * @throws TypeError for a key that is neither a list nor `{ by, descending }`; RangeError for unequal lengths, or more
 * than 2^31 - 1 rows.
 */
export function sortedIndexes(key: SortKey, ...moreKeys: SortKey[]): Uint32GapList {
  return sortRowsBy(checkSortKeys("sortedIndexes", [key, ...moreKeys]));
}

/** @internal */
export function sortRowsBy(keys: readonly CheckedKey[]): Uint32GapList {
  const { length } = keys[0].column;
  const sortWords: SortWord[] = [];
  for (const { column, isDescending } of keys) sortWords.push(...sortWordsOf(column, isDescending));
  if (length > SHORT_LENGTH) {
    const rows = new Int32Array(length);
    sortRows(new RowSorter(new Int32Array(length), rows), sortWords, length);
    return Uint32GapList.wrap(new Uint32Array(rows.buffer));
  }
  shortSorter ??= new RowSorter(new Int32Array(SHORT_LENGTH), new Int32Array(SHORT_LENGTH));
  sortRows(shortSorter, sortWords, length);
  shortRows ??= Uint32GapList.wrap(new Uint32Array(shortSorter.rows.buffer));
  return shortRows.slice(0, length);
}
