import { AND, AND_NOT, OR } from "../core/bits/logic.js";
import { type Terms, WORD_BITS, type Words } from "../core/bits/words.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import type { BooleanList } from "../core/list/types.js";
import { BooleanGapList } from "../generated/boolean-gap-list.js";
import { LOOPS } from "../generated/elements/boolean.js";
import type { Backing, MemberTest } from "./backing.js";
import { applyRange } from "./containers/bitmaps.js";
import { combineContainers } from "./containers/combine.js";
import { BITMAP, END_KEY, SPAN_WORDS, scratchContainer } from "./containers/container.js";
import { asKind } from "./containers/convert.js";
import { DenseCursor } from "./dense-cursor.js";
import { SparseMembers } from "./sparse.js";
import { keepsMine, keepsTheirs } from "./terms.js";
import { combineSets, countCommonMembers, isWithin } from "./tree/algebra.js";
import type { Containers } from "./tree/cursor.js";

/** Up to this many members wait in an array until all have passed. More wait in a set, which may be as long as this. */
const MAX_LISTED = 4096;

const painted = scratchContainer();

const wholeWords = (length: number): number => Math.min(WORD_BITS * Math.ceil(length / WORD_BITS), MAX_GAP_LENGTH);

/** Whether any of the first `count` words has a bit that is also in `other`, once that is flipped by `flip`. */
function anyInBoth(words: Words, other: Words, flip: number, count: number): boolean {
  for (let at = 0; at < count; at++) if ((words[at] & (other[at] ^ flip)) !== 0) return true;
  return false;
}

/** Flags in a gap list that changes length only at its end, by whole words. So member `i` is bit `i` of its storage. */
export class DenseMembers implements Backing {
  constructor(
    /** It stays the same list, so iterators follow every change. */
    readonly list: BooleanGapList = new BooleanGapList(),
    public size = list.count(true),
  ) {
    list.resize(wholeWords(list.length));
  }

  get max(): number {
    return MAX_GAP_LENGTH - 1;
  }

  get bound(): number {
    return this.list.length;
  }

  private get words(): Words {
    return this.list._store.storage;
  }

  private get wordCount(): number {
    return Math.ceil(this.bound / WORD_BITS);
  }

  next(from: number): number {
    return this.list.indexOf(true, from);
  }

  previous(from: number): number {
    return this.list.lastIndexOf(true, from);
  }

  rank(value: number): number {
    return value < this.bound ? this.list.rank(value) : this.size;
  }

  select(rank: number): number {
    return this.list.select(rank);
  }

  values(): IterableIterator<number> {
    return this.list.indexesOf(true);
  }

  containers(): Containers {
    return new DenseCursor(this.words, this.wordCount);
  }

  lendContainers(): Containers {
    return this.containers();
  }

  countCommon(other: Backing, enough: number): number {
    if (!(other instanceof DenseMembers)) return countCommonMembers(other.containers(), this.containers(), enough);
    const count = Math.min(this.wordCount, other.wordCount);
    if (enough === 1) return Number(anyInBoth(this.words, other.words, 0, count));
    return LOOPS.countCommon(this.words, 0, other.words, 0, count);
  }

  isSubsetOf(other: Backing): boolean {
    if (!(other instanceof DenseMembers)) return isWithin(this.containers(), other.containers());
    const count = Math.min(this.wordCount, other.wordCount);
    return !anyInBoth(this.words, other.words, -1, count) && this.next(other.bound) < 0;
  }

  put(value: number, isMember: boolean): boolean {
    if (isMember) this.reach(value + 1);
    if (value >= this.bound || this.list.set(value, isMember) === isMember) return false;
    this.size += isMember ? 1 : -1;
    return true;
  }

  putAll(values: Iterable<unknown>, isWanted: MemberTest, isMember: boolean): void {
    const listed: number[] = [];
    const rest = new DenseMembers();
    for (const value of values) {
      if (!isWanted(value)) continue;
      if (listed.length < MAX_LISTED) listed.push(value as number);
      else rest.put(value as number, true);
    }
    if (isMember) this.reach(Math.max(-1, ...listed) + 1);
    if (rest.size > 0) this.combine(isMember ? OR : AND_NOT, rest);
    for (const value of listed) this.put(value, isMember);
  }

  combine(terms: Terms, other: Backing): void {
    if (keepsTheirs(terms)) this.reach(other.previous(other.max) + 1);
    this.list._commit(0);
    if (other instanceof DenseMembers) this.combineWords(terms, other);
    else if (keepsMine(terms)) this.combineContainers(terms, other.containers());
    else {
      const common = new SparseMembers(combineSets(AND, other.containers(), this.containers()));
      this.list.resize(Math.min(this.bound, common.bound));
      this.combineRange(AND_NOT, 0, this.bound);
      this.size = 0;
      this.combineContainers(OR, common.containers());
    }
  }

  combineRange(terms: Terms, first: number, end: number): void {
    if (keepsTheirs(terms)) this.reach(end);
    const count = Math.min(end, this.bound) - first;
    if (count <= 0) return;
    const { list } = this;
    const before = list.countRange(true, first, count);
    list._commit(0);
    applyRange(terms, this.words, first, first + count);
    this.size += (terms === OR ? count : terms === AND_NOT ? 0 : count - before) - before;
  }

  clear(): void {
    this.list.clear();
    this.list.trimToSize();
    this.size = 0;
  }

  copy(bound = Infinity): DenseMembers {
    return new DenseMembers(this.list.slice(0, bound), bound < this.bound ? undefined : this.size);
  }

  toFlags(length: number): BooleanList {
    const flags = this.list.slice(0, length);
    flags.resize(length);
    return flags;
  }

  /** Makes room for members below `end`. Only this can fail, for lack of memory. */
  private reach(end: number): void {
    const { list } = this;
    if (end <= list.length) return;
    list.resize(wholeWords(end));
    // The list has grown by more than that, and taking it all spares coming here for each word.
    list.resize(Math.max(list.length, list.capacity & -WORD_BITS));
  }

  /** It looks at no more words than the shorter has. */
  private combineWords(terms: Terms, other: DenseMembers): void {
    const { words } = this;
    const count = Math.min(this.wordCount, other.wordCount);
    const hasRest = count < this.wordCount && keepsMine(terms);
    const rest = hasRest ? this.size - LOOPS.count(words, 0, count) : 0;
    LOOPS.combine(terms, words, 0, other.words, 0, count);
    if (!hasRest) this.list.resize(Math.min(this.bound, other.bound));
    this.size = rest + LOOPS.count(words, 0, count);
  }

  /** For an operation that keeps what `theirs` lacks, and has room for what it adds. */
  private combineContainers(terms: Terms, theirs: Containers): void {
    const { wordCount } = this;
    const mine = this.containers();
    for (theirs.seek(0), mine.seek(theirs.key); mine.key < END_KEY; theirs.seek(mine.endKey), mine.seek(theirs.key)) {
      const before = mine.load();
      const after = asKind(BITMAP, combineContainers(terms, before, theirs.load()), painted);
      const start = SPAN_WORDS * mine.key;
      this.words.set(after.words.subarray(0, wordCount - start), start);
      this.size += after.size - before.size;
    }
  }
}
