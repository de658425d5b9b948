import type { ReadonlyByteList } from "../core/list/types.js";
import type { Edition } from "../core/store/edition.js";

/** Something to find in a list, and where it is known not to start. */
export abstract class Sought {
  missedFrom = 0;
  missedTo = 0;

  /** It takes `size` bytes, and may start only a multiple of `step` from where the search does. */
  constructor(
    readonly size: number,
    readonly step: number,
  ) {}

  /** Where it first lies whole within `start` to `end`, or -1. */
  abstract findIn(start: number, end: number): number;
}

/** Searches a list that grows, without looking at the same bytes again. */
export class SearchMemory {
  /** Those whose misses still hold, for as long as the store's edition is this one. */
  private missed: Sought[] = [];
  private edition: Edition | null = null;
  /** The length at the last miss, and whether the position has been set since. */
  private lengthAtMiss = 0;
  private hasJumped = false;

  constructor(private readonly list: ReadonlyByteList) {}

  find(sought: Sought, from: number, end: number): number {
    const { size, step, missedFrom, missedTo } = sought;
    const isResumed = from >= missedFrom && from < missedTo && (from - missedFrom) % step === 0 && this.isKnown(sought);
    const start = isResumed ? missedTo : from;
    const found = sought.findIn(start, end);
    if (found < 0) this.noteMiss(sought, from, start + step * Math.max(Math.floor((end - size - start) / step) + 1, 0));
    return found;
  }

  noteJump(): void {
    this.hasJumped = true;
  }

  forget(sought: Sought): void {
    this.missed = this.missed.filter((other) => other !== sought);
  }

  /** Removes the first `count` bytes by `remove`, and keeps what is known of the others. */
  removeFront(count: number, remove: () => void): void {
    const wasCurrent = this.isCurrent();
    remove();
    if (!wasCurrent) return;
    this.edition = this.list._store.currentEdition(this.list._length);
    this.lengthAtMiss -= count;
    for (const sought of this.missed) {
      sought.missedFrom -= count;
      sought.missedTo -= count;
    }
  }

  private isCurrent(): boolean {
    const { _store: store, _length: length } = this.list;
    // Going back over bytes that have not grown is how a program reads what it has written through a view.
    const isRereading = this.hasJumped && store.isExposed && length === this.lengthAtMiss;
    return this.edition !== null && this.edition === store.edition && !isRereading;
  }

  private isKnown(sought: Sought): boolean {
    return this.isCurrent() && this.missed.includes(sought);
  }

  private noteMiss(sought: Sought, from: number, to: number): void {
    if (!this.isCurrent()) this.missed = [];
    if (!this.missed.includes(sought)) this.missed.push(sought);
    this.edition = this.list._store.currentEdition(this.list._length);
    this.lengthAtMiss = this.list._length;
    this.hasJumped = false;
    sought.missedFrom = from;
    sought.missedTo = to;
  }
}
