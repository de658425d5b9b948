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
 * long.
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
    for (let at = this.assignKnown(keys, 0, count, ids); at < count; at = this.assignKnown(keys, at, count, ids)) {
      this.add(keys[at], row + at);
    }
  }

  /** Writes ids from `at` up to the first new key, and returns where it stopped. V8 optimises a loop with no call better. */
  private assignKnown(keys: Int32Array, at: number, count: number, ids: Int32Array): number {
    const { slots, min } = this;
    for (; at < count; at++) {
      const found = slots[(keys[at] - min) | 0];
      if (found === 0) break;
      ids[at] = found - 1;
    }
    return at;
  }

  private add(key: number, row: number): void {
    if (this.size === this.firstRows.length) this.firstRows = withRoomFor(2 * this.size, this.firstRows);
    this.firstRows[this.size++] = row;
    this.slots[(key - this.min) | 0] = this.size;
  }
}

/** A hash table with linear probing, at most half full. A key has one or two words. */
export class HashTable implements KeyTable {
  size = 0;
  firstRows = new Int32Array(0);
  /** One more than the id of a key, so that 0 marks a free slot. */
  slots = new Int32Array(0);
  /** The first and last word of each key. Those of id 0 are at 2 and 3, so that a slot's value leads straight to them. */
  private words = new Int32Array(0);
  private shift = 32;
  private readonly seed = randomSeed();

  constructor(private readonly keyWords: number) {}

  assignIds(keys: Int32Array, count: number, row: number, ids: Int32Array): void {
    if (this.size + count > this.firstRows.length) this.grow(this.size + count);
    if (this.isClustered(keys, count)) this.assignToRuns(keys, count, row, ids);
    else {
      const missed =
        this.keyWords === 1 ? this.findInHomeSlots(keys, count, ids) : this.findWideInHomeSlots(keys, count, ids);
      this.assignToMisses(keys, missed, row, ids);
    }
  }

  /** Whether most rows repeat the key before them, as rows in time order do. It looks at up to 16 rows. */
  private isClustered(keys: Int32Array, count: number): boolean {
    const { keyWords } = this;
    const step = keyWords * ((count >> 4) + 1);
    let changes = 0;
    for (let at = step; at < keyWords * count; at += step) {
      changes += +(keys[at] !== keys[at - keyWords] || keys[at + keyWords - 1] !== keys[at - 1]);
    }
    return changes <= 2;
  }

  /** Looks a key up only where it changes. That makes grouping timestamps twice as fast. */
  private assignToRuns(keys: Int32Array, count: number, row: number, ids: Int32Array): void {
    const { keyWords } = this;
    for (let at = 0; at < count; ) {
      const first = keys[keyWords * at];
      const last = keys[keyWords * (at + 1) - 1];
      const id = this.idOf(first, last, row + at);
      do ids[at++] = id;
      while (at < count && keys[keyWords * at] === first && keys[keyWords * (at + 1) - 1] === last);
    }
  }

  /**
   * Writes the id of each key that is in the first slot where it may be. The other rows are chained through `ids`, and
   * the first of them is returned, or -1. With no probing in this loop, its cache misses overlap.
   */
  private findInHomeSlots(keys: Int32Array, count: number, ids: Int32Array): number {
    const { slots, words, seed, shift } = this;
    let missed = -1;
    for (let at = count - 1; at >= 0; at--) {
      const key = keys[at];
      const found = slots[seededHash(key, seed) >>> shift];
      if (found !== 0 && words[found << 1] === key) ids[at] = found - 1;
      else {
        ids[at] = missed;
        missed = at;
      }
    }
    return missed;
  }

  /**
   * Does the work of `findInHomeSlots` for keys of two words. On Node 26, one loop for both widths makes "means of 1,000
   * groups" in the benchmark over a tenth slower.
   */
  private findWideInHomeSlots(keys: Int32Array, count: number, ids: Int32Array): number {
    const { slots, words, seed, shift } = this;
    let missed = -1;
    for (let at = count - 1; at >= 0; at--) {
      const first = keys[at << 1];
      const last = keys[(at << 1) | 1];
      const found = slots[seededHash(first, seededHash(last, seed)) >>> shift];
      if (found !== 0 && words[found << 1] === first && words[(found << 1) | 1] === last) ids[at] = found - 1;
      else {
        ids[at] = missed;
        missed = at;
      }
    }
    return missed;
  }

  private assignToMisses(keys: Int32Array, missed: number, row: number, ids: Int32Array): void {
    const { keyWords } = this;
    for (let at = missed; at >= 0; at = missed) {
      missed = ids[at];
      ids[at] = this.idOf(keys[keyWords * at], keys[keyWords * (at + 1) - 1], row + at);
    }
  }

  /** Returns a key's id, and adds the key if it is new. */
  private idOf(first: number, last: number, row: number): number {
    const { slots, words } = this;
    let slot = this.homeSlotOf(first, last);
    for (; slots[slot] !== 0; slot = (slot + 1) & (slots.length - 1)) {
      const found = slots[slot];
      if (words[2 * found] === first && words[2 * found + 1] === last) return found - 1;
    }
    this.firstRows[this.size++] = row;
    slots[slot] = this.size;
    words[2 * this.size] = first;
    words[2 * this.size + 1] = last;
    return this.size - 1;
  }

  private homeSlotOf(first: number, last: number): number {
    return seededHash(first, this.keyWords === 1 ? this.seed : seededHash(last, this.seed)) >>> this.shift;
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
      let slot = this.homeSlotOf(words[2 * found], words[2 * found + 1]);
      while (slots[slot] !== 0) slot = (slot + 1) & (slots.length - 1);
      slots[slot] = found;
    }
  }
}
