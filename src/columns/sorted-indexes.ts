import { checkFlag, checkOptions, limitError, refusal, tagOf } from "../core/checks.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/readable-list.js";
import { Uint32GapList } from "../generated/uint32-gap-list.js";
import { type Column, checkColumn, checkSameLength } from "./column.js";
import { RowSorter } from "./row-sorter.js";
import { type SortWord, writeWords } from "./sort-words.js";

/** A column to sort by, or a column and its direction. */
export type SortKey = Column | { readonly by: Column; readonly descending?: boolean | undefined };

/** Columns up to this long share their working arrays, since allocating would take longer than sorting. */
const SHORT_LENGTH = 2048;
const shortArrays: Int32Array[] = [];
let shortSorter: RowSorter | undefined;
let shortRows: Uint32GapList | undefined;

/** Long ones are used again if they have not yet been collected: touching fresh memory costs as much as a pass. */
const longArrays: (WeakRef<Int32Array> | undefined)[] = [];

/** At least `length` words, which hold anything. */
function workingArray(place: number, length: number): Int32Array {
  if (length <= SHORT_LENGTH) {
    shortArrays[place] ??= new Int32Array(SHORT_LENGTH);
    return shortArrays[place];
  }
  const spare = longArrays[place]?.deref();
  if (spare !== undefined && spare.length >= length) return spare;
  const array = new Int32Array(length);
  // A new WeakRef keeps its array until the task ends, so one is made only as the lengths double.
  if (spare === undefined || length >= 2 * spare.length) longArrays[place] = new WeakRef(array);
  return array;
}

function readKey(key: SortKey, name: string): { column: Column; isDescending: boolean } {
  if (isList(key)) return { column: key, isDescending: false };
  if (tagOf(key) !== "[object Object]")
    throw new TypeError(refusal("sortedIndexes", name, "a list or { by, descending }", key));
  checkOptions(`sortedIndexes: ${name}`, key, ["by", "descending"]);
  const { by, descending } = key;
  checkColumn("sortedIndexes", `${name}.by`, by);
  return { column: by, isDescending: checkFlag("sortedIndexes", `${name}.descending`, descending) ?? false };
}

function sortRows(sorter: RowSorter, sortWords: readonly SortWord[], length: number): void {
  const { keys, rows } = sorter;
  const written: Int32Array[] = [];
  const wordsAt = (level: number): Int32Array => {
    if (written[level] === undefined) {
      // The first words are needed no more by the time that the second are.
      written[level] = workingArray(Math.max(level, 1), length);
      writeWords(sortWords[level], length, written[level]);
    }
    return written[level];
  };
  const breakTies = (start: number, end: number, level: number): void => {
    for (let first = start, after = start + 1; after < end; first = after++) {
      while (after < end && keys[after] === keys[first]) after++;
      if (after - first === 1) continue;
      const words = wordsAt(level);
      for (let at = first; at < after; at++) keys[at] = words[rows[at]];
      sorter.sort(first, after);
      if (level + 1 < sortWords.length) breakTies(first, after, level + 1);
    }
  };
  sorter.sortAll(wordsAt(0), length);
  if (sortWords.length > 1) breakTies(0, length, 1);
}

/**
 * The row numbers in the order of the first key, with later keys breaking ties, and rows that tie on all in their
 * present order. The order is that of `sort()`, with `NaN` last in both directions. Cost: O(n) for each key.
 * @throws TypeError for a key that is neither a list nor `{ by, descending }`; RangeError for unequal lengths, or more
 * than 2^31 - 1 rows.
 */
export function sortedIndexes(key: SortKey, ...moreKeys: SortKey[]): Uint32GapList {
  const keys = [readKey(key, "key")];
  for (const other of moreKeys) keys.push(readKey(other, `moreKeys[${keys.length - 1}]`));
  const { length } = keys[0].column;
  const sortWords: SortWord[] = [];
  for (let position = 0; position < keys.length; position++) {
    const { column, isDescending } = keys[position];
    if (position > 0) checkSameLength("sortedIndexes", `moreKeys[${position - 1}]`, column, length);
    sortWords.push({ store: column._store, isLow: false, isDescending });
    if (column._store.type.bits === 64) sortWords.push({ store: column._store, isLow: true, isDescending });
  }
  if (length > MAX_GAP_LENGTH) throw limitError("sortedIndexes", length, MAX_GAP_LENGTH, "a gap list");
  if (length > SHORT_LENGTH) {
    const rows = new Int32Array(length);
    sortRows(new RowSorter(workingArray(0, length), rows), sortWords, length);
    return Uint32GapList.wrap(new Uint32Array(rows.buffer));
  }
  shortSorter ??= new RowSorter(new Int32Array(SHORT_LENGTH), new Int32Array(SHORT_LENGTH));
  sortRows(shortSorter, sortWords, length);
  shortRows ??= Uint32GapList.wrap(new Uint32Array(shortSorter.rows.buffer));
  return shortRows.slice(0, length);
}
