/** Copies, fills and reverses ranges of packed flags. Most functions split a range as words.ts shows. */
import { allocate, headLength, lowestBit, mirrorEachByte, readBits, type Words, writeBits } from "./words.js";

/**
 * Up to this many words, a loop is faster than calling a built-in. The limit is three times as high if the built-in
 * also needs a `subarray`.
 */
const SHORT_WORDS = 16;

// The next two functions copy `count` words, reading from `shift` bits into the word `from`. Each step handles four
// words, which share V8's checks of the arrays.

function shiftWordsForward(
  source: Int32Array,
  from: number,
  shift: number,
  target: Int32Array,
  to: number,
  count: number,
): void {
  const rest = 32 - shift;
  const end = to + count;
  for (; to < end - 3; from += 4, to += 4) {
    const a = source[from];
    const b = source[from + 1];
    const c = source[from + 2];
    const d = source[from + 3];
    const e = source[from + 4];
    target[to] = (a >>> shift) | (b << rest);
    target[to + 1] = (b >>> shift) | (c << rest);
    target[to + 2] = (c >>> shift) | (d << rest);
    target[to + 3] = (d >>> shift) | (e << rest);
  }
  for (; to < end; from++, to++) target[to] = (source[from] >>> shift) | (source[from + 1] << rest);
}

function shiftWordsBackward(
  source: Int32Array,
  from: number,
  shift: number,
  target: Int32Array,
  to: number,
  count: number,
): void {
  const rest = 32 - shift;
  for (; count > 3; count -= 4) {
    const first = from + count - 4;
    const at = to + count - 4;
    const a = source[first];
    const b = source[first + 1];
    const c = source[first + 2];
    const d = source[first + 3];
    const e = source[first + 4];
    target[at] = (a >>> shift) | (b << rest);
    target[at + 1] = (b >>> shift) | (c << rest);
    target[at + 2] = (c >>> shift) | (d << rest);
    target[at + 3] = (d >>> shift) | (e << rest);
  }
  while (count-- > 0) target[to + count] = (source[from + count] >>> shift) | (source[from + count + 1] << rest);
}

/** Copies `count` whole words from any bit position to word `to`, in the direction that is safe if they overlap. */
function moveWords(source: Int32Array, fromBit: number, target: Int32Array, to: number, count: number): void {
  const from = fromBit >>> 5;
  const shift = fromBit & 31;
  if (shift > 0) (to <= from ? shiftWordsForward : shiftWordsBackward)(source, from, shift, target, to, count);
  else if (count > (source === target ? SHORT_WORDS : 3 * SHORT_WORDS)) {
    if (source === target) target.copyWithin(to, from, from + count);
    else target.set(source.subarray(from, from + count), to);
  } else if (to < from) for (let word = 0; word < count; word++) target[to + word] = source[from + word];
  else for (let word = count - 1; word >= 0; word--) target[to + word] = source[from + word];
}

/** Copies `count` bits from bit `from` of `source` to bit `to` of `target`. The ranges may overlap. */
export function move(source: Int32Array, from: number, target: Int32Array, to: number, count: number): void {
  const head = headLength(to, count);
  const tail = (count - head) & 31;
  // The partial words at both ends are read first and written last, in case the ranges overlap.
  const headBits = readBits(source, from, head);
  const tailBits = readBits(source, from + count - tail, tail);
  if (count - head >= 32) moveWords(source, from + head, target, (to + head) >>> 5, (count - head) >>> 5);
  writeBits(target, to, head, headBits);
  writeBits(target, to + count - tail, tail, tailBits);
}

export function fill(words: Int32Array, start: number, end: number, cell: number): void {
  const head = headLength(start, end - start);
  const tail = (end - start - head) & 31;
  const bits = cell === 0 ? 0 : -1;
  writeBits(words, start, head, bits);
  if (end - start > 32 * SHORT_WORDS) words.fill(bits, (start + head) >>> 5, end >>> 5);
  else for (let word = (start + head) >>> 5; word < end >>> 5; word++) words[word] = bits;
  writeBits(words, end - tail, tail, bits);
}

function reverseWord(word: number): number {
  word = mirrorEachByte(word);
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8);
  return (word >>> 16) | (word << 16);
}

/** Writes up to 32 bits at any position, even across a word boundary. */
function writeAcross(words: Int32Array, bit: number, count: number, bits: number): void {
  const head = headLength(bit, count);
  writeBits(words, bit, head, bits);
  writeBits(words, bit + head, count - head, bits >>> head);
}

/** Returns the bits `start` to `end` in new storage, from bit 0 on. Bits after them in the last word may be set. */
export function copyOf(words: Int32Array, start: number, end: number): Words {
  // `slice` is faster than allocating zeroed storage and then filling it.
  if ((start & 31) === 0 && end - start > 32 * SHORT_WORDS) return words.slice(start >>> 5, (end + 31) >>> 5);
  const copy = allocate(end - start);
  if (copy.length === 1) copy[0] = readBits(words, start, end - start);
  else move(words, start, copy, 0, end - start);
  return copy;
}

/**
 * Reverses a range of bits. It reverses all words that the range touches, shifts the range back into place, and
 * restores the neighbouring bits.
 */
export function reverse(words: Int32Array, start: number, end: number): void {
  const first = start >>> 5;
  const last = (end - 1) >>> 5;
  const before = start & 31;
  const after = 31 - ((end - 1) & 31);
  const bitsBefore = words[first];
  const bitsAfter = readBits(words, end, after);
  for (let low = first, high = last; low <= high; low++, high--) {
    const word = words[low];
    words[low] = reverseWord(words[high]);
    words[high] = reverseWord(word);
  }
  if (before !== after) move(words, start - before + after, words, start, end - start);
  writeBits(words, start - before, before, bitsBefore);
  writeBits(words, end, after, bitsAfter);
}

/**
 * Copies the bits `start` to `end` whose flag in `mask`, counted from `bit`, is set. Writes them to `target` from bit
 * `to`, and returns the position after the last bit written.
 */
export function compress(
  source: Int32Array,
  start: number,
  end: number,
  mask: Int32Array,
  bit: number,
  target: Int32Array,
  to: number,
): number {
  for (; start < end; start += 32, bit += 32) {
    const width = Math.min(32, end - start);
    const flags = readBits(source, start, width);
    let gathered = 0;
    let length = 0;
    for (let rest = readBits(mask, bit, width); rest !== 0; rest &= rest - 1) {
      gathered |= ((flags >>> lowestBit(rest)) & 1) << length++;
    }
    writeAcross(target, to, length, gathered);
    to += length;
  }
  return to;
}
