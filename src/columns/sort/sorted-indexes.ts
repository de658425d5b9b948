import { ScratchPool } from "../../core/store/scratch.js";
import { Uint32GapList } from "../../generated/uint32-gap-list.js";
import { BATCH_ROWS } from "../batches.js";
import { RowSorter, SortScratch } from "./row-sorter.js";
import { type CheckedKey, checkSortKeys, type SortKey } from "./sort-keys.js";
import { type SortWord, sortWordsOf } from "./sort-words.js";

/** The list is a view of `shortRows`, from which a result is sliced faster than a new array is wrapped. */
const scratches = new ScratchPool(() => {
  const scratch = new SortScratch();
  return { scratch, shortList: Uint32GapList.wrap(new Uint32Array(scratch.shortRows.buffer)) };
});

/** Finds the first key from `at` on that equals the key before it, or returns `end`. */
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
 * Returns the row numbers sorted by the first key, with later keys breaking ties. The sort is stable. The order is that of `sort()`, with `NaN` last in both directions. Cost: O(n) for each key.
 * @throws TypeError for a key that is neither a list nor `{ by, descending }`; RangeError for unequal lengths, or more
 * than 2^31 - 1 rows.
 * @example
 * console.log(sortedIndexes({ by: Int32GapList.of(5, 9, 7), descending: true }).join()); // 1,2,0
 */
export function sortedIndexes(key: SortKey, ...moreKeys: SortKey[]): Uint32GapList {
  return sortRowsBy(checkSortKeys("sortedIndexes", [key, ...moreKeys]));
}

/** @internal */
export function sortRowsBy(keys: readonly CheckedKey[]): Uint32GapList {
  const { length } = keys[0].column;
  const sortWords: SortWord[] = [];
  for (const { column, isDescending } of keys) sortWords.push(...sortWordsOf(column, isDescending));
  return scratches.lend(({ scratch, shortList }) => {
    if (length <= BATCH_ROWS) {
      sortRows(new RowSorter(scratch.shortKeys, scratch.shortRows, scratch), sortWords, length);
      return shortList.slice(0, length);
    }
    const rows = new Int32Array(length);
    sortRows(new RowSorter(new Int32Array(length), rows, scratch), sortWords, length);
    return Uint32GapList.wrap(new Uint32Array(rows.buffer));
  });
}
