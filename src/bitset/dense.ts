import { FlagIndexIterator } from "../core/bits/flag-index-iterator.js";
import { AND, AND_NOT, OR } from "../core/bits/logic.js";
import { move } from "../core/bits/moves.js";
import { countBits, indexOf } from "../core/bits/scans.js";
import { type BitwiseOp, WORD_BITS, type Words } from "../core/bits/words.js";
import { MAX_GAP_LENGTH } from "../core/limits.js";
import type { BooleanList } from "../core/list/types.js";
import { BooleanGapList } from "../generated/boolean-gap-list.js";
import { LOOPS } from "../generated/elements/boolean.js";
import type { Backing } from "./backing.js";
import { applyRange } from "./containers/bitmaps.js";
import { ARRAY, BITMAP, CHUNK_SIZE, CHUNK_WORDS, type Container } from "./containers/container.js";
import { anyInBoth } from "./containers/count.js";
import { exportBits } from "./containers/export.js";
import { hasBit } from "./containers/queries.js";
import { withScratchContainer } from "./containers/workspace.js";
import { DenseCursor } from "./dense-cursor.js";
import { type MemberFilter, PIECE_VALUES, type Piece, readPieces } from "./pieces.js";
import { SparseMembers } from "./sparse.js";
import { combineSets } from "./tree/algebra.js";
import { isSubset } from "./tree/compare.js";
import type { ContainerCursor } from "./tree/cursor.js";

export const MAX_DENSE_MEMBER = MAX_GAP_LENGTH - 1;

const wholeWords = (length: number): number => Math.min(WORD_BITS * Math.ceil(length / WORD_BITS), MAX_GAP_LENGTH);

/** Returns one more than the largest of the first `count` values. */
function endOfValues(values: Piece, count: number): number {
  let max = -1;
  for (let at = 0; at < count; at++) if (values[at] > max) max = values[at];
  return max + 1;
}

/**
 * Stores one flag for each number, in a gap list. The list changes length only at its end and by whole words, so member
 * `i` is always bit `i` of the list's storage.
 */
export class DenseMembers implements Backing {
  constructor(
    /** The list is never replaced, so its iterators see every change. */
    readonly list: BooleanGapList = new BooleanGapList(),
    public size = list.count(true),
  ) {
    list.resize(wholeWords(list.length));
  }

  /** Makes a dense backing with the members of any other. */
  static from(source: Backing): DenseMembers {
    const members = new DenseMembers();
    members.combine(OR, source);
    return members;
  }

  static unionOf(sets: readonly DenseMembers[]): DenseMembers {
    const union = new DenseMembers();
    union.growTo(sets.reduce((end, set) => Math.max(end, set.last() + 1), 0));
    const { words, wordCount } = union;
    for (const set of sets) LOOPS.combine(OR, words, 0, set.words, 0, Math.min(wordCount, set.wordCount));
    union.size = LOOPS.count(words, 0, wordCount);
    return union;
  }

  get maxMember(): number {
    return MAX_DENSE_MEMBER;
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

  last(): number {
    const { words } = this;
    let at = this.size === 0 ? -1 : this.wordCount - 1;
    while (at >= 0 && words[at] === 0) at--;
    return at < 0 ? -1 : WORD_BITS * at + 31 - Math.clz32(words[at]);
  }

  endOfRun(member: number): number {
    const end = indexOf(this.words, member, this.bound, 0);
    return end < 0 ? this.bound : end;
  }

  rank(value: number): number {
    return value < this.bound ? this.list.rank(value) : this.size;
  }

  select(rank: number): number {
    return this.list.select(rank);
  }

  values(from: number): IterableIterator<number> {
    return new FlagIndexIterator(this.list, true, from);
  }

  exportTo(target: Uint32Array, first: number): void {
    exportBits(this.words, first, 0, target, 0);
  }

  withContainers<Result>(use: (cursor: ContainerCursor) => Result): Result {
    return withScratchContainer(({ words: padded }) => use(new DenseCursor(this.words, this.wordCount, padded)));
  }

  share(): void {
    // A dense set has no nodes. Other sets copy what they need from it.
  }

  countCommon(other: Backing, enough: number): number {
    if (!(other instanceof DenseMembers)) return other.countCommon(this, enough);
    const count = Math.min(this.wordCount, other.wordCount);
    if (enough === 1) return Number(anyInBoth(this.words, other.words, 0, count));
    return LOOPS.countCommon(this.words, 0, other.words, 0, count);
  }

  isSubsetOf(other: Backing): boolean {
    if (!(other instanceof DenseMembers))
      return this.withContainers((left) => other.withContainers((right) => isSubset(left, right)));
    const count = Math.min(this.wordCount, other.wordCount);
    return !anyInBoth(this.words, other.words, -1, count) && this.next(other.bound) < 0;
  }

  put(value: number, isMember: boolean): boolean {
    if (isMember) this.growTo(value + 1);
    if (value >= this.bound || hasBit(this.words, value) === isMember) return false;
    this.size += isMember ? 1 : -1;
    this.list.set(value, isMember);
    return true;
  }

  /** The values wait until all have been read: in copies of their pieces, or in a bitmap once that is smaller. */
  putAll(values: Iterable<unknown>, filter: MemberFilter, isMember: boolean): void {
    const op = isMember ? OR : AND_NOT;
    const copies: Piece[] = [];
    let bitmap: DenseMembers | undefined;
    let end = 0;
    readPieces(values, filter, (piece, count, isLast) => {
      end = Math.max(end, endOfValues(piece, count));
      if (isLast) {
        this.prepareChange(op, end);
        if (bitmap !== undefined) this.combineWords(op, bitmap);
        for (const copy of copies) this.combineValues(op, copy, copy.length);
        this.combineValues(op, piece, count);
      } else if (64 * PIECE_VALUES * (copies.length + 1) < end) copies.push(piece.slice(0, count));
      else {
        bitmap ??= new DenseMembers();
        bitmap.prepareChange(OR, end);
        for (const copy of copies.splice(0)) bitmap.combineValues(OR, copy, copy.length);
        bitmap.combineValues(OR, piece, count);
      }
    });
  }

  combine(op: BitwiseOp, other: Backing): void {
    this.prepareChange(op, op.keepsRight ? other.last() + 1 : 0);
    if (other instanceof DenseMembers) this.combineWords(op, other);
    else if (op.keepsLeft) other.withContainers((cursor) => this.combineContainers(op, cursor));
    else {
      const common = this.commonWithSparse(other);
      this.list.resize(Math.min(this.bound, common.bound));
      this.combineRange(AND_NOT, 0, this.bound);
      this.size = 0;
      this.combineContainers(OR, common.containers());
    }
  }

  combineRange(op: BitwiseOp, first: number, end: number): void {
    this.prepareChange(op, end);
    this.combineRun(op, first, end);
  }

  clear(): void {
    this.size = 0;
    this.list.clear();
    this.list.trimToSize();
  }

  copy(): DenseMembers {
    return new DenseMembers(this.list.slice(0, wholeWords(this.last() + 1)), this.size);
  }

  combined(op: BitwiseOp, other: Backing): DenseMembers {
    if (op === AND && !(other instanceof DenseMembers)) return DenseMembers.from(this.commonWithSparse(other));
    if (op === AND && other.bound < this.bound) return (other as DenseMembers).combined(op, this);
    const result = this.copy();
    result.combine(op, other);
    return result.trimmed();
  }

  /** Returns this backing, or a copy if that would save over half of its memory and more than a few words. */
  trimmed(): DenseMembers {
    return 2 * this.last() + 16 * WORD_BITS < this.list.capacity ? this.copy() : this;
  }

  shifted(offset: number): DenseMembers {
    const result = new DenseMembers();
    if (this.size === 0) return result;
    const first = this.next(0);
    const end = this.last() + 1;
    result.growTo(end + offset);
    move(this.words, first, result.words, first + offset, end - first);
    result.size = this.size;
    return result;
  }

  toFlags(length: number): BooleanList {
    const flags = this.list.slice(0, length);
    flags.resize(length);
    return flags;
  }

  /** Makes room for members below `end`. This is the only step of a change that can fail for lack of memory. */
  private growTo(end: number): void {
    const { list } = this;
    if (end <= list.length) return;
    list.resize(wholeWords(end));
    // The storage has grown by more than was asked for. Using all of it saves coming back here for each word.
    list.resize(Math.max(list.length, list.capacity & -WORD_BITS));
  }

  /** Makes room for what an operand below `end` may add, and tells the list that its words are about to change. */
  private prepareChange(op: BitwiseOp, end: number): void {
    // Writing the size first makes a frozen set throw before it is harmed.
    this.size += 0;
    if (op.keepsRight) this.growTo(end);
    this.list._commit(0);
  }

  /** Returns the intersection with a sparse set. It must be read at once, because it may share that set's leaves. */
  private commonWithSparse(other: Backing): SparseMembers {
    return new SparseMembers(
      other.withContainers((left) => this.withContainers((right) => combineSets(AND, left, right))),
    );
  }

  // The remaining methods follow `prepareChange`. They ignore the part of an operand that lies past the bound.

  private combineWords(op: BitwiseOp, other: DenseMembers): void {
    const { words } = this;
    const count = Math.min(this.wordCount, other.wordCount);
    const keepsRest = count < this.wordCount && op.keepsLeft;
    const rest = keepsRest ? this.size - LOOPS.count(words, 0, count) : 0;
    LOOPS.combine(op, words, 0, other.words, 0, count);
    if (!keepsRest) this.list.resize(Math.min(this.bound, other.bound));
    this.size = rest + LOOPS.count(words, 0, count);
  }

  /** The operation is not `AND`, here and below. */
  private combineContainers(op: BitwiseOp, cursor: ContainerCursor): void {
    for (cursor.seek(0); CHUNK_SIZE * cursor.key < this.bound; cursor.seek(cursor.endKey)) {
      const container = cursor.load();
      const base = CHUNK_SIZE * cursor.key;
      if (container.cardinality === CHUNK_SIZE) this.combineRun(op, base, CHUNK_SIZE * cursor.endKey);
      else this.combineContainer(op, container, base);
    }
  }

  private combineContainer(op: BitwiseOp, { kind, units, start, end, words: bits }: Container, base: number): void {
    const { words, bound } = this;
    if (kind === BITMAP) {
      const first = base / WORD_BITS;
      const stop = Math.min(first + CHUNK_WORDS, this.wordCount);
      this.size -= LOOPS.count(words, first, stop);
      LOOPS.combine(op, words, first, bits, 0, stop - first);
      this.size += LOOPS.count(words, first, stop);
    } else if (kind === ARRAY) {
      let change = 0;
      for (let at = start; at < end && base + units[at] < bound; at++)
        change += combineBit(op, words, base + units[at]);
      this.size += change;
    } else for (let at = start; at < end; at += 2) this.combineRun(op, base + units[at], base + units[at + 1] + 1);
  }

  private combineValues(op: BitwiseOp, values: Piece, count: number): void {
    const { words, bound } = this;
    let change = 0;
    for (let at = 0; at < count; at++) if (values[at] < bound) change += combineBit(op, words, values[at] | 0);
    this.size += change;
  }

  private combineRun(op: BitwiseOp, first: number, end: number): void {
    const count = Math.min(end, this.bound) - first;
    if (count <= 0) return;
    const present = countBits(LOOPS, this.words, first, first + count);
    this.size += (op.keepsRight ? count - present : 0) - (op.keepsBoth ? 0 : present);
    applyRange(op, this.words, first, first + count);
  }
}

/** Combines one bit of `words` with a set bit, and returns by how much that changes the number of set bits. */
function combineBit({ both, right }: BitwiseOp, words: Words, bit: number): number {
  const before = words[bit >>> 5];
  const after = before ^ ((1 << bit) & ((before & both) ^ right));
  words[bit >>> 5] = after;
  return ((after >>> bit) & 1) - ((before >>> bit) & 1);
}
