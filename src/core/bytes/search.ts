/** Searches of bytes, by the platform where it has them. */
import type { Scan } from "../element-type.js";
import type { Bytes } from "./numbers.js";
import { platform } from "./platform.js";

/** A loop looks at this many bytes in about the time that a call to the platform takes. */
export const MIN_PLATFORM_RUN = 48;

/** Only so much of a sequence is given to a search that is not linear in its worst case. */
const MAX_PREFIX = 32;

/** The platform searches to the end of an array. A view costs more than a little of that. */
const upTo = (bytes: Bytes, start: number, end: number): Bytes =>
  bytes.length - end <= end - start + 2 ** 14 ? bytes : bytes.subarray(0, end);

/** `undefined` where the platform has no search. */
export function platformIndexOf(
  bytes: Bytes,
  start: number,
  end: number,
  sought: number | Uint8Array,
): number | undefined {
  const slot = platform()?.indexOf.call(upTo(bytes, start, end), sought, start);
  return slot !== undefined && slot >= end ? -1 : slot;
}

export function platformLastIndexOf(bytes: Bytes, start: number, end: number, byte: number): number | undefined {
  const slot = platform()?.lastIndexOf.call(bytes.subarray(start, end), byte & 255, end - start - 1);
  return slot !== undefined && slot >= 0 ? start + slot : slot;
}

/** The first bytes of the sequence that is being sought, and how far each byte lets Horspool's search go ahead. */
const prefixes: Uint8Array[] = [];
let prefix: Uint8Array = new Uint8Array(0);
const strides = new Uint8Array(256);

export function setPrefix(pattern: Bytes, length: number): void {
  const size = Math.min(length, MAX_PREFIX);
  prefixes[size] ??= new Uint8Array(size);
  prefix = prefixes[size];
  for (let at = 0; at < size; at++) prefix[at] = pattern[at];
  if (platform() !== null) return;
  strides.fill(size);
  for (let at = 0; at < size - 1; at++) strides[prefix[at]] = size - 1 - at;
}

/** It compares only the two end bytes. The caller verifies a candidate in a way that never steps back. */
function skipByStrides(bytes: Bytes, start: number, end: number): number {
  const last = prefix.length - 1;
  const firstByte = prefix[0];
  const lastByte = prefix[last];
  for (let at = start + last; at < end; ) {
    const byte = bytes[at] & 255;
    if (byte === lastByte && (bytes[at - last] & 255) === firstByte) return at - last;
    at += strides[byte];
  }
  return -1;
}

/** A scan for where the prefix may begin, given one for a single byte. Near the end of a run any first byte may. */
export function prefixScan<Storage extends Bytes>(indexOf: Scan<Storage, number>): Scan<Storage, number> {
  return (bytes, start, end, first) => {
    const tail = end - prefix.length + 1;
    if (tail - start < MIN_PLATFORM_RUN) return indexOf(bytes, start, end, first);
    let slot = platformIndexOf(bytes, start, end, prefix);
    // Strides of a few bytes are slower than the vector scan for one.
    slot ??= prefix.length < 6 ? indexOf(bytes, start, tail, first) : skipByStrides(bytes, start, end);
    return slot >= 0 && slot < tail ? slot : indexOf(bytes, tail, end, first);
  };
}
