/** The iterators that are the same for dense and sparse sets. Both see changes that are made while they run. */
import { BaseIterator } from "../core/base-iterator.js";
import type { Backing } from "./backing.js";

type Pair = [number, number];

/** Yields `[member, member]`, as the entries of a `Set` are. */
export class EntryIterator extends BaseIterator<Pair> {
  constructor(private readonly members: Iterator<number>) {
    super();
  }

  next(): IteratorResult<Pair> {
    const { value, done } = this.members.next();
    return { value: done ? undefined : [value, value], done } as IteratorResult<Pair>;
  }
}

/** Yields `[first, count]` for each run of consecutive members. */
export class RangeIterator extends BaseIterator<Pair> {
  private from = 0;

  /** `members` becomes `null` when the iterator is done. */
  constructor(private members: Backing | null) {
    super();
  }

  next(): IteratorResult<Pair> {
    const { members } = this;
    const first = members === null ? -1 : members.next(this.from);
    if (members === null || first < 0) {
      this.members = null;
      return { value: undefined, done: true };
    }
    this.from = members.endOfRun(first);
    return { value: [first, this.from - first], done: false };
  }
}
