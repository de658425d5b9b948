/** Tables that number distinct keys in the order of their first appearance. */
import { randomSeed, seededHash } from "../../core/arithmetic.js";

export interface KeyTable {
  /** The number of distinct keys so far. */
  readonly size: number;
  /** Starts with the first row of each key. */
  readonly firstRows: Int32Array;
  /** Writes the number of each key in a batch, which starts at `row`, to `ids`. */
  assignIds(keys: Int32Array, count: number, row: number, ids: Int32Array): void;
}

function withRoomFor(length: number, old: Int32Array): Int32Array<ArrayBuffer> {
  const array = new Int32Array(length);
  array.set(old);
  return array;
}

/**
 * Has a slot for every key in a small range. With a hash table instead, grouping by small integers takes over twice as
 * long ("resample a time series" in the benchmark).
 */
export class DirectTable implements KeyTable {
  size = 0;
  firstRows = new Int32Array(8);
  /** One more than each key's id, so that 0 marks a key that has not appeared. */
  private readonly slots: Int32Array;

  constructor(
    private readonly min: number,
    range: number,
  ) {
    this.slots = new Int32Array(range);
  }

  assignIds(keys: Int32Array, count: number, row: number, ids: Int32Array): void {
    const { slots, min } = this;
    for (let at = 0; at < count; at++) {
      const slot = (keys[at] - min) | 0;
      ids[at] = (slots[slot] || this.add(slot, row + at)) - 1;
    }
  }

  private add(slot: number, row: number): number {
    if (this.size === this.firstRows.length) this.firstRows = withRoomFor(2 * this.size, this.firstRows);
    this.firstRows[this.size++] = row;
    this.slots[slot] = this.size;
    return this.size;
  }
}

/** Whether most rows of a batch repeat the key before them, as rows in time order do. It looks at a few of them. */
function isClustered(keys: Int32Array, count: number): boolean {
  const step = (count >> 4) + 1;
  let changes = 0;
  for (let at = step; at < count; at += step) {
    changes += +(keys[2 * at] !== keys[2 * at - 2] || keys[2 * at + 1] !== keys[2 * at - 1]);
  }
  return changes <= 2;
}

/** A hash table with linear probing, at most half full. Each key is a pair of words. */
export class HashTable implements KeyTable {
  size = 0;
  firstRows = new Int32Array(0);
  /** One more than the id of a key, so that 0 marks a free slot. */
  slots = new Int32Array(0);
  /** The two words of each key. Those of id 0 are at 2 and 3, so that a slot's value leads straight to them. */
  private words = new Int32Array(0);
  private shift = 32;
  private readonly seed = randomSeed();

  assignIds(keys: Int32Array, count: number, row: number, ids: Int32Array): void {
    if (this.size + count > this.firstRows.length) this.grow(this.size + count);
    if (isClustered(keys, count)) this.assignToRuns(keys, count, row, ids);
    else {
      this.readHomeSlots(keys, count, ids);
      this.confirmIds(keys, count, row, ids);
    }
  }

  /** Looks a key up only where it changes. That makes grouping timestamps twice as fast. */
  private assignToRuns(keys: Int32Array, count: number, row: number, ids: Int32Array): void {
    for (let at = 0; at < count; ) {
      const low = keys[2 * at];
      const high = keys[2 * at + 1];
      const id = this.idOf(low, high, row + at);
      do ids[at++] = id;
      while (at < count && keys[2 * at] === low && keys[2 * at + 1] === high);
    }
  }

  /** Reads the first slot that each key may be in. With no branch in this loop, its cache misses overlap. */
  private readHomeSlots(keys: Int32Array, count: number, found: Int32Array): void {
    const { slots, seed, shift } = this;
    for (let at = 0; at < count; at++) found[at] = slots[seededHash(keys[2 * at], keys[2 * at + 1], seed) >>> shift];
  }

  private confirmIds(keys: Int32Array, count: number, row: number, ids: Int32Array): void {
    const { words } = this;
    for (let at = 0; at < count; at++) {
      const low = keys[2 * at];
      const high = keys[2 * at + 1];
      const found = ids[at];
      const isHome = found !== 0 && words[2 * found] === low && words[2 * found + 1] === high;
      ids[at] = isHome ? found - 1 : this.idOf(low, high, row + at);
    }
  }

  /** Returns a key's id, and adds the key if it is new. */
  private idOf(low: number, high: number, row: number): number {
    const { slots, words } = this;
    let slot = seededHash(low, high, this.seed) >>> this.shift;
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const found = slots[slot];
      if (words[2 * found] === low && words[2 * found + 1] === high) return found - 1;
    }
    this.firstRows[this.size++] = row;
    slots[slot] = this.size;
    words[2 * this.size] = low;
    words[2 * this.size + 1] = high;
    return this.size - 1;
  }

  private grow(needed: number): void {
    const room = 2 ** (32 - Math.clz32(needed - 1));
    const slots = new Int32Array(2 * room);
    const words = withRoomFor(2 * room + 2, this.words);
    this.firstRows = withRoomFor(room, this.firstRows);
    this.slots = slots;
    this.words = words;
    this.shift = Math.clz32(room);
    for (let found = 1; found <= this.size; found++) {
      let slot = seededHash(words[2 * found], words[2 * found + 1], this.seed) >>> this.shift;
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = found;
    }
  }
}
