/**
 * The passes of a radix sort. Each long loop has a function of its own: V8 compiles such a loop while it first
 * runs, and would have to discard that code on reaching the code after it.
 */

export interface KeyedRows {
  readonly keys: Int32Array;
  readonly rows: Int32Array;
}

/** A key is in bucket `((key - min) >>> shift) & mask`. */
export interface Digit {
  readonly min: number;
  readonly shift: number;
  readonly mask: number;
  readonly buckets: number;
  /** Holds each bucket's count at first, and after `layOut` the position for its next key. */
  readonly positions: Int32Array;
}

export function countDigit(keys: Int32Array, start: number, end: number, { min, shift, positions }: Digit): void {
  for (let at = start; at < end; at++) positions[(keys[at] - min) >>> shift]++;
}

export function countTwoDigits(keys: Int32Array, start: number, end: number, low: Digit, high: Digit): void {
  const { min, mask, positions: lowCounts } = low;
  const { shift, positions: highCounts } = high;
  for (let at = start; at < end; at++) {
    const digits = (keys[at] - min) | 0;
    lowCounts[digits & mask]++;
    highCounts[digits >>> shift]++;
  }
}

/** Turns the count of each bucket into the position where it begins. */
export function layOut({ buckets, positions }: Digit, position: number): void {
  for (let bucket = 0; bucket < buckets; bucket++) {
    const size = positions[bucket];
    positions[bucket] = position;
    position += size;
  }
}

/** Moves each key and its row to its bucket. Each step loads two keys before it stores them, so that the loads overlap. */
export function scatter(
  from: KeyedRows,
  at: number,
  end: number,
  { keys, rows }: KeyedRows,
  { min, shift, mask, positions }: Digit,
): void {
  const { keys: fromKeys, rows: fromRows } = from;
  for (; at < end; at += 2) {
    // An odd last key is written twice to the same place.
    const step = +(at + 1 < end);
    const key = fromKeys[at];
    const next = fromKeys[at + step];
    const row = fromRows[at];
    const nextRow = fromRows[at + step];
    const bucket = ((key - min) >>> shift) & mask;
    const nextBucket = ((next - min) >>> shift) & mask;
    const position = positions[bucket];
    positions[bucket] = position + step;
    const nextPosition = positions[nextBucket]++;
    keys[position] = key;
    rows[position] = row;
    keys[nextPosition] = next;
    rows[nextPosition] = nextRow;
  }
}

/** Does the same for keys that are still in row order, and so need no array of rows. */
export function scatterFirst(
  fromKeys: Int32Array,
  row: number,
  end: number,
  { keys, rows }: KeyedRows,
  { min, shift, positions }: Digit,
): void {
  for (; row < end; row += 2) {
    const step = +(row + 1 < end);
    const key = fromKeys[row];
    const next = fromKeys[row + step];
    const bucket = (key - min) >>> shift;
    const position = positions[bucket];
    positions[bucket] = position + step;
    const nextPosition = positions[(next - min) >>> shift]++;
    keys[position] = key;
    rows[position] = row;
    keys[nextPosition] = next;
    rows[nextPosition] = row + step;
  }
}
