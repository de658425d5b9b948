import { isObject } from "./configuration.js";

/** What a key that is not there gives. It is never stored. */
export const ABSENT = -1;

const MIN_BITS = 3;

/** An object may be of any size, so it is kept alive by a mark only once it has come and gone this often. */
const MAX_DIRECT_DELETES = 16;

/**
 * A map from any key to a 32-bit integer, which compares keys as a `Map` does.
 *
 * Keys that are such integers themselves lie beside their values in one array, which saves a cache miss. The others are
 * in a `Map`, which slows down each time that one key is deleted and set again. So a key is only marked as absent at
 * first, and deleted a while later.
 */
export class KeyTable {
  size = 0;
  /** Pairs of a key and one more than its value, so that 0 is a free place. Linear probing, at most half full. */
  private pairs = new Int32Array(2 << MIN_BITS);
  private shift = 32 - MIN_BITS;
  private pairCount = 0;
  private others = new Map<unknown, number>();
  private readonly tombstones: unknown[] = [];
  /** The number of marks, in which a long string counts as several. */
  private tombstoneWeight = 0;
  private readonly deleteCounts = new WeakMap<object, number>();

  get(key: unknown): number {
    if (typeof key === "number" && (key | 0) === key) return this.pairs[this.probe(key | 0) + 1] - 1;
    return this.others.get(key) ?? ABSENT;
  }

  /** `isNew` says that the key is absent. */
  set(key: unknown, value: number, isNew: boolean): void {
    if (typeof key === "number" && (key | 0) === key) {
      if (isNew && 4 * (this.pairCount + 1) > this.pairs.length) this.grow();
      const slot = this.probe(key | 0);
      this.pairs[slot] = key;
      this.pairs[slot + 1] = value + 1;
      if (isNew) this.pairCount++;
    } else {
      try {
        this.others.set(key, value);
      } catch {
        // A Map's limit counts the places of deleted keys too.
        this.others = this.withoutTombstones().set(key, value);
      }
    }
    if (isNew) this.size++;
  }

  /** The key is present. */
  delete(key: unknown): void {
    this.size--;
    if (typeof key === "number" && (key | 0) === key) {
      this.deletePair(this.probe(key | 0));
      return;
    }
    if (isObject(key) && this.countDelete(key) <= MAX_DIRECT_DELETES) this.others.delete(key);
    else this.addTombstone(key);
  }

  private countDelete(key: object): number {
    const count = (this.deleteCounts.get(key) ?? 0) + 1;
    this.deleteCounts.set(key, count);
    return count;
  }

  private addTombstone(key: unknown): void {
    const { others, tombstones } = this;
    others.set(key, ABSENT);
    tombstones.push(key);
    this.tombstoneWeight += typeof key === "string" ? 1 + (key.length >> 8) : 1;
    if (this.tombstoneWeight <= others.size >> 6) return;
    for (const old of tombstones) if (others.get(old) === ABSENT) others.delete(old);
    tombstones.length = this.tombstoneWeight = 0;
  }

  private withoutTombstones(): Map<unknown, number> {
    const live = new Map<unknown, number>();
    for (const [key, value] of this.others) if (value !== ABSENT) live.set(key, value);
    return live;
  }

  private homeSlot(key: number): number {
    return 2 * (Math.imul(key ^ (key >>> 16), 0x9e3779b1) >>> this.shift);
  }

  private probe(key: number): number {
    const { pairs } = this;
    let slot = this.homeSlot(key);
    while (pairs[slot] !== key && pairs[slot + 1] !== 0) slot = (slot + 2) & (pairs.length - 1);
    return slot;
  }

  /** Later pairs move up into the hole if it lies on their way from home. */
  private deletePair(hole: number): void {
    const { pairs } = this;
    const mask = pairs.length - 1;
    for (let slot = (hole + 2) & mask; pairs[slot + 1] !== 0; slot = (slot + 2) & mask) {
      if (((slot - this.homeSlot(pairs[slot])) & mask) < ((slot - hole) & mask)) continue;
      pairs[hole] = pairs[slot];
      pairs[hole + 1] = pairs[slot + 1];
      hole = slot;
    }
    pairs[hole + 1] = 0;
    this.pairCount--;
  }

  private grow(): void {
    const old = this.pairs;
    this.pairs = new Int32Array(2 * old.length);
    this.shift--;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from + 1] === 0) continue;
      const slot = this.probe(old[from]);
      this.pairs[slot] = old[from];
      this.pairs[slot + 1] = old[from + 1];
    }
  }
}
