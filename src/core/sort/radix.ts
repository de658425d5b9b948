/**
 * Radix sort by one 32-bit word of each element, a byte at a time. It works on the bits through an `Int32Array`, so one
 * copy of the code is fast for all types.
 *
 * Each pass counts the values of one byte, gives each value a bucket, and scatters the elements into the buckets. The
 * passes alternate between the array and a spare array. A range that fits in the cache is sorted from its least
 * significant byte up. A longer range is first split by its most significant byte, and each bucket is sorted in turn.
 *
 * The loops handle four elements in each step, and do all their loads before their stores. Otherwise the processor
 * waits for each store to an unpredictable address before it loads again, which makes a pass three times slower
 * (benchmark row "sort Int32, random").
 */
import { type RawArray, reinterpret } from "../raw.js";
import { ScratchPool } from "../store/scratch.js";

/** A range of this many words stays in the cache through all its passes. A longer one is split by its top byte. */
const CACHED_WORDS = 2 ** 16;

/** An input of up to this many words borrows its spare array, because allocating one takes as long as the sort. */
const SMALL_SPARE_WORDS = 2048;
const smallSpares = new ScratchPool(() => new Int32Array(SMALL_SPARE_WORDS));

/**
 * The size of each bucket while counting, and then its next free position, both in words. It is a module constant so
 * that V8 addresses it directly in the inner loops. Sharing it is safe, because no user code runs during a sort.
 */
export const positions: Int32Array = new Int32Array(256);

export interface SortJob {
  readonly keys: Int32Array;
  readonly spare: Int32Array;
  /** Each element is `stride` words long, and `word` is the offset of the word to sort by. */
  readonly stride: number;
  readonly word: number;
  readonly isSigned: boolean;
  /** Moves each element of a range to the next free position of its bucket in `to`. */
  readonly scatter: (from: Int32Array, to: Int32Array, start: number, end: number, shift: number, word: number) => void;
}

/** Sets `positions` to the size of each bucket, for the byte at `shift`. */
function countBytes(keys: Int32Array, at: number, end: number, stride: number, shift: number): void {
  positions.fill(0);
  for (; at + 3 * stride < end; at += 4 * stride) {
    const a = keys[at];
    const b = keys[at + stride];
    const c = keys[at + 2 * stride];
    const d = keys[at + 3 * stride];
    positions[(a >> shift) & 255] += stride;
    positions[(b >> shift) & 255] += stride;
    positions[(c >> shift) & 255] += stride;
    positions[(d >> shift) & 255] += stride;
  }
  for (; at < end; at += stride) positions[(keys[at] >> shift) & 255] += stride;
}

/** Turns the bucket sizes into start positions. `firstBucket` is 128 for a sign byte, so that negatives come first. */
function layOutBuckets(position: number, firstBucket: number): void {
  for (let rank = 0; rank < 256; rank++) {
    const count = positions[rank ^ firstBucket];
    positions[rank ^ firstBucket] = position;
    position += count;
  }
}

function scatterWords(from: Int32Array, to: Int32Array, at: number, end: number, shift: number): void {
  for (; at + 3 < end; at += 4) {
    const a = from[at];
    const b = from[at + 1];
    const c = from[at + 2];
    const d = from[at + 3];
    const aTo = positions[(a >> shift) & 255]++;
    const bTo = positions[(b >> shift) & 255]++;
    const cTo = positions[(c >> shift) & 255]++;
    const dTo = positions[(d >> shift) & 255]++;
    to[aTo] = a;
    to[bTo] = b;
    to[cTo] = c;
    to[dTo] = d;
  }
  for (; at < end; at++) to[positions[(from[at] >> shift) & 255]++] = from[at];
}

/**
 * Sorts a range stably by one byte, and returns the array that then holds it. If all elements have the same byte,
 * nothing moves. Otherwise `positions` is left with the end of each bucket.
 */
function sortByByte(job: SortJob, from: Int32Array, start: number, end: number, shift: number): Int32Array {
  countBytes(from, start + job.word, end, job.stride, shift);
  if (positions[(from[start + job.word] >> shift) & 255] === end - start) return from;
  layOutBuckets(start, job.isSigned && shift === 24 ? 128 : 0);
  const to = from === job.keys ? job.spare : job.keys;
  job.scatter(from, to, start, end, shift, job.word);
  return to;
}

/** Sorts the words `start` to `end` of `from` into `job.keys`, by the bytes up to the one at `topShift`. */
export function sortByWord(job: SortJob, start: number, end: number, from = job.keys, topShift = 24): void {
  if (end - start > CACHED_WORDS && topShift > 0) {
    const to = sortByByte(job, from, start, end, topShift);
    for (const bucketEnd of to === from ? [end] : [...positions].sort((a, b) => a - b)) {
      if (bucketEnd > start) sortByWord(job, start, bucketEnd, to, topShift - 8);
      start = bucketEnd;
    }
    return;
  }
  for (let shift = 0; shift <= topShift; shift += 8) from = sortByByte(job, from, start, end, shift);
  if (from !== job.keys) job.keys.set(from.subarray(start, end), start);
}

/** Lends `use` an array that is at least as long as `keys`. */
export function withSpare(keys: Int32Array, use: (spare: Int32Array) => void): void {
  if (keys.length <= SMALL_SPARE_WORDS) smallSpares.lend(use);
  else use(new Int32Array(keys.length));
}

/** Sorts 32-bit elements as integers. */
export function radixSort32(values: RawArray, isSigned: boolean): void {
  const keys = reinterpret(Int32Array, values);
  withSpare(keys, (spare) => {
    sortByWord({ keys, spare, stride: 1, word: 0, isSigned, scatter: scatterWords }, 0, keys.length);
  });
}
