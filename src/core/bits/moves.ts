import { headLength, lowestBit, readBits, writeBits } from "./words.js";

function moveWords(source: Int32Array, fromBit: number, target: Int32Array, to: number, count: number): void {
  const from = fromBit >>> 5;
  const shift = fromBit & 31;
  if (shift === 0) {
    if (source === target) target.copyWithin(to, from, from + count);
    else target.set(source.subarray(from, from + count), to);
  } else if (to <= from) {
    let low = source[from];
    for (let word = 0; word < count; word++) {
      const high = source[from + word + 1];
      target[to + word] = (low >>> shift) | (high << (32 - shift));
      low = high;
    }
  } else {
    let high = source[from + count];
    for (let word = count - 1; word >= 0; word--) {
      const low = source[from + word];
      target[to + word] = (low >>> shift) | (high << (32 - shift));
      high = low;
    }
  }
}

export function move(source: Int32Array, from: number, target: Int32Array, to: number, count: number): void {
  const head = headLength(to, count);
  const tail = (count - head) & 31;
  // The ragged ends are read first and written last, so the ranges may overlap.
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
  words.fill(bits, (start + head) >>> 5, end >>> 5);
  writeBits(words, end - tail, tail, bits);
}

function reverseWord(word: number): number {
  word = ((word >>> 1) & 0x55555555) | ((word & 0x55555555) << 1);
  word = ((word >>> 2) & 0x33333333) | ((word & 0x33333333) << 2);
  word = ((word >>> 4) & 0x0f0f0f0f) | ((word & 0x0f0f0f0f) << 4);
  word = ((word >>> 8) & 0x00ff00ff) | ((word & 0x00ff00ff) << 8);
  return (word >>> 16) | (word << 16);
}

export function reverse(words: Int32Array, count: number): void {
  const used = words.subarray(0, Math.ceil(count / 32)).reverse();
  for (let word = 0; word < used.length; word++) used[word] = reverseWord(used[word]);
  move(words, used.length * 32 - count, words, 0, count);
}

export function compress(words: Int32Array, mask: Int32Array, count: number): number {
  let kept = 0;
  for (let bit = 0; bit < count; bit += 32) {
    const flags = words[bit >>> 5];
    let gathered = 0;
    let length = 0;
    for (let rest = readBits(mask, bit, Math.min(32, count - bit)); rest !== 0; rest &= rest - 1) {
      gathered |= ((flags >>> lowestBit(rest)) & 1) << length++;
    }
    const head = headLength(kept, length);
    writeBits(words, kept, head, gathered);
    writeBits(words, kept + head, length - head, gathered >>> head);
    kept += length;
  }
  return kept;
}
