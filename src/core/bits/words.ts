/**
 * Flags packed into 32-bit words, least significant bit first. Positions are counted in bits.
 *
 * Operations on a range split it into a partial first word (the head), whole words, and a partial last word (the tail).
 * Any of the three may be empty.
 *
 *     words   |    word 0    |    word 1    |    word 2    |    word 3    |
 *     range           | head |         whole words         | tail |
 */

export type Words = Int32Array<ArrayBuffer>;

export const WORD_BITS = 32;

/**
 * A bitwise operation such as AND or XOR. On words `a` and `b` its result is
 * `(a & b & both) ^ (a & left) ^ (b & right)`, where each mask is 0 or all ones. One loop without branches therefore
 * serves every operation.
 */
export interface BitwiseOp {
  readonly both: number;
  readonly left: number;
  readonly right: number;
  /** Whether the result has a bit that is set only in the left operand, only in the right, or in both. */
  readonly keepsLeft: boolean;
  readonly keepsRight: boolean;
  readonly keepsBoth: boolean;
}

function lowMask(count: number): number {
  return count === 32 ? -1 : ~(-1 << count);
}

/** Reads up to 32 bits from any position, and returns them as the low bits of the result. */
export function readBits(words: Int32Array, bit: number, count: number): number {
  if (count === 0) return 0;
  const shift = bit & 31;
  const low = words[bit >>> 5] >>> shift;
  return (shift + count > 32 ? low | (words[(bit >>> 5) + 1] << (32 - shift)) : low) & lowMask(count);
}

/** Writes the lowest `count` bits of `bits`. The range must lie within one word. */
export function writeBits(words: Int32Array, bit: number, count: number, bits: number): void {
  if (count === 0) return;
  const mask = lowMask(count) << (bit & 31);
  words[bit >>> 5] = (words[bit >>> 5] & ~mask) | ((bits << (bit & 31)) & mask);
}

/** Returns how many bits of a range come before its first word boundary. */
export function headLength(start: number, count: number): number {
  return Math.min(count, (32 - (start & 31)) & 31);
}

export function popcount(word: number): number {
  const pairs = (word - ((word >>> 1) & 0x55555555)) | 0;
  const nibbles = (pairs & 0x33333333) + ((pairs >>> 2) & 0x33333333);
  return Math.imul((nibbles + (nibbles >>> 4)) & 0x0f0f0f0f, 0x01010101) >>> 24;
}

/** Returns the position of the lowest set bit of a word that is not 0. */
export function lowestBit(word: number): number {
  return 31 - Math.clz32(word & ((~word + 1) | 0));
}

/** Returns the position of the set bit that has `rank` set bits below it. The word must have such a bit. */
export function selectInWord(word: number, rank: number): number {
  for (; rank > 0; rank--) word &= word - 1;
  return lowestBit(word);
}

/** Reverses the bits within each of a word's four bytes. */
export function mirrorEachByte(word: number): number {
  word = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  return ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
}

export function allocate(bits: number): Words {
  return new Int32Array(Math.ceil(bits / 32));
}
