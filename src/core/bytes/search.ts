/** Finding where a sequence of bytes may begin. */
import type { Scan } from "../element-type.js";
import { platformIndexOfPrefix } from "../platform/buffer.js";
import type { Bytes } from "./numbers.js";
import { MIN_PLATFORM_RUN } from "./sizes.js";

/** Only so much of a sequence is given to a search that is not linear in its worst case. */
const MAX_PREFIX = 32;

/** How far each byte lets Horspool's search go ahead. */
const shifts = new Uint8Array(256);

/** It compares only the two end bytes. The caller verifies a candidate in a way that never steps back. */
function horspoolSearch(bytes: Bytes, start: number, end: number, pattern: Bytes, last: number): number {
  for (let at = start + last; at < end; at += shifts[bytes[at] & 255]) {
    if (bytes[at] === pattern[last] && bytes[at - last] === pattern[0]) return at - last;
  }
  return -1;
}

/** A scan for where the first `length` bytes of `pattern` may begin, given one for a single byte. It is good until the next. */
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
    // Strides of a few bytes are slower than the vector scan for one.
    const slot =
      platformIndexOfPrefix(bytes, start, end, pattern, last + 1) ??
      (last < 5 ? indexOf(bytes, start, tail, first) : horspoolSearch(bytes, start, end, pattern, last));
    // Near the end of a run, any first byte may be the beginning.
    return slot >= 0 && slot < tail ? slot : indexOf(bytes, tail, end, first);
  };
}
