import { combineStores } from "../core/bits/flags.js";
import { AND } from "../core/bits/logic.js";
import type { Terms } from "../core/bits/words.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import { BooleanGapList } from "../generated/boolean-gap-list.js";
import { LOOPS } from "../generated/elements/boolean.js";
import type { Backing } from "./backing.js";

const wholeWords = (length: number): number => Math.min(32 * Math.ceil(length / 32), MAX_GAP_LENGTH);

/** Flags in a gap list that changes length only at its end, by whole words. So member `i` is bit `i` of its storage. */
export class DenseFlags implements Backing {
  readonly max = MAX_GAP_LENGTH - 1;

  constructor(
    readonly list: BooleanGapList = new BooleanGapList(),
    public size = 0,
  ) {
    list.resize(wholeWords(list.length));
  }

  reach(end: number): void {
    const { list } = this;
    if (end <= list.length) return;
    list.resize(wholeWords(end));
    // The list has grown by more than that, and taking it all spares coming here for each word.
    list.resize(Math.max(list.length, list.capacity & -32));
  }

  put(value: number, isMember: boolean): boolean {
    if (isMember) this.reach(value + 1);
    if (value >= this.list.length || this.list.set(value, isMember) === isMember) return false;
    this.size += isMember ? 1 : -1;
    return true;
  }

  fill(first: number, end: number, isMember: boolean): void {
    const { list } = this;
    if (isMember) this.reach(end);
    const count = Math.min(end, list.length) - first;
    if (count <= 0) return;
    const changed = list.countRange(!isMember, first, count);
    list.fill(isMember, first, end);
    this.size += isMember ? changed : -changed;
  }

  combine(terms: Terms, other: Backing): void {
    const { list } = this;
    if (terms.theirs !== 0) this.reach(other.list.lastIndexOf(true) + 1);
    const common = Math.min(list.length, other.list.length);
    list._commit(0);
    combineStores(LOOPS, terms, list._store, other.list._store, common);
    if (terms === AND) list.resize(common);
    this.size = list.count(true);
  }

  countCommon(other: Backing): number {
    const words = this.list._store.storage;
    const store = other.list._store;
    const common = Math.min(this.list.length, other.list.length);
    let total = 0;
    for (let index = 0, end = 0; index < common; index = end) {
      const bit = store.locate(index);
      end = Math.min(store.runEnd(index), common);
      total += LOOPS.countCommon(words, index >>> 5, store.storage, bit >>> 5, (end - index + 31) >>> 5);
    }
    return total;
  }

  copy(): DenseFlags {
    return new DenseFlags(this.list.copy(), this.size);
  }

  clear(): void {
    this.list.clear();
    this.list.trimToSize();
    this.size = 0;
  }
}
