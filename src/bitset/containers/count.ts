/** Counts the values that two containers share, without writing their intersection. */
import { countBits } from "../../core/bits/scans.js";
import type { Words } from "../../core/bits/words.js";
import { LOOPS } from "../../generated/elements/boolean.js";
import { ARRAY, BITMAP, CHUNK_SIZE, CHUNK_WORDS, type Container, RUNS, SHORT_UNITS, type Units } from "./container.js";
import { kernels } from "./kernels.js";
import { measure } from "./measure.js";
import { hasInUnits } from "./queries.js";

/** One binary search costs about as much as passing this many units in JavaScript, and in a kernel. */
const SEARCH_COST = 12;
const KERNEL_SEARCH_COST = 64;

/** A kernel compares blocks of this many values. */
const BLOCK_VALUES = 8;

/** Whether it is faster to look up each value of `array` in `other` than to pass over both. */
export function isWorthSearching(array: Container, other: Container): boolean {
  return array.kind === ARRAY && (other.kind === BITMAP || SEARCH_COST * array.cardinality < other.end - other.start);
}

/** Returns the kernels if both containers are arrays that a kernel intersects faster than JavaScript does. */
export function kernelsForArrays(a: Container, b: Container): ReturnType<typeof kernels> {
  if (a.kind !== ARRAY || b.kind !== ARRAY) return undefined;
  const fewer = Math.min(a.cardinality, b.cardinality);
  return fewer >= BLOCK_VALUES && KERNEL_SEARCH_COST * fewer > a.cardinality + b.cardinality ? kernels() : undefined;
}

/** Whether one of the first `count` words has a bit that is also set in `other ^ flip`. */
export function anyInBoth(words: Words, other: Words, flip: number, count: number): boolean {
  for (let at = 0; at < count; at++) if ((words[at] & (other[at] ^ flip)) !== 0) return true;
  return false;
}

function countInBitmap({ kind, units, start, end, words: other }: Container, words: Words, enough: number): number {
  if (kind === BITMAP) {
    if (enough === 1) return Number(anyInBoth(words, other, 0, CHUNK_WORDS));
    return LOOPS.countCommon(words, 0, other, 0, CHUNK_WORDS);
  }
  let count = 0;
  if (kind === ARRAY)
    for (let at = start; at < end && count < enough; at++) count += (words[units[at] >>> 5] >>> units[at]) & 1;
  else
    for (let at = start; at < end && count < enough; at += 2)
      count += countBits(LOOPS, words, units[at], units[at + 1] + 1);
  return count;
}

function countBySearching(array: Container, { kind, units, start, end }: Container, enough: number): number {
  let count = 0;
  for (let at = array.start; at < array.end && count < enough; at++) {
    count += Number(hasInUnits(kind, units, start, end, array.units[at]));
  }
  return count;
}

/** Passes over two arrays or lists of runs. A value of an array counts as a run of one. */
function countOverlaps(a: Container, b: Container, enough: number): number {
  const { units: left, end: leftEnd } = a;
  const { units: right, end: rightEnd } = b;
  // The last value of a run is this far after its first.
  const leftLast = a.kind === RUNS ? 1 : 0;
  const rightLast = b.kind === RUNS ? 1 : 0;
  let count = 0;
  for (let leftAt = a.start, rightAt = b.start; leftAt < leftEnd && rightAt < rightEnd && count < enough; ) {
    const rightFirst = right[rightAt];
    while (leftAt < leftEnd && left[leftAt + leftLast] < rightFirst) leftAt += leftLast + 1;
    if (leftAt === leftEnd) break;
    const leftFirst = left[leftAt];
    while (rightAt < rightEnd && right[rightAt + rightLast] < leftFirst) rightAt += rightLast + 1;
    if (rightAt === rightEnd) break;
    const last = Math.min(left[leftAt + leftLast], right[rightAt + rightLast]);
    count += Math.max(0, last + 1 - Math.max(leftFirst, right[rightAt]));
    if (last === left[leftAt + leftLast]) leftAt += leftLast + 1;
    else rightAt += rightLast + 1;
  }
  return count;
}

/** Counts the values that both containers have. It may stop once it has found `enough`. */
export function countCommonValues(a: Container, b: Container, enough: number): number {
  if (b.kind === BITMAP) return countInBitmap(a, b.words, enough);
  if (a.kind === BITMAP) return countInBitmap(b, a.words, enough);
  const simd = kernelsForArrays(a, b);
  if (simd !== undefined) return simd.countCommon(a, b, enough);
  if (isWorthSearching(a, b)) return countBySearching(a, b, enough);
  return isWorthSearching(b, a) ? countBySearching(b, a, enough) : countOverlaps(a, b, enough);
}

/** Whether two ranges of units are identical. */
export function haveSameUnits(units: Units, start: number, other: Units, otherStart: number, length: number): boolean {
  const simd = length > SHORT_UNITS ? kernels() : undefined;
  if (simd !== undefined) return simd.haveSameUnits(units, start, other, otherStart, length);
  for (let at = 0; at < length; at++) if (units[start + at] !== other[otherStart + at]) return false;
  return true;
}

/** Whether `b` has every value of `a`. */
export function isContainerSubset(a: Container, b: Container): boolean {
  const { kind, cardinality, units, start, end } = measure(a);
  // Counting instead would make `equals` several times slower.
  if (kind === b.kind && kind !== BITMAP && cardinality === b.cardinality) {
    return end - start === b.end - b.start && haveSameUnits(units, start, b.units, b.start, end - start);
  }
  return countCommonValues(a, b, CHUNK_SIZE) === cardinality;
}
