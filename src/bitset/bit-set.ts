import { AND, AND_NOT, OR, XOR } from "../core/bits/logic.js";
import type { BitwiseOp } from "../core/bits/words.js";
import {
  checkBoolean,
  checkFunction,
  checkInteger,
  checkOptions,
  integerError,
  isIntegerIn,
  limitError,
  mustBeMessage,
} from "../core/checks.js";
import { FormatError } from "../core/format/format-error.js";
import { MAX_ARRAY_LENGTH, MAX_BIG_LENGTH, MAX_RAW_LENGTH } from "../core/limits.js";
import { isOptionsObject } from "../core/list/options.js";
import { isList, SET_MARK } from "../core/list/recognition.js";
import type { BooleanList, ReadonlyBooleanList } from "../core/list/types.js";
import { bytesOf } from "../core/raw.js";
import { isIterable } from "../core/values.js";
import { BooleanGapList } from "../generated/boolean-gap-list.js";
import type { Backing } from "./backing.js";
import { DenseMembers, MAX_DENSE_MEMBER } from "./dense.js";
import { checkBits } from "./format/roaring.js";
import { roaringLength } from "./format/roaring-layout.js";
import { readRoaring } from "./format/roaring-reader.js";
import { writeRoaring } from "./format/roaring-writer.js";
import { readStoredSet, writeStoredSet } from "./format/stored.js";
import { EntryIterator, RangeIterator } from "./iterators.js";
import { intersectionOf, unionOf } from "./many.js";
import type { MemberFilter } from "./pieces.js";
import { type CheckedSet, checkSetLike, type SetLike } from "./set-like.js";
import { SparseMembers } from "./sparse.js";
import { treeOfFlags } from "./tree/flags.js";

/** Options of a {@link BitSet}. */
export interface BitSetOptions {
  /** Makes a compressed set, which holds members up to 2^40 - 1. Its memory does not depend on how large they are. */
  readonly sparse?: boolean | undefined;
}

/** Passed as the options to tell the constructor that its first argument is a backing. */
const ON_BACKING: BitSetOptions = {};

/**
 * A `Set` of whole numbers that iterates in ascending order. A call that throws changes nothing.
 *
 * By default a set is dense: it takes one bit for each number up to its largest member, which can be at most 2^31 - 2.
 * With `{ sparse: true }` it is compressed like a Roaring bitmap, and holds members up to 2^40 - 1.
 *
 * The costs of the methods refer to the set's extent. That is the largest member of a dense set, or the compressed size
 * in bits of a sparse set.
 * @example
 * const ids = new BitSet([5, 1, 3]).add(2);
 * console.log(ids.has(3), [...ids]); // true [ 1, 2, 3, 5 ]
 * const wide = new BitSet({ sparse: true }).addRange(0, 2 ** 36);
 * console.log(wide.size); // 68719476736
 */
export class BitSet implements ReadonlySet<number> {
  /** @internal */
  readonly _members: Backing;
  /**
   * @internal `_members` again, if the set is dense. Without this shortcut, marking visited ids takes over 10% longer.
   */
  readonly _dense: DenseMembers | null;
  /** @internal A symbol cannot be cloned, so this also makes `structuredClone` throw instead of losing the members. */
  readonly _mark: symbol = SET_MARK;

  /**
   * Makes an empty set. Cost: O(1).
   * @throws TypeError for a bad option.
   */
  constructor(options: BitSetOptions);
  /**
   * Makes a set of `members`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be a member, or a bad option.
   */
  constructor(members?: Iterable<number> | null, options?: BitSetOptions);
  constructor(first?: Iterable<number> | BitSetOptions | null, second?: BitSetOptions) {
    const hasOnlyOptions = second === undefined && isOptionsObject(first);
    const options = hasOnlyOptions ? (first as BitSetOptions) : second;
    this._members = options === ON_BACKING ? (first as never) : emptyBacking(options);
    this._dense = this._members instanceof DenseMembers ? this._members : null;
    if (options === ON_BACKING || hasOnlyOptions || first === undefined || first === null) return;
    this._addAll("constructor", first as Iterable<number>);
  }

  /**
   * Returns the union of any number of sets. The result is sparse if any of them is, and empty if there are none.
   * Cost: O(their total extent / 32).
   * @throws TypeError unless `sets` is an iterable of `BitSet`s.
   * @example
   * const sets = [new BitSet([1, 2]), new BitSet([2, 3]), new BitSet([9])];
   * console.log(BitSet.unionOf(sets)); // BitSet(4) { 1, 2, 3, 9 }
   */
  static unionOf(sets: Iterable<BitSet>): BitSet {
    return setOn(unionOf(backingsOf("unionOf", sets)));
  }

  /**
   * Returns the intersection of one or more sets, which is of the first set's kind. It starts from the smallest set,
   * and stops once the result is empty. Cost: at most `intersection` for each set.
   * @throws TypeError unless `sets` is an iterable of `BitSet`s; RangeError if there are none.
   * @example
   * const sets = [new BitSet([1, 2, 3]), new BitSet([2, 3]), new BitSet([3, 9])];
   * console.log(BitSet.intersectionOf(sets)); // BitSet(1) { 3 }
   */
  static intersectionOf(sets: Iterable<BitSet>): BitSet {
    const backings = backingsOf("intersectionOf", sets);
    if (backings.length === 0) throw new RangeError("BitSet.intersectionOf: sets must have at least one set, got none");
    return setOn(intersectionOf(backings));
  }

  /**
   * Returns a new set of the indexes whose flags are `true`. A big list gives a sparse set, and a gap list gives a
   * dense set. Cost: O(extent / 32).
   * @throws TypeError if `list` is not a `Boolean` list.
   * @example
   * console.log(BitSet.fromFlags(BooleanGapList.of(true, false, true))); // BitSet(2) { 0, 2 }
   */
  static fromFlags(list: ReadonlyBooleanList): BitSet {
    if (!isList(list) || list._store.type.bits !== 1)
      throw new TypeError(mustBeMessage("BitSet.fromFlags", "list", "a Boolean list", list));
    const isBig = list._store.kind === "Big";
    return setOn(isBig ? new SparseMembers(treeOfFlags(list)) : new DenseMembers(new BooleanGapList(list)).trimmed());
  }

  /**
   * Reads the bytes that `serialize` wrote, as a sparse or dense set according to `options`. Use `{ sparse: true }` for
   * untrusted bytes, because memory use is then proportional to their length. Cost: O(bytes); dense O(extent / 32).
   * @throws FormatError for bad bytes; RangeError for a member that is too large for `{ sparse: false }`.
   */
  static deserialize(bytes: Uint8Array, options: BitSetOptions | undefined): BitSet;
  /**
   * Reads the bytes that `serialize` wrote, as the kind of set that was stored. Cost: O(bytes); dense O(extent / 32).
   * @throws FormatError for bytes that are damaged, truncated, followed by extra bytes, or of a newer version.
   */
  static deserialize(bytes: Uint8Array): BitSet;
  static deserialize(bytes: Uint8Array, options?: BitSetOptions | number): BitSet {
    const where = "BitSet.deserialize";
    // `array.map(BitSet.deserialize)` passes an index.
    const wantsSparse = typeof options === "number" ? undefined : sparseOption(where, options);
    const { root, isSparse } = readStoredSet(where, bytesOf(where, "bytes", bytes));
    const stored = new SparseMembers(root);
    const fitsDense = stored.last() <= MAX_DENSE_MEMBER;
    if (!isSparse && !fitsDense) throw new FormatError(`${where}: damaged: a member is too great for a dense set`);
    if (wantsSparse ?? isSparse) return setOn(stored);
    if (!fitsDense) throw new RangeError(`${where}: the member ${stored.last()} is too great for { sparse: false }`);
    return setOn(DenseMembers.from(stored));
  }

  /**
   * Reads a bitmap in Roaring's portable format as a sparse set. `bits` selects the 32-bit or 64-bit format.
   * Cost: O(bytes).
   * @throws FormatError for malformed bytes; RangeError for a member past 2^40 - 1.
   * @example
   * const bytes = new BitSet([1, 70000]).toRoaring();
   * console.log(BitSet.fromRoaring(bytes)); // BitSet(2) { 1, 70000 }
   */
  static fromRoaring(bytes: Uint8Array, bits: 32 | 64 = 32): BitSet {
    const where = "BitSet.fromRoaring";
    return setOn(new SparseMembers(readRoaring(where, bytesOf(where, "bytes", bytes), checkBits(where, bits))));
  }

  /**
   * Returns the byte length of the Roaring bitmap at the start of `bytes`, or `undefined` if `bytes` ends before the
   * bitmap does. Use it to split bitmaps that are stored back to back. Cost: O(containers).
   * @throws FormatError if the bytes do not start with the headers of a Roaring bitmap.
   * @example
   * const bytes = Uint8Array.of(...new BitSet([1]).toRoaring(), ...new BitSet([2, 7]).toRoaring());
   * const length = BitSet.roaringLength(bytes);
   * console.log(BitSet.fromRoaring(bytes.subarray(length))); // BitSet(2) { 2, 7 }
   * console.log(BitSet.roaringLength(bytes.subarray(0, length - 1))); // undefined
   */
  static roaringLength(bytes: Uint8Array, bits: 32 | 64 = 32): number | undefined {
    const where = "BitSet.roaringLength";
    return roaringLength(where, bytesOf(where, "bytes", bytes), checkBits(where, bits));
  }

  /** The number of members. Cost: O(1). */
  get size(): number {
    return this._members.size;
  }

  /** What `Object.prototype.toString` shows. Cost: O(1). */
  get [Symbol.toStringTag](): string {
    return "BitSet";
  }

  /** Overrides the tag on this set. Deep-cloning libraries do that to treat it as a plain object. Cost: O(1). */
  set [Symbol.toStringTag](value: string) {
    Object.defineProperty(this, Symbol.toStringTag, { value, configurable: true, writable: true });
  }

  /** Returns whether `value` is a member. Cost: O(1); sparse O(log n). */
  has(value: number): boolean {
    const list = this._dense?.list;
    if (list !== undefined) return list._has(value) && ((list._store.storage[value >>> 5] >>> value) & 1) !== 0;
    return isIntegerIn(value, 0, MAX_BIG_LENGTH - 1) && (this._members as SparseMembers).has(value);
  }

  /**
   * Adds a member and returns the set. Cost: amortised O(1); sparse O(log n), or O(1) in ascending order.
   * @throws TypeError or RangeError unless `value` is a whole number within the limit.
   */
  add(value: number): this {
    const dense = this._dense;
    if (dense?.list._has(value) && dense.list._store.edition === null) {
      const ring = dense.list._store;
      const word = ring.storage[value >>> 5];
      dense.size += (~word >>> value) & 1;
      ring.storage[value >>> 5] = word | (1 << value);
    } else this._members.put(this._check("add", value), true);
    return this;
  }

  /** Removes `value`, and returns whether it was a member. Cost: O(1); sparse O(log n). */
  delete(value: number): boolean {
    return this.has(value) && this._members.put(value, false);
  }

  /** Removes all members, and frees their memory. Cost: O(1). */
  clear(): void {
    this._members.clear();
  }

  /**
   * Adds the `count` consecutive numbers that start at `first`, and returns the set.
   * Cost: O(count / 32); sparse O(log n).
   * @throws TypeError or RangeError unless both are whole numbers and the range is within the set's limit.
   * @example
   * console.log(new BitSet().addRange(10, 3)); // BitSet(3) { 10, 11, 12 }
   */
  addRange(first: number, count: number): this {
    return this._widenRange("addRange", OR, first, count);
  }

  /**
   * Removes the `count` consecutive numbers that start at `first`, and returns the set. Cost: as `addRange`.
   * @throws TypeError or RangeError unless both are whole numbers.
   */
  deleteRange(first: number, count: number): this {
    checkWhole("deleteRange", "first", first);
    checkWhole("deleteRange", "count", count);
    this._members.combineRange(AND_NOT, first, first + count);
    return this;
  }

  /**
   * Toggles the membership of the `count` consecutive numbers that start at `first`, and returns the set.
   * Cost: O(count / 32); sparse O(log n), plus the extent of the members in the range.
   * @throws TypeError or RangeError unless both are whole numbers and the range is within the set's limit.
   * @example
   * console.log(new BitSet([1, 9]).flipRange(0, 3)); // BitSet(3) { 0, 2, 9 }
   */
  flipRange(first: number, count: number): this {
    return this._widenRange("flipRange", XOR, first, count);
  }

  /**
   * Adds all of `members`, and returns the set. If any value is invalid, none is added.
   * Cost: `add` for each; from a `BitSet`, O(its extent / 32).
   * @throws TypeError or RangeError for a value that cannot be a member.
   */
  addAll(members: Iterable<number>): this {
    return this._addAll("addAll", members);
  }

  /**
   * Removes all of `members`, and returns the set. Cost: as `addAll`.
   * @throws TypeError if `members` is not iterable.
   */
  deleteAll(members: Iterable<number>): this {
    if (members instanceof BitSet) return this._combine(AND_NOT, members);
    this._members.putAll(iterableOf("deleteAll", members), this._possibleMembers(), false);
    return this;
  }

  /**
   * Removes every member that is not among `members`, and returns the set. Cost: O(extent / 32 + members).
   * @throws TypeError if `members` is not iterable.
   * @example
   * console.log(new BitSet([1, 2, 3]).retainAll([2, 3, 4])); // BitSet(2) { 2, 3 }
   */
  retainAll(members: Iterable<number>): this {
    if (members instanceof BitSet) return this._combine(AND, members);
    const kept = this._empty();
    kept._members.putAll(iterableOf("retainAll", members), this._possibleMembers(), true);
    return this._combine(AND, kept);
  }

  /**
   * Returns a new set of the members that are in either set. The result is sparse if either set is.
   * Cost: O(extent / 32), or `add` for each member if `other` is not a `BitSet`.
   * @throws TypeError if `other` is not a set; TypeError or RangeError if it holds a value that cannot be a member.
   */
  union(other: SetLike<number>): BitSet;
  /**
   * Returns the union, with the signature that `ReadonlySet` requires. It still throws for a value that cannot be a
   * member. Cost: as the other overload.
   */
  union<U>(other: SetLike<U>): Set<number | U>;
  union(other: SetLike<unknown>): unknown {
    if (other instanceof BitSet) return this._widened(OR, other);
    const keys = checkSetLike("BitSet.union", other).keys();
    const result = this.copy();
    for (const value of keys) result.add(this._check("union", value));
    return result;
  }

  /**
   * Returns a new set of the members that are in exactly one of the sets. The result is sparse if either set is.
   * Cost: as `union`.
   * @throws TypeError if `other` is not a set; TypeError or RangeError if it holds a value that cannot be a member.
   */
  symmetricDifference(other: SetLike<number>): BitSet;
  /**
   * Returns the symmetric difference, with the signature that `ReadonlySet` requires. It still throws for a value that
   * cannot be a member. Cost: as the other overload.
   */
  symmetricDifference<U>(other: SetLike<U>): Set<number | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    if (other instanceof BitSet) return this._widened(XOR, other);
    const keys = checkSetLike("BitSet.symmetricDifference", other).keys();
    const result = this.copy();
    for (const value of keys)
      result._members.put(this._check("symmetricDifference", value), !this.has(value as number));
    return result._trimmed();
  }

  /**
   * Returns a new set of the members that are in both sets. The result is sparse if this set is.
   * Cost: O(the smaller extent / 32), or a look-up for each member of the smaller set if `other` is not a `BitSet`.
   * @throws TypeError if `other` is not a set.
   */
  intersection(other: SetLike<unknown>): BitSet;
  /** Returns the intersection, with the signature that `ReadonlySet` requires. Cost: as the other overload. */
  intersection<U>(other: SetLike<U>): Set<number & U>;
  intersection(other: SetLike<unknown>): unknown {
    if (other instanceof BitSet) return setOn(this._members.combined(AND, other._members));
    const [values, isCommon] = this._smallerFirst(checkSetLike("BitSet.intersection", other));
    const result = this._empty();
    for (const value of values) if (isCommon(value as number)) result.add(value as number);
    return result;
  }

  /**
   * Returns a new set of the members that are not in `other`. The result is sparse if this set is.
   * Cost: O(extent / 32), plus the cost of `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  difference(other: SetLike<unknown>): BitSet {
    if (other instanceof BitSet) return setOn(this._members.combined(AND_NOT, other._members));
    const set = checkSetLike("BitSet.difference", other);
    const result = this.copy();
    const [values, isCommon] = result._smallerFirst(set);
    for (const value of values) if (isCommon(value as number)) result.delete(value as number);
    return result._trimmed();
  }

  /**
   * Counts the members that are in both sets, without building their intersection. Cost: as `intersection`.
   * @throws TypeError if `other` is not a set.
   * @example
   * console.log(new BitSet([1, 2, 3]).intersectionSize(new BitSet([2, 3, 4]))); // 2
   */
  intersectionSize(other: SetLike<unknown>): number {
    if (other instanceof BitSet) return this._members.countCommon(other._members, Infinity);
    const [values, isCommon] = this._smallerFirst(checkSetLike("BitSet.intersectionSize", other));
    let count = 0;
    for (const value of values) if (isCommon(value as number)) count++;
    return count;
  }

  /**
   * Returns whether `other` has every member of this set. Cost: O(extent / 32), or a look-up for each member.
   * @throws TypeError if `other` is not a set.
   */
  isSubsetOf(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return this.size <= other.size && this._members.isSubsetOf(other._members);
    const set = checkSetLike("BitSet.isSubsetOf", other);
    return this.size <= set.size && !some(this, (value) => !set.has(value));
  }

  /**
   * Returns whether this set has every member of `other`.
   * Cost: O(extent / 32), or a look-up for each member of `other`.
   * @throws TypeError if `other` is not a set.
   */
  isSupersetOf(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return other.isSubsetOf(this);
    const set = checkSetLike("BitSet.isSupersetOf", other);
    return this.size >= set.size && !some(set.keys(), (value) => !this.has(value));
  }

  /**
   * Returns whether the two sets have no member in common. Cost: as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return this._members.countCommon(other._members, 1) === 0;
    return !some(...this._smallerFirst(checkSetLike("BitSet.isDisjointFrom", other)));
  }

  /** Returns whether `other` is a `BitSet`, dense or sparse, with the same members. Cost: O(extent / 32). */
  equals(other: unknown): boolean {
    return other instanceof BitSet && other.size === this.size && this.isSubsetOf(other);
  }

  /** Returns the smallest member, or `undefined` if the set is empty. Cost: as `next`. */
  min(): number | undefined {
    return this.size === 0 ? undefined : this._members.next(0);
  }

  /** Returns the largest member, or `undefined` if the set is empty. Cost: as `previous`. */
  max(): number | undefined {
    return this.size === 0 ? undefined : this._members.last();
  }

  /**
   * Returns the smallest member at or after `from`, or -1. Cost: O(distance / 32); sparse O(log n).
   * @throws TypeError or RangeError unless `from` is a whole number.
   * @example
   * const set = new BitSet([10, 20]);
   * console.log(set.next(10), set.next(11), set.next(21)); // 10 20 -1
   */
  next(from: number): number {
    checkWhole("next", "from", from);
    return this._members.next(from);
  }

  /**
   * Returns the largest member at or before `from`, or -1. Cost: as `next`.
   * @throws TypeError or RangeError unless `from` is a whole number or -1.
   * @example
   * const set = new BitSet([10, 20]);
   * console.log(set.previous(20), set.previous(19), set.previous(9)); // 20 10 -1
   */
  previous(from: number): number {
    // A loop that goes on from one less than the last member comes to -1.
    if (from === -1) return -1;
    checkWhole("previous", "from", from);
    return this._members.previous(from);
  }

  /**
   * Counts the members below `value`. Cost: as on a `BooleanGapList`; sparse O(log n).
   * @throws TypeError or RangeError unless `value` is a whole number.
   * @example
   * const set = new BitSet([10, 20, 30]);
   * console.log(set.rank(20), set.rank(21)); // 1 2
   */
  rank(value: number): number {
    checkWhole("rank", "value", value);
    return this._members.rank(value);
  }

  /**
   * Returns the member at position `k` in ascending order, counting from 0, or -1 if there is none. Cost: as `rank`.
   * @throws TypeError or RangeError unless `k` is a whole number.
   * @example
   * const set = new BitSet([10, 20, 30]);
   * console.log(set.select(0), set.select(2), set.select(3)); // 10 30 -1
   */
  select(k: number): number {
    checkWhole("select", "k", k);
    return k < this.size ? this._members.select(k) : -1;
  }

  /**
   * Iterates over the members in ascending order. The iterator sees changes that are made during iteration.
   * Cost: O(extent / 32 + size).
   */
  values(): SetIterator<number> {
    return this._members.values(0) as SetIterator<number>;
  }

  /** Iterates over the members, as `values` does. Cost: O(extent / 32 + size). */
  keys(): SetIterator<number> {
    return this.values();
  }

  /** Iterates over the members, as `values` does. Cost: O(extent / 32 + size). */
  [Symbol.iterator](): SetIterator<number> {
    return this.values();
  }

  /** Iterates over `[member, member]` pairs. Cost: O(extent / 32 + size). */
  entries(): SetIterator<[number, number]> {
    return new EntryIterator(this.values()) as SetIterator<[number, number]>;
  }

  /**
   * Iterates over the runs of consecutive members, as `[first, count]` in ascending order.
   * Cost: O(extent / 32 + runs); sparse O(log n) for each run.
   * @example
   * console.log([...new BitSet([1, 2, 3, 7]).ranges()]); // [ [ 1, 3 ], [ 7, 1 ] ]
   */
  ranges(): IterableIterator<[first: number, count: number]> {
    return new RangeIterator(this._members);
  }

  /**
   * Calls `callback` for each member, as on `Set`. Cost: O(extent / 32 + size).
   * @throws TypeError if `callback` is not a function.
   */
  forEach(callback: (value: number, key: number, set: BitSet) => void, thisArg?: unknown): void {
    checkFunction("BitSet.forEach", "the callback", callback);
    for (const value of this) callback.call(thisArg, value, value, this);
  }

  /** Returns an independent set of the same members and kind. Cost: O(extent / 32); sparse O(1). */
  copy(): BitSet {
    return setOn(this._members.copy());
  }

  /**
   * Returns a new set of the same kind, with `offset` added to every member. Cost: O(extent / 32).
   * @throws TypeError or RangeError unless `offset` is an integer that keeps every member within the limits.
   * @example
   * console.log(new BitSet([1, 5]).shifted(100)); // BitSet(2) { 101, 105 }
   */
  shifted(offset: number): BitSet {
    const isEmpty = this.size === 0;
    const min = isEmpty ? -Number.MAX_SAFE_INTEGER : 0 - this._members.next(0);
    const max = isEmpty ? Number.MAX_SAFE_INTEGER : this._members.maxMember - this._members.last();
    return setOn(this._members.shifted(checkInteger("BitSet.shifted", "offset", offset, min, max)));
  }

  /**
   * Returns the members as an array, in ascending order. With arguments it returns one page: it skips the `index`
   * smallest members, and returns the next `count`. Cost: as `select`, plus iterating over the page.
   * @throws TypeError or RangeError unless the page lies within the set and has at most 10^8 members.
   * @example
   * const set = new BitSet([40, 10, 30, 20]);
   * console.log(set.toArray()); // [ 10, 20, 30, 40 ]
   * console.log(set.toArray(1, 2)); // [ 20, 30 ]
   */
  toArray(index = 0, count?: number): number[] {
    return this._toArray("BitSet.toArray", index, count);
  }

  /**
   * Returns the members as `toArray` does, in a `Uint32Array`. Cost: as `toArray`, but several times faster.
   * @throws TypeError or RangeError unless the page lies within the set and its members are below 2^32.
   */
  toTypedArray(index = 0, count?: number): Uint32Array<ArrayBuffer> {
    const where = "BitSet.toTypedArray";
    const members = this._members;
    const length = this._checkPage(where, index, count);
    if (length === 0) return new Uint32Array(0);
    const last = members.bound > 2 ** 32 ? members.select(index + length - 1) : 0;
    if (last >= 2 ** 32) throw new RangeError(`${where}: the member ${last} is past 2^32 - 1; toArray takes it`);
    if (length > MAX_RAW_LENGTH) throw limitError(where, length, MAX_RAW_LENGTH, "a Uint32Array");
    const page = new Uint32Array(length);
    members.exportTo(page, this._startOfPage(index));
    return page;
  }

  /**
   * Returns a new list with a flag for each number, which is `true` for members. The list has `length` flags, or by
   * default ends at the largest member. A sparse set gives a big list, and a dense set gives a gap list.
   * Cost: O(length / 32); sparse O(size), and 4 KiB for each block of 32,768 flags that are not all the same.
   * @throws TypeError or RangeError unless `length` is a whole number within the limit, and greater than every member.
   * @example
   * console.log(new BitSet([0, 2]).toFlags(4).toArray()); // [ true, false, true, false ]
   */
  toFlags(length?: number): BooleanList {
    const last = this._members.last();
    if (length === undefined) return this._members.toFlags(last + 1);
    length = checkInteger("BitSet.toFlags", "length", length, 0, this._members.maxMember + 1);
    if (length <= last)
      throw new RangeError(mustBeMessage("BitSet.toFlags", "length", `greater than the member ${last}`, length));
    return this._members.toFlags(length);
  }

  /**
   * Returns the set as bytes that `deserialize` reads. Dense and sparse sets are both stored compressed.
   * Cost: O(extent / 32 + bytes).
   * @throws RangeError if the result would exceed 2^32 - 1 bytes.
   */
  serialize(): Uint8Array<ArrayBuffer> {
    return writeStoredSet("BitSet.serialize", { root: this._asSparse().root, isSparse: this._dense === null });
  }

  /**
   * Returns the set in Roaring's portable format. `bits` selects the 32-bit or 64-bit format. Cost: as `serialize`.
   * @throws RangeError if `bits` is 32 and a member exceeds 2^32 - 1, or if the result would exceed 2^32 - 1 bytes.
   */
  toRoaring(bits: 32 | 64 = 32): Uint8Array<ArrayBuffer> {
    const where = "BitSet.toRoaring";
    if (checkBits(where, bits) === 32 && this._members.bound > 2 ** 32) {
      throw new RangeError(`${where}: the member ${this._members.last()} is past 2^32 - 1; toRoaring(64) takes it`);
    }
    return writeRoaring(where, this._asSparse().root, bits);
  }

  /**
   * Returns the members as an array, for `JSON.stringify`. The constructor accepts that array.
   * Cost: O(extent / 32 + size).
   * @throws RangeError if the set has more than 10^8 members.
   */
  toJSON(): number[] {
    return this._toArray("BitSet.toJSON", 0, undefined);
  }

  /** @internal What Node's `console.log` and test runners print. */
  [Symbol.for("nodejs.util.inspect.custom")](_depth: number, options?: { maxArrayLength?: number | null }): string {
    const shown: unknown[] = [];
    some(this, (value) => shown.length >= (options?.maxArrayLength ?? 100) || !shown.push(value));
    if (shown.length < this.size) shown.push(`... ${this.size - shown.length} more`);
    return `BitSet(${this.size}) {${shown.length > 0 ? ` ${shown.join(", ")} ` : ""}}`;
  }

  /** @internal */
  _check(method: string, value: unknown): number {
    return this._checkUpTo(method, "a member", value, 0, 0);
  }

  /** @internal Checks that `base + value` is at most `past` above the largest possible member. */
  _checkUpTo(method: string, name: string, value: unknown, base: number, past: number): number {
    const max = this._members.maxMember + past - base;
    if (isIntegerIn(value, 0, max)) return value;
    const error = integerError(`BitSet.${method}`, name, value, 0, max);
    if (!isIntegerIn(value, 0, MAX_BIG_LENGTH - 1 + past - base)) throw error;
    throw new RangeError(`${error.message}; a set with { sparse: true } takes it`);
  }

  /** @internal Checks a range of ranks, and returns its length. */
  _checkPage(where: string, index: number, count: number | undefined): number {
    const rest = this.size - checkInteger(where, "index", index, 0, this.size);
    return checkInteger(where, "count", count === undefined ? rest : count, 0, rest);
  }

  /** @internal Returns a value whose next member has this rank. */
  _startOfPage(index: number): number {
    return index === 0 ? 0 : this._members.select(index);
  }

  /** @internal */
  _toArray(where: string, index: number, count: number | undefined): number[] {
    const length = this._checkPage(where, index, count);
    if (length > MAX_ARRAY_LENGTH) throw limitError(where, length, MAX_ARRAY_LENGTH, "an array");
    if (length === 0) return [];
    const page = new Array<number>(length);
    const members = this._members.values(this._startOfPage(index));
    for (let at = 0; at < length; at++) page[at] = members.next().value;
    return page;
  }

  /** @internal Makes a filter that skips the values that cannot be in this set. */
  _possibleMembers(): MemberFilter {
    return { max: this._members.bound - 1, accepts: (value) => this.has(value as number) };
  }

  /** @internal Frees the memory that a new set no longer needs after members were removed from it. */
  _trimmed(): BitSet {
    return this._dense === null ? this : setOn(this._dense.trimmed());
  }

  /** @internal Makes an empty set of this kind. */
  _empty(): BitSet {
    return setOn(this._dense === null ? new SparseMembers() : new DenseMembers());
  }

  /** @internal Returns the members in sparse form, for reading only. */
  _asSparse(): SparseMembers {
    return this._members instanceof SparseMembers ? this._members : SparseMembers.from(this._members);
  }

  /** @internal */
  _combine(op: BitwiseOp, other: BitSet): this {
    this._members.combine(op, other._members);
    return this;
  }

  /** @internal */
  _addAll(method: string, members: Iterable<number>): this {
    if (members instanceof BitSet) {
      if (members._members.bound > this._members.maxMember + 1) this._check(method, members._members.last());
      return this._combine(OR, members);
    }
    const filter: MemberFilter = { max: this._members.maxMember, accepts: (value) => this._check(method, value) >= 0 };
    this._members.putAll(iterableOf(method, members), filter, true);
    return this;
  }

  /** @internal Checks and applies a range operation that may add members. */
  _widenRange(method: string, op: BitwiseOp, first: number, count: number): this {
    this._checkUpTo(method, "first", first, 0, 1);
    this._checkUpTo(method, "count", count, first, 1);
    if (count > 0) this._members.combineRange(op, first, first + count);
    return this;
  }

  /** @internal Returns `OR` or `XOR` as a new set. It starts from the sparse operand, or else from the larger one. */
  _widened(op: BitwiseOp, other: BitSet): BitSet {
    const isSameKind = (this._dense === null) === (other._dense === null);
    const [base, operand] = (isSameKind ? other.size > this.size : other._dense === null)
      ? [other, this]
      : [this, other];
    return setOn(base._members.combined(op, operand._members));
  }

  /** @internal Returns the members of the smaller set, and a test for membership in the larger. */
  _smallerFirst(set: CheckedSet): [Iterable<unknown>, (value: number) => boolean] {
    return this.size <= set.size ? [this, set.has] : [set.keys(), (value) => this.has(value)];
  }
}

function sparseOption(where: string, options: BitSetOptions | undefined): boolean | undefined {
  if (options !== undefined) checkOptions(where, options, ["sparse"]);
  return checkBoolean(where, "sparse", options?.sparse);
}

function emptyBacking(options: BitSetOptions | undefined): Backing {
  return sparseOption("new BitSet", options) ? new SparseMembers() : new DenseMembers();
}

/** Reads all the sets first, because an iterator could change those that it has already yielded. */
function backingsOf(method: string, sets: unknown): Backing[] {
  const where = `BitSet.${method}`;
  if (!isIterable(sets)) throw new TypeError(mustBeMessage(where, "sets", "iterable", sets));
  return Array.from(sets, (set) => {
    if (set instanceof BitSet) return set._members;
    throw new TypeError(mustBeMessage(where, "each of sets", "a BitSet", set));
  });
}

function setOn(members: Backing): BitSet {
  return new BitSet(members as never, ON_BACKING);
}

function checkWhole(method: string, name: string, value: number): void {
  if (!isIntegerIn(value, 0, Number.MAX_SAFE_INTEGER))
    throw integerError(`BitSet.${method}`, name, value, 0, Number.MAX_SAFE_INTEGER);
}

function iterableOf(method: string, members: unknown): Iterable<unknown> {
  if (isIterable(members)) return members;
  throw new TypeError(mustBeMessage(`BitSet.${method}`, "members", "iterable", members));
}

function some(values: Iterable<unknown>, test: (value: number) => boolean): boolean {
  for (const value of values) if (test(value as number)) return true;
  return false;
}
