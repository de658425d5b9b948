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
    if (this.ahead === 0 || this.edition !== this.list._store.edition) this.readAhead();
    const { ahead } = this;
    const done = ahead === 0;
    const found = this.first + lowestBit(ahead);
    this.ahead = ahead & ((ahead - 1) | 0);
    this.index = done ? -1 : found + 1;
    return { value: done ? undefined : found, done } as IteratorResult<number>;
  }

  /** Loads the next group of flags that contains a match into `ahead`. If there is none, it releases the list. */
  private readAhead(): void {
    const { _store: store, _length: length } = this.list;
    this.ahead = 0;
    for (let first = this.index; first >= 0 && first < length; first = store.find(first, length, indexOf, this.cell)) {
      const bit = store.locate(first);
      const count = Math.min(store.runEnd(first), length, first + WORD_BITS) - first;
      this.ahead = matches(store.storage, bit, count, this.cell);
      if (this.ahead === 0) continue;
      this.first = first;
      this.edition = store.currentEdition(length);
      return;
    }
    this.list = NO_FLAGS;
    this.edition = null;
  }
}
