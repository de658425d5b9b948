/** Searches, counts, compares and hashes ranges of packed flags. */
import { HASH_BASE, joinHashes } from "../arithmetic.js";
import type { Measure } from "../element-type.js";
import type { WordLoops } from "../simd/flags.js";
import { headLength, lowestBit, popcount, readBits, selectInWord, type Words } from "./words.js";

/** Reads 1 to 32 flags, and returns a word with a bit set for each flag that equals `cell`. */
export function matches(words: Int32Array, bit: number, count: number, cell: number): number {
  const bits = readBits(words, bit, count);
  return cell === 1 ? bits : bits ^ (-1 >>> (32 - count));
}

export function indexOf(words: Int32Array, start: number, end: number, cell: number): number {
  for (let bit = start; bit < end; bit += 32) {
    const found = matches(words, bit, Math.min(32, end - bit), cell);
    if (found !== 0) return bit + lowestBit(found);
  }
  return -1;
}

export function lastIndexOf(words: Int32Array, start: number, end: number, cell: number): number {
  for (let stop = end; stop > start; stop -= 32) {
    const bit = Math.max(start, stop - 32);
    const found = matches(words, bit, stop - bit, cell);
    if (found !== 0) return bit + 31 - Math.clz32(found);
  }
  return -1;
}

/** Counts the set bits of a non-empty range. It counts whole words, and subtracts the bits outside the range. */
export function countBits(loops: WordLoops, words: Int32Array, start: number, end: number): number {
  const first = start >>> 5;
  const last = (end - 1) >>> 5;
  const outside = popcount(words[first] & ~(-1 << start)) + popcount(words[last] & (-2 << (end - 1)));
  return loops.count(words, first, last + 1) - outside;
}

/** `selectInRun` counts this many bits at a time, so that it stops soon after the bit that it is looking for. */
const SELECT_PIECE = 2 ** 13;

/**
 * Returns the position of the set bit that has `rank` set bits before it in the range. If there is no such bit, it
 * returns `-1 - n`, where `n` is the number of set bits in the range.
 */
export function selectInRun(
  tally: Measure<Words, number>,
  words: Words,
  start: number,
  end: number,
  rank: number,
): number {
  let rest = rank;
  for (; end - start > SELECT_PIECE; start += SELECT_PIECE) {
    const set = tally.ofRun(words, start, start + SELECT_PIECE, undefined);
    if (rest < set) break;
    rest -= set;
  }
  for (let width = 0; start < end; start += width) {
    width = Math.min(32 - (start & 31), end - start);
    const bits = (words[start >>> 5] >>> start) & (-1 >>> (32 - width));
    const set = popcount(bits);
    if (rest < set) return start + selectInWord(bits, rest);
    rest -= set;
  }
  return rest - rank - 1;
}

export function equal(
  words: Int32Array,
  start: number,
  other: Int32Array,
  otherStart: number,
  length: number,
): boolean {
  const head = headLength(start, length);
  const tail = (length - head) & 31;
  if (readBits(words, start, head) !== readBits(other, otherStart, head)) return false;
  const shift = (otherStart + head) & 31;
  const end = (start + length) >>> 5;
  let word = (start + 31) >>> 5;
  let from = (otherStart + head) >>> 5;
  if (shift === 0) {
    for (; word < end; word++, from++) if (words[word] !== other[from]) return false;
  } else {
    for (; word < end; word++, from++) {
      if (words[word] !== ((other[from] >>> shift) | (other[from + 1] << (32 - shift)))) return false;
    }
  }
  return readBits(words, start + length - tail, tail) === readBits(other, otherStart + length - tail, tail);
}

/** The hash of each possible group of eight flags. */
const BYTE_HASHES = Int32Array.from({ length: 256 }, (_, byte) => hashBits(0, byte, 8));
/** The factor by which a hash is multiplied when eight flags are appended. */
const BYTE_WEIGHT = joinHashes(1, 0, 8);

/** Extends a hash with the lowest `count` bits of `bits`. */
function hashBits(hash: number, bits: number, count: number): number {
  for (let bit = 0; bit < count; bit++) hash = (Math.imul(hash, HASH_BASE) + ((bits >>> bit) & 1)) | 0;
  return hash;
}

export function hashRun(words: Int32Array, start: number, end: number): number {
  let hash = 0;
  for (; start + 32 <= end; start += 32) {
    const bits = readBits(words, start, 32);
    for (let shift = 0; shift < 32; shift += 8)
      hash = (Math.imul(hash, BYTE_WEIGHT) + BYTE_HASHES[(bits >>> shift) & 255]) | 0;
  }
  return hashBits(hash, readBits(words, start, end - start), end - start);
}
