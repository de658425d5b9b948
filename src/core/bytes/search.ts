/**
 * Skips ahead to where a byte sequence may begin. The caller, `findSequence`, verifies each candidate with
 * Knuth-Morris-Pratt, which never steps back, so the whole search takes linear time.
 *
 * Candidates come from `Buffer`'s search where it exists. Otherwise they come from Horspool's algorithm, or for a short
 * pattern from a scan for its first byte.
 */
import type { Scan } from "../element-type.js";
import { platformIndexOfPrefix } from "../platform/buffer.js";
import type { Bytes } from "./numbers.js";
import { MIN_PLATFORM_RUN } from "./sizes.js";

/** The searches used here are not linear in the worst case, so they get at most this many bytes of the pattern. */
const MAX_PREFIX = 32;

/**
 * Horspool's shift table: how far the search may advance after it sees each byte value. Sharing it is safe, because no
 * user code runs during a search, so searches never overlap.
 */
const shifts = new Uint8Array(256);

/** Returns the first candidate whose end bytes match `pattern[0]` and `pattern[last]`, or -1. */
function horspoolSearch(bytes: Bytes, start: number, end: number, pattern: Bytes, last: number): number {
  for (let at = start + last; at < end; at += shifts[bytes[at] & 255]) {
    if (bytes[at] === pattern[last] && bytes[at - last] === pattern[0]) return at - last;
  }
  return -1;
}

/**
 * Returns a scan that finds where the first `length` bytes of `pattern` may begin. `indexOf` is the scan for a single
 * byte. The result is valid only until the next call of `prefixScan`, which overwrites `shifts`.
 */
export function prefixScan<Storage extends Bytes>(
  indexOf: Scan<Storage, number>,
  pattern: Storage,
  length: number,
): Scan<Storage, number> {
  const last = Math.min(length, MAX_PREFIX) - 1;
  shifts.fill(last + 1);
  for (let at = 0; at < last; at++) shifts[pattern[at] & 255] = last - at;
  return (bytes, start, end, first) => {
    const tail = end - last;
    if (tail - start < MIN_PLATFORM_RUN) return indexOf(bytes, start, end, first);
    // A short pattern allows only short shifts, which are slower than the SIMD scan for its first byte.
    const slot =
      platformIndexOfPrefix(bytes, start, end, pattern, last + 1) ??
      (last < 5 ? indexOf(bytes, start, tail, first) : horspoolSearch(bytes, start, end, pattern, last));
    // A match near the end may continue in the next run, so there the first byte alone makes a candidate.
    return slot >= 0 && slot < tail ? slot : indexOf(bytes, tail, end, first);
  };
}
