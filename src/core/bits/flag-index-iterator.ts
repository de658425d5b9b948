import { BaseIterator } from "../base-iterator.js";
import type { Edition } from "../store/edition.js";
import type { Store } from "../store/store.js";
import { indexOf, matches } from "./scans.js";
import { lowestBit, WORD_BITS, type Words } from "./words.js";

interface Flags {
  readonly _store: Store<Words>;
  readonly _length: number;
}

/** Replaces the list once an iterator is done, so that the iterator does not keep the list alive. */
const NO_FLAGS = { _store: { edition: null }, _length: 0 } as Flags;

/**
 * Iterates over the indexes of the flags that equal a value. It reads up to 32 flags ahead, and reads them again if the
 * list has changed since.
 */
export class FlagIndexIterator extends BaseIterator<number> {
  private readonly cell: number;
  /** The index at which the search continues, or -1 once the iterator is done. A finished iterator stays finished. */
  private index = 0;
  /** A bit for each match that was read ahead and has not been returned yet. Bit 0 stands for index `first`. */
  private ahead = 0;
  private first = 0;
  private edition: Edition | null = null;

  constructor(
    private list: Flags,
    value: unknown,
    from = 0,
  ) {
    super();
    this.cell = value === true ? 1 : 0;
    this.index = typeof value === "boolean" ? from : -1;
  }

  next(): IteratorResult<number> {
    const { edition } = this;
    const isCurrent = edition !== null && edition === this.list._store.edition;
    // The next group usually has a match, so try it before searching. If `search` ran for every group, V8 could inline
    // it here and then find `next` too large to inline into the caller's loop, which doubles the time of each step.
    if (!isCurrent || (this.ahead === 0 && !this.readGroup(this.index, edition.length))) this.search();
    const { ahead } = this;
    const done = ahead === 0;
    const found = this.first + lowestBit(ahead);
    this.ahead = ahead & ((ahead - 1) | 0);
    this.index = done ? -1 : found + 1;
    return { value: done ? undefined : found, done } as IteratorResult<number>;
  }

  /** Reads up to 32 flags between `first` and `end` into `ahead`, and returns whether any of them matches. */
  private readGroup(first: number, end: number): boolean {
    if (first >= end) return false;
    const store = this.list._store;
    const bit = store.locate(first);
    const count = Math.min(store.runEnd(first), end, first + WORD_BITS) - first;
    this.first = first;
    this.ahead = matches(store.storage, bit, count, this.cell);
    return this.ahead !== 0;
  }

  /** Reads the next group of flags that contains a match. If there is none, it releases the list. */
  private search(): void {
    const { _store: store, _length: length } = this.list;
    this.ahead = 0;
    for (let first = this.index; first >= 0 && first < length; first = store.find(first, length, indexOf, this.cell)) {
      if (!this.readGroup(first, length)) continue;
      this.edition = store.currentEdition(length);
      return;
    }
    this.list = NO_FLAGS;
    this.edition = null;
  }
}
