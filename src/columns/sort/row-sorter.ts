/**
 * A stable radix sort of signed keys that carries row numbers, from the most significant digit. Each digit is taken
 * from the range of keys that is left, so few passes are spent on bits that all have in common.
 */

import { BATCH_ROWS } from "../batches.js";
import { countDigit, countTwoDigits, type Digit, type KeyedRows, layOut, scatter, scatterFirst } from "./digits.js";
import { type Shape, survey } from "./key-shape.js";
import type { SortWord } from "./sort-words.js";

const MAX_INSERTION_LENGTH = 24;
/** With more buckets, the places that a pass writes to no longer fit in the cache. */
const MAX_DIGIT_BITS = 10;
const MAX_CACHED_LENGTH = 2 ** 15;

const keyedRows = (length: number): KeyedRows => ({ keys: new Int32Array(length), rows: new Int32Array(length) });

const NO_ROWS = keyedRows(0);

/** The small arrays that every sort needs. */
export class SortScratch {
  /** The bucket positions of the digit at each depth of the recursion. */
  readonly positionsAt: Int32Array[] = [];
  /** The same for `sortByTwoDigits`. */
  readonly lowPositions = new Int32Array(2 ** MAX_DIGIT_BITS);
  readonly highPositions = new Int32Array(2 ** MAX_DIGIT_BITS);
  readonly batch = new Int32Array(BATCH_ROWS);
  /** A column of one batch is sorted in these, because allocating would take longer than sorting it. */
  readonly shortWords = new Int32Array(BATCH_ROWS);
  readonly shortKeys = new Int32Array(BATCH_ROWS);
  readonly shortRows = new Int32Array(BATCH_ROWS);
}

export class RowSorter implements KeyedRows {
  private spare = NO_ROWS;

  constructor(
    readonly keys: Int32Array,
    readonly rows: Int32Array,
    private readonly scratch: SortScratch,
  ) {}

  /** Sorts the rows 0 to `length` by `word`. Bits that the keys leave free are filled from the element's `low` word. */
  sortAll(word: SortWord, low: SortWord | null, length: number): void {
    const { batch, shortWords } = this.scratch;
    if (length <= MAX_INSERTION_LENGTH) {
      word.writeRange(0, length, batch, 0);
      this.placeByCounting(batch, length);
      return;
    }
    const words = length > BATCH_ROWS ? new Int32Array(length) : shortWords;
    for (let row = 0; row < length; row += BATCH_ROWS)
      word.writeRange(row, Math.min(BATCH_ROWS, length - row), words, row);
    const shape = survey(words, 0, length);
    if (shape.kind !== "mixed") {
      this.keys.set(words.subarray(0, length));
      countUp(this.rows, length);
      this.sort(0, length, 0, shape);
      return;
    }
    // The first pass reads the words in row order, so it needs no spare arrays.
    const digit = this.topDigit(words, 0, length, shape, 0);
    const room = Math.min(2 * MAX_DIGIT_BITS - digit.shift, Math.clz32(shape.max - shape.min) - 1);
    const extra = low === null ? 0 : Math.max(room, 0);
    const refined =
      extra === 0
        ? digit
        : { min: 0, shift: digit.shift + extra, mask: -1, buckets: digit.buckets, positions: digit.positions };
    for (let row = 0; row < length; row += BATCH_ROWS) {
      const count = Math.min(BATCH_ROWS, length - row);
      if (low !== null && extra > 0) {
        low.writeRange(row, count, batch, 0);
        refine(words, row, count, digit.min, batch, extra);
      }
      scatterFirst(words, row, row + count, this, refined);
    }
    this.sortBuckets(0, length, refined, 0);
  }

  /** Sorts a few rows by comparing every pair, which is faster than the mispredicted branches of an insertion sort. */
  private placeByCounting(words: Int32Array, length: number): void {
    for (let row = 0; row < length; row++) {
      const key = words[row];
      let place = 0;
      for (let other = 0; other < length; other++)
        place += +(words[other] < key) | (+(words[other] === key) & +(other < row));
      this.keys[place] = key;
      this.rows[place] = row;
    }
  }

  sort(start: number, end: number, depth = 0, known: Shape | null = null): void {
    if (end - start <= MAX_INSERTION_LENGTH) {
      this.insertionSort(start, end);
      return;
    }
    const shape = known ?? survey(this.keys, start, end);
    if (shape.kind === "falling") this.reverse(start, end);
    else if (shape.kind === "nearly constant") this.sortAround(start, end, shape.usual, depth);
    else if (shape.kind === "mixed") {
      if (this.sortByTwoDigits(start, end, shape.min, 32 - Math.clz32(shape.max - shape.min))) return;
      const spare = this.reserve(end - start);
      spare.keys.set(this.keys.subarray(start, end));
      spare.rows.set(this.rows.subarray(start, end));
      const digit = this.topDigit(this.keys, start, end, shape, depth);
      scatter(spare, 0, end - start, this, digit);
      this.sortBuckets(start, end, digit, depth);
    }
  }

  /** Chooses the most significant digit of a range, and lays out its buckets. */
  private topDigit(keys: Int32Array, start: number, end: number, { min, max }: Shape, depth: number): Digit {
    const rangeBits = 32 - Math.clz32(max - min);
    const shift = Math.max(rangeBits - Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(end - start)), 0);
    const buckets = ((max - min) >>> shift) + 1;
    const { positionsAt } = this.scratch;
    positionsAt[depth] ??= new Int32Array(2 ** MAX_DIGIT_BITS);
    const digit = { min, shift, mask: -1, buckets, positions: positionsAt[depth].fill(0, 0, buckets) };
    countDigit(keys, start, end, digit);
    layOut(digit, start);
    return digit;
  }

  private reserve(length: number): KeyedRows {
    const room = this.spare.keys.length;
    if (length > room) this.spare = keyedRows(Math.min(Math.max(length, 2 * room), this.keys.length));
    return this.spare;
  }

  /**
   * Sorts a range whose keys fit in two digits, and returns whether they do. Starting from the low digit takes two passes,
   * and no comparison that the processor could mispredict.
   */
  private sortByTwoDigits(start: number, end: number, min: number, rangeBits: number): boolean {
    const length = end - start;
    const bits = (rangeBits + 1) >> 1;
    if (bits > MAX_DIGIT_BITS || 1 << bits > 4 * length || length > MAX_CACHED_LENGTH) return false;
    const spare = this.reserve(length);
    const buckets = 1 << bits;
    const mask = buckets - 1;
    const { lowPositions, highPositions } = this.scratch;
    const low = { min, shift: 0, mask, buckets, positions: lowPositions.fill(0, 0, buckets) };
    const high = { min, shift: bits, mask, buckets, positions: highPositions.fill(0, 0, buckets) };
    countTwoDigits(this.keys, start, end, low, high);
    layOut(low, 0);
    layOut(high, start);
    scatter(this, start, end, spare, low);
    scatter(spare, 0, length, this, high);
    return true;
  }

  private sortBuckets(start: number, end: number, { min, shift, buckets, positions }: Digit, depth: number): void {
    if (shift === 0) return;
    // Consecutive short buckets share one insertion sort, which never moves a key out of its bucket.
    let unsorted = start;
    for (let bucket = 0, first = start; bucket < buckets; first = positions[bucket++]) {
      if (positions[bucket] - first <= MAX_INSERTION_LENGTH) continue;
      this.insertionSort(unsorted, first);
      unsorted = positions[bucket];
      if (!this.sortByTwoDigits(first, unsorted, (min + (bucket << shift)) | 0, shift))
        this.sort(first, unsorted, depth + 1);
    }
    this.insertionSort(unsorted, end);
  }

  private insertionSort(start: number, end: number): void {
    const { keys, rows } = this;
    for (let next = start + 1; next < end; next++) {
      const key = keys[next];
      if (keys[next - 1] <= key) continue;
      const row = rows[next];
      let at = next;
      do {
        keys[at] = keys[at - 1];
        rows[at] = rows[at - 1];
      } while (--at > start && keys[at - 1] > key);
      keys[at] = key;
      rows[at] = row;
    }
  }

  /** Reverses keys that only fall. Each run of equal keys is reversed again, which keeps the sort stable. */
  private reverse(start: number, end: number): void {
    const { keys, rows } = this;
    keys.subarray(start, end).reverse();
    rows.subarray(start, end).reverse();
    for (let first = start, after = start + 1; first < end; first = after++) {
      while (after < end && keys[after] === keys[first]) after++;
      for (let low = first, high = after - 1; low < high; low++, high--) {
        const row = rows[low];
        rows[low] = rows[high];
        rows[high] = row;
      }
    }
  }

  /** Sets aside the keys that differ from `usual`, which would otherwise be counted again at every depth. */
  private sortAround(start: number, end: number, usual: number, depth: number): void {
    const { keys, rows } = this;
    let others = 0;
    let lesser = 0;
    for (let at = start; at < end; at++) {
      others += +(keys[at] !== usual);
      lesser += +(keys[at] < usual);
    }
    const { keys: spareKeys, rows: spareRows } = this.reserve(others);
    for (let at = start, kept = start, low = 0, high = lesser; at < end; at++) {
      if (keys[at] === usual) rows[kept++] = rows[at];
      else {
        const to = keys[at] < usual ? low++ : high++;
        spareKeys[to] = keys[at];
        spareRows[to] = rows[at];
      }
    }
    const greaterAt = end - others + lesser;
    rows.copyWithin(start + lesser, start, end - others);
    keys.fill(usual, start + lesser, greaterAt);
    for (const [target, spare] of [
      [keys, spareKeys],
      [rows, spareRows],
    ]) {
      target.set(spare.subarray(0, lesser), start);
      target.set(spare.subarray(lesser, others), greaterAt);
    }
    // Both parts are sorted as "mixed", so that keys chosen to fool the survey cannot bring the sort back here.
    for (const [from, to] of [
      [start, start + lesser],
      [greaterAt, end],
    ]) {
      if (to > from) this.sort(from, to, depth, { ...survey(keys, from, to), kind: "mixed" });
    }
  }
}

function countUp(rows: Int32Array, count: number): void {
  for (let row = 0; row < count; row++) rows[row] = row;
}

/** Shifts each high word up, and fills the `extra` bits below it with the top bits of its low word. */
function refine(words: Int32Array, row: number, count: number, min: number, lows: Int32Array, extra: number): void {
  for (let at = 0; at < count; at++)
    words[row + at] = ((words[row + at] - min) << extra) | ((lows[at] ^ -0x80000000) >>> (32 - extra));
}
