import { isObject } from "./configuration.js";

/** What a key that is not there gives. It is never stored. */
export const ABSENT = -1;

const MIN_BITS = 3;

/** An object may be of any size, so it is kept alive by a mark only once it has come and gone this often. */
const MAX_DEPARTURES = 16;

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
  private readonly marked: unknown[] = [];
  /** The number of marks, in which a long string counts as several. */
  private markedWeight = 0;
  private readonly departures = new WeakMap<object, number>();

  get(key: unknown): number {
    if (typeof key === "number" && (key | 0) === key) return this.pairs[this.placeOf(key | 0) + 1] - 1;
    return this.others.get(key) ?? ABSENT;
  }

  /** `isNew` says that the key is absent. */
  set(key: unknown, value: number, isNew: boolean): void {
    if (typeof key === "number" && (key | 0) === key) {
      if (isNew && 4 * (this.pairCount + 1) > this.pairs.length) this.grow();
      const place = this.placeOf(key | 0);
      this.pairs[place] = key;
      this.pairs[place + 1] = value + 1;
      if (isNew) this.pairCount++;
    } else {
      try {
        this.others.set(key, value);
      } catch {
        // A Map's limit counts the places of deleted keys too.
        this.others = this.withoutMarked().set(key, value);
      }
    }
    if (isNew) this.size++;
  }

  /** The key is present. */
  delete(key: unknown): void {
    this.size--;
    if (typeof key === "number" && (key | 0) === key) {
      this.deletePair(this.placeOf(key | 0));
      return;
    }
    if (isObject(key) && this.countDeparture(key) <= MAX_DEPARTURES) this.others.delete(key);
    else this.mark(key);
  }

  private countDeparture(key: object): number {
    const count = (this.departures.get(key) ?? 0) + 1;
    this.departures.set(key, count);
    return count;
  }

  private mark(key: unknown): void {
    const { others, marked } = this;
    others.set(key, ABSENT);
    marked.push(key);
    this.markedWeight += typeof key === "string" ? 1 + (key.length >> 8) : 1;
    if (this.markedWeight <= others.size >> 6) return;
    for (const old of marked) if (others.get(old) === ABSENT) others.delete(old);
    marked.length = this.markedWeight = 0;
  }

  private withoutMarked(): Map<unknown, number> {
    const live = new Map<unknown, number>();
    for (const [key, value] of this.others) if (value !== ABSENT) live.set(key, value);
    return live;
  }

  private homeOf(key: number): number {
    return 2 * (Math.imul(key ^ (key >>> 16), 0x9e3779b1) >>> this.shift);
  }

  private placeOf(key: number): number {
    const { pairs } = this;
    let place = this.homeOf(key);
    while (pairs[place] !== key && pairs[place + 1] !== 0) place = (place + 2) & (pairs.length - 1);
    return place;
  }

  /** Later pairs move up into the hole if it lies on their way from home. */
  private deletePair(hole: number): void {
    const { pairs } = this;
    const mask = pairs.length - 1;
    for (let place = (hole + 2) & mask; pairs[place + 1] !== 0; place = (place + 2) & mask) {
      if (((place - this.homeOf(pairs[place])) & mask) < ((place - hole) & mask)) continue;
      pairs[hole] = pairs[place];
      pairs[hole + 1] = pairs[place + 1];
      hole = place;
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
      const place = this.placeOf(old[from]);
      this.pairs[place] = old[from];
      this.pairs[place + 1] = old[from + 1];
    }
  }
}
