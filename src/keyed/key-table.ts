import { isObject } from "./configuration.js";

/** What `get` returns for a missing key. Callers must not store this value. */
export const ABSENT = -1;

const MIN_BITS = 3;

/**
 * An object key gets a tombstone only after it has been deleted this many times. A tombstone keeps its key alive, and
 * an object may be of any size.
 */
const MAX_DIRECT_DELETES = 16;

/**
 * A hash map from any key to a 32-bit integer. Keys compare as in a `Map`.
 *
 * Keys that are 32-bit integers go in an open-addressing table. Each key is stored next to its value, which saves a
 * cache miss (benchmark row "keyed look up").
 *
 * All other keys go in a `Map`. A `Map` gets slower each time the same key is deleted and set again. So `delete`
 * usually leaves a tombstone, an entry whose value is `ABSENT`, and tombstones are purged in batches.
 */
export class KeyTable {
  size = 0;
  /** Pairs of (key, value + 1), so that a stored 0 marks a free slot. Uses linear probing and is at most half full. */
  private pairs = new Int32Array(2 << MIN_BITS);
  private shift = 32 - MIN_BITS;
  private pairCount = 0;
  private others = new Map<unknown, number>();
  /** The keys that got a tombstone since the last purge. Some may have been set again. */
  private readonly tombstones: unknown[] = [];
  /** The number of tombstones, where a long string counts as several. */
  private tombstoneWeight = 0;
  private readonly deleteCounts = new WeakMap<object, number>();

  get(key: unknown): number {
    if (typeof key === "number" && (key | 0) === key) return this.pairs[this.probe(key | 0) + 1] - 1;
    return this.others.get(key) ?? ABSENT;
  }

  /** Sets the value of a key. `isNew` must be true exactly when the key is absent. */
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
        // Deleted entries count towards a Map's size limit, so retry with a fresh Map.
        this.others = this.withoutTombstones().set(key, value);
      }
    }
    if (isNew) this.size++;
  }

  /** Deletes a key, which must be present. */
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

  /** Marks a key as deleted. Purges all tombstones once their weight exceeds 1/64 of the map's size. */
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

  /** Returns the slot where probing for `key` starts, by Fibonacci hashing. */
  private homeSlot(key: number): number {
    return 2 * (Math.imul(key ^ (key >>> 16), 0x9e3779b1) >>> this.shift);
  }

  /** Returns the slot that holds `key`, or the free slot where it would go. */
  private probe(key: number): number {
    const { pairs } = this;
    let slot = this.homeSlot(key);
    while (pairs[slot] !== key && pairs[slot + 1] !== 0) slot = (slot + 2) & (pairs.length - 1);
    return slot;
  }

  /** Deletes by backward shifting: a later pair moves into the hole if the hole lies on its probe path. */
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
