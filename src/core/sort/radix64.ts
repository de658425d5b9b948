/**
 * Radix sort of 64-bit elements, each a pair of words. It sorts by the high word, and then sorts ties by the low word.
 */
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../raw.js";
import { positions, type SortJob, sortByWord, withSpare } from "./radix.js";

/** Elements with equal high words are sorted by insertion if they take at most this many words. */
const MAX_INSERTION_WORDS = 96;

/** Scatters two-word elements. Like `scatterWords` in radix.ts, it does its loads before its stores. */
function scatterPairs(from: Int32Array, to: Int32Array, at: number, end: number, shift: number, word: number): void {
  const other = word ^ 1;
  const claim = (key: number): number => {
    const position = positions[(key >> shift) & 255];
    positions[(key >> shift) & 255] = position + 2;
    return position;
  };
  for (; at + 7 < end; at += 8) {
    const a = from[at | word];
    const b = from[(at + 2) | word];
    const c = from[(at + 4) | word];
    const d = from[(at + 6) | word];
    const aRest = from[at | other];
    const bRest = from[(at + 2) | other];
    const cRest = from[(at + 4) | other];
    const dRest = from[(at + 6) | other];
    const aTo = claim(a);
    const bTo = claim(b);
    const cTo = claim(c);
    const dTo = claim(d);
    to[aTo | word] = a;
    to[aTo | other] = aRest;
    to[bTo | word] = b;
    to[bTo | other] = bRest;
    to[cTo | word] = c;
    to[cTo | other] = cRest;
    to[dTo | word] = d;
    to[dTo | other] = dRest;
  }
  for (; at < end; at += 2) {
    const position = claim(from[at | word]);
    to[position] = from[at];
    to[position + 1] = from[at + 1];
  }
}

/** Sorts each group of equal high words by the low word. Most groups are short, so this saves four radix passes. */
function sortTies(job: SortJob): void {
  const { keys, word: low } = job;
  const high = 1 - low;
  for (let start = 0, end = 2; start < keys.length; start = end, end += 2) {
    while (end < keys.length && keys[end + high] === keys[start + high]) end += 2;
    if (end - start > MAX_INSERTION_WORDS) sortByWord(job, start, end);
    else {
      for (let next = start + 2 + low; next < end; next += 2) {
        const key = keys[next];
        let at = next;
        for (; at > start + low && keys[at - 2] >>> 0 > key >>> 0; at -= 2) keys[at] = keys[at - 2];
        keys[at] = key;
      }
    }
  }
}

/** Sorts 64-bit elements as integers. */
export function radixSort64(values: RawArray, isSigned: boolean): void {
  const keys = reinterpret(Int32Array, values);
  const high = IS_LITTLE_ENDIAN ? 1 : 0;
  withSpare(keys, (spare) => {
    const job = { keys, spare, stride: 2, word: high, isSigned, scatter: scatterPairs };
    sortByWord(job, 0, keys.length);
    sortTies({ ...job, word: 1 - high, isSigned: false });
  });
}
