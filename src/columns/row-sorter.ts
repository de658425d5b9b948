/**
 * A stable radix sort of signed keys that carries row numbers, from the most significant digit. Each digit is taken
 * from the range of keys that is left, so few passes are spent on bits that all have in common.
 *
 * Each long loop has a function of its own. The engine compiles such a loop while it first runs, and would have to throw
 * that away on reaching the code after it.
 */

const MAX_INSERTION_LENGTH = 24;
/** More buckets than this would be written to in more places than the cache holds. */
const MAX_DIGIT_BITS = 10;
const MAX_CACHED_LENGTH = 2 ** 15;
const SAMPLES = 16;

/** Where each bucket goes on, for each depth. */
const positionsAt: Int32Array[] = [];
const lowPositions = new Int32Array(2 ** MAX_DIGIT_BITS);
const highPositions = new Int32Array(2 ** MAX_DIGIT_BITS);

export class RowSorter {
  private spareKeys: Int32Array;
  private spareRows: Int32Array;

  constructor(
    readonly keys: Int32Array,
    readonly rows: Int32Array,
  ) {
    this.spareKeys = this.spareRows = new Int32Array(0);
  }

  /** Sorts the rows 0 to `length` by `words`, which are in row order and stay as they are. */
  sortAll(words: Int32Array, length: number): void {
    const { keys, rows } = this;
    const shape = length > MAX_INSERTION_LENGTH ? survey(words, 0, length) : null;
    // The first split needs no spare arrays, which would be the longest.
    if (shape !== null && shape.kind === "mixed") this.split(words, null, 0, length, shape, 0);
    else if (shape === null) this.placeByCounting(words, length);
    else {
      for (let row = 0; row < length; row++) {
        keys[row] = words[row];
        rows[row] = row;
      }
      this.sort(0, length, 0, shape);
    }
  }

  /** For a few rows, comparing every pair takes less time than the branches that an insertion sort gets wrong. */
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
      this.insert(start, end);
      return;
    }
    const shape = known ?? survey(this.keys, start, end);
    if (shape.kind === "falling") this.turnAround(start, end);
    else if (shape.kind === "nearly constant") this.sortAround(start, end, shape.usual, depth);
    else if (shape.kind === "mixed") {
      if (this.sortByTwoDigits(start, end, shape.min, 32 - Math.clz32(shape.max - shape.min))) return;
      this.reserve(end - start);
      this.spareKeys.set(this.keys.subarray(start, end));
      this.spareRows.set(this.rows.subarray(start, end));
      this.split(this.spareKeys, this.spareRows, start, end, shape, depth);
    }
  }

  private reserve(length: number): void {
    if (length <= this.spareKeys.length) return;
    const roomy = Math.min(Math.max(length, 2 * this.spareKeys.length), this.keys.length);
    this.spareKeys = new Int32Array(roomy);
    this.spareRows = new Int32Array(roomy);
  }

  /**
   * Where two digits cover the keys, going from the less significant takes two passes and no comparison, whose outcome
   * the processor could not guess. Returns whether they do.
   */
  private sortByTwoDigits(start: number, end: number, min: number, rangeBits: number): boolean {
    const length = end - start;
    const bits = (rangeBits + 1) >> 1;
    if (bits > MAX_DIGIT_BITS || 1 << bits > 4 * length || length > MAX_CACHED_LENGTH) return false;
    this.reserve(length);
    const { keys, rows, spareKeys, spareRows } = this;
    const mask = (1 << bits) - 1;
    lowPositions.fill(0, 0, mask + 1);
    highPositions.fill(0, 0, mask + 1);
    for (let at = start; at < end; at++) {
      const digits = (keys[at] - min) | 0;
      lowPositions[digits & mask]++;
      highPositions[digits >> bits]++;
    }
    layOutBuckets(lowPositions, mask + 1, 0);
    layOutBuckets(highPositions, mask + 1, start);
    for (let at = start; at < end; at++) {
      const key = keys[at];
      const row = rows[at];
      const position = lowPositions[(key - min) & mask]++;
      spareKeys[position] = key;
      spareRows[position] = row;
    }
    for (let at = 0; at < length; at++) {
      const key = spareKeys[at];
      const row = spareRows[at];
      const position = highPositions[(key - min) >> bits]++;
      keys[position] = key;
      rows[position] = row;
    }
    return true;
  }

  /** Deals the keys, which are given from slot 0 on, into buckets, and sorts those. Without rows, they count from 0. */
  private split(
    fromKeys: Int32Array,
    fromRows: Int32Array | null,
    start: number,
    end: number,
    { min, max }: Shape,
    depth: number,
  ): void {
    const length = end - start;
    const rangeBits = 32 - Math.clz32(max - min);
    const shift = Math.max(rangeBits - Math.min(MAX_DIGIT_BITS, 32 - Math.clz32(length)), 0);
    const buckets = ((max - min) >>> shift) + 1;
    positionsAt[depth] ??= new Int32Array(2 ** MAX_DIGIT_BITS);
    const positions = positionsAt[depth].fill(0, 0, buckets);
    countDigits(fromKeys, length, min, shift, positions);
    layOutBuckets(positions, buckets, start);
    this.deal(fromKeys, fromRows, length, min, shift, positions);
    if (shift === 0) return;
    // Short buckets in a row are sorted in one go: no key leaves its own.
    let unsorted = start;
    for (let bucket = 0, first = start; bucket < buckets; first = positions[bucket++]) {
      if (positions[bucket] - first <= MAX_INSERTION_LENGTH) continue;
      this.insert(unsorted, first);
      unsorted = positions[bucket];
      if (!this.sortByTwoDigits(first, unsorted, (min + (bucket << shift)) | 0, shift))
        this.sort(first, unsorted, depth + 1);
    }
    this.insert(unsorted, end);
  }

  private deal(
    fromKeys: Int32Array,
    fromRows: Int32Array | null,
    length: number,
    min: number,
    shift: number,
    positions: Int32Array,
  ): void {
    const { keys, rows } = this;
    let at = 0;
    // Two keys a step, with the loads before the stores, so that they do not wait on each other.
    for (; at + 1 < length; at += 2) {
      const key = fromKeys[at];
      const next = fromKeys[at + 1];
      const row = fromRows === null ? at : fromRows[at];
      const nextRow = fromRows === null ? at + 1 : fromRows[at + 1];
      const position = positions[(key - min) >>> shift]++;
      const nextPosition = positions[(next - min) >>> shift]++;
      keys[position] = key;
      rows[position] = row;
      keys[nextPosition] = next;
      rows[nextPosition] = nextRow;
    }
    for (; at < length; at++) {
      const key = fromKeys[at];
      const position = positions[(key - min) >>> shift]++;
      keys[position] = key;
      rows[position] = fromRows === null ? at : fromRows[at];
    }
  }

  private insert(start: number, end: number): void {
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

  /** Equal keys are turned back, so that they keep their order. */
  private turnAround(start: number, end: number): void {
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
    this.reserve(others);
    const { spareKeys, spareRows } = this;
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
    // With no known shape but "mixed", so that keys chosen to fool the samples cannot make this recur.
    for (const [from, to] of [
      [start, start + lesser],
      [greaterAt, end],
    ]) {
      if (to > from) this.sort(from, to, depth, { ...survey(keys, from, to), kind: "mixed" });
    }
  }
}

interface Shape {
  readonly kind: "rising" | "falling" | "nearly constant" | "mixed";
  readonly min: number;
  readonly max: number;
  readonly usual: number;
}

/** Turns the count of each bucket into the position where it begins. */
function layOutBuckets(positions: Int32Array, buckets: number, position: number): void {
  for (let bucket = 0; bucket < buckets; bucket++) {
    const count = positions[bucket];
    positions[bucket] = position;
    position += count;
  }
}

function countDigits(keys: Int32Array, length: number, min: number, shift: number, counts: Int32Array): void {
  for (let at = 0; at < length; at++) counts[(keys[at] - min) >>> shift]++;
}

/** What `scan` has found: the least and the greatest key, and whether one ever rises or falls. */
const found = new Int32Array(4);
const SCANNED_AT_ONCE = 4096;

/** Takes in the keys from `start` to `end`, and the step to each from the one before. */
function scan(keys: Int32Array, start: number, end: number): void {
  let min = found[0];
  let max = found[1];
  let rises = 0;
  let falls = 0;
  for (let at = start; at < end; at++) {
    const key = keys[at];
    rises |= +(key > keys[at - 1]);
    falls |= +(key < keys[at - 1]);
    min = Math.min(min, key);
    max = Math.max(max, key);
  }
  found[0] = min;
  found[1] = max;
  found[2] |= rises;
  found[3] |= falls;
}

function survey(keys: Int32Array, start: number, end: number): Shape {
  found[0] = found[1] = keys[start];
  found[2] = found[3] = 0;
  for (let at = start + 1; at < end; at += SCANNED_AT_ONCE) scan(keys, at, Math.min(at + SCANNED_AT_ONCE, end));
  const usual = keys[(start + end) >>> 1];
  let alike = 0;
  for (let sample = 0; sample < SAMPLES; sample++)
    alike += +(keys[start + Math.floor((sample * (end - start)) / SAMPLES)] === usual);
  const kind =
    found[3] === 0 ? "rising" : found[2] === 0 ? "falling" : 4 * alike >= 3 * SAMPLES ? "nearly constant" : "mixed";
  return { kind, min: found[0], max: found[1], usual };
}
