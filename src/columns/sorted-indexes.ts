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

/** At least `length` words, which hold anything. */
function workingArray(place: number, length: number): Int32Array {
  if (length > SHORT_LENGTH) return new Int32Array(length);
  shortArrays[place] ??= new Int32Array(SHORT_LENGTH);
  return shortArrays[place];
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

/** The position of the first key from `at` on that equals the one before it, or else `end`. */
function findTie(keys: Int32Array, at: number, end: number): number {
  while (at < end && keys[at] !== keys[at - 1]) at++;
  return at;
}

/** Sorts by the first word, and then each run of ties by the next. */
class Ordering {
  private readonly written: (Int32Array | null)[];

  constructor(
    private readonly sorter: RowSorter,
    private readonly sortWords: readonly SortWord[],
    private readonly length: number,
  ) {
    this.written = sortWords.map(() => null);
  }

  sort(): void {
    this.sorter.sortAll(this.wordsAt(0), this.length);
    if (this.sortWords.length > 1) this.breakTies(0, this.length, 1);
  }

  private wordsAt(level: number): Int32Array {
    let words = this.written[level];
    if (words === null) {
      // The first words are needed no more by the time that the second are.
      words = (level === 1 ? this.written[0] : null) ?? workingArray(Math.max(level - 1, 0), this.length);
      this.written[level] = words;
      writeWords(this.sortWords[level], this.length, words);
    }
    return words;
  }

  private breakTies(start: number, end: number, level: number): void {
    const { sorter } = this;
    const { keys, rows } = sorter;
    for (let after = findTie(keys, start + 1, end); after < end; after = findTie(keys, after + 1, end)) {
      const first = after - 1;
      while (after < end && keys[after] === keys[first]) after++;
      const words = this.wordsAt(level);
      for (let at = first; at < after; at++) keys[at] = words[rows[at]];
      sorter.sort(first, after);
      if (level + 1 < this.sortWords.length) this.breakTies(first, after, level + 1);
    }
  }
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
    new Ordering(new RowSorter(new Int32Array(length), rows), sortWords, length).sort();
    return Uint32GapList.wrap(new Uint32Array(rows.buffer));
  }
  shortSorter ??= new RowSorter(new Int32Array(SHORT_LENGTH), new Int32Array(SHORT_LENGTH));
  new Ordering(shortSorter, sortWords, length).sort();
  shortRows ??= Uint32GapList.wrap(new Uint32Array(shortSorter.rows.buffer));
  return shortRows.slice(0, length);
}
