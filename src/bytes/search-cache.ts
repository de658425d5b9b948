/**
 * Caches how far each failed search got, so that retrying after every chunk takes linear time in total.
 *
 * Changing the searched bytes through the list's methods ends the store's edition, which invalidates the cache. A write
 * through a view or to a wrapped array cannot be detected. The user signals such a write by setting the reader's
 * position.
 */
import type { ReadonlyByteList } from "../core/list/types.js";
import type { Edition } from "../core/store/edition.js";

/** A delimiter or a line ending to search for. It is known not to start from `missedFrom` up to `missedTo`. */
export abstract class SearchTarget {
  missedFrom = 0;
  missedTo = 0;

  /** The target is `size` bytes long. It can start only a multiple of `step` bytes after the search starts. */
  constructor(
    readonly size: number,
    readonly step: number,
  ) {}

  /** Returns the index of the first match that lies wholly between `start` and `end`, or -1. */
  abstract findIn(start: number, end: number): number;
}

export class SearchCache {
  /** The targets whose missed ranges are valid. They stay valid while the store's edition is `edition`. */
  private missed: SearchTarget[] = [];
  private edition: Edition | null = null;
  /** The list's length when the first miss in `missed` was recorded. */
  private firstLength = 0;

  constructor(private readonly list: ReadonlyByteList) {}

  /**
   * Returns the index of the first match between `from` and `end`, or -1. Skips any range that is known to have none.
   */
  find(target: SearchTarget, from: number, end: number): number {
    const { size, step, missedFrom, missedTo } = target;
    const isResumed = from >= missedFrom && from < missedTo && (from - missedFrom) % step === 0 && this.isKnown(target);
    const start = isResumed ? missedTo : from;
    const found = target.findIn(start, end);
    if (found < 0)
      this.recordMiss(target, from, start + step * Math.max(Math.floor((end - size - start) / step) + 1, 0));
    return found;
  }

  /** Invalidates the cache if the user could have written to the bytes directly since they were searched. */
  forgetIfWritable(): void {
    if (this.edition !== null && this.list._store.wasWritableSince(this.firstLength)) this.edition = null;
  }

  forget(target: SearchTarget): void {
    this.missed = this.missed.filter((other) => other !== target);
  }

  /** Calls `remove`, which removes the list's first `count` bytes, and shifts the cached ranges to match. */
  removeFront(count: number, remove: () => void): void {
    this.forgetIfWritable();
    const wasCurrent = this.isCurrent();
    remove();
    if (!wasCurrent) return;
    this.edition = this.list._store.currentEdition(this.list._length);
    this.firstLength = Math.max(this.firstLength - count, 0);
    for (const target of this.missed) {
      target.missedFrom -= count;
      target.missedTo -= count;
    }
  }

  private isCurrent(): boolean {
    return this.edition !== null && this.edition === this.list._store.edition;
  }

  private isKnown(target: SearchTarget): boolean {
    return this.isCurrent() && this.missed.includes(target);
  }

  private recordMiss(target: SearchTarget, from: number, to: number): void {
    const { _store: store, _length: length } = this.list;
    if (!this.isCurrent()) {
      this.missed = [];
      this.firstLength = length;
    }
    if (!this.missed.includes(target)) this.missed.push(target);
    this.edition = store.currentEdition(length);
    target.missedFrom = from;
    target.missedTo = to;
  }
}
