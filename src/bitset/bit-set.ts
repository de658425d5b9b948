import { BaseIterator } from "../core/base-iterator.js";
import { AND, AND_NOT, OR, XOR } from "../core/bits/logic.js";
import type { Terms } from "../core/bits/words.js";
import {
  checkFlag,
  checkFunction,
  checkInteger,
  checkOptions,
  integerError,
  isIntegerIn,
  limitError,
  refusal,
} from "../core/checks.js";
import { FormatError } from "../core/format/format-error.js";
import { MAX_ARRAY_LENGTH, MAX_BIG_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/recognition.js";
import type { BooleanList, ReadonlyBooleanList } from "../core/list/types.js";
import { bytesOf } from "../core/raw.js";
import { isIterable } from "../core/values.js";
import { BooleanGapList } from "../generated/boolean-gap-list.js";
import type { Backing } from "./backing.js";
import { DenseMembers } from "./dense.js";
import { checkBits } from "./format/roaring.js";
import { readRoaring } from "./format/roaring-reader.js";
import { writeRoaring } from "./format/roaring-writer.js";
import { readStoredSet, writeStoredSet } from "./format/stored.js";
import { type CheckedSet, checkSetLike, type SetLike } from "./set-like.js";
import { SparseMembers } from "./sparse.js";
import type { SetNode } from "./tree/branch.js";
import { treeOfFlags } from "./tree/flags.js";

/** Options of a {@link BitSet}. */
export interface BitSetOptions {
  /** Takes members up to 2^40 - 1, and memory in proportion to the members or their runs, whichever are fewer. */
  readonly sparse?: boolean | undefined;
}

/** The constructor's internal form, in which it is given the backing. */
const ON_BACKING: BitSetOptions = {};

class EntryIterator extends BaseIterator<[number, number]> {
  constructor(private readonly members: Iterator<number>) {
    super();
  }

  next(): IteratorResult<[number, number]> {
    const { value, done } = this.members.next();
    return { value: done ? undefined : [value, value], done } as IteratorResult<[number, number]>;
  }
}

/**
 * A `Set` of whole numbers that grows as needed, and iterates in ascending order. By default it takes members up to
 * 2^31 - 2, and a bit for each number up to the greatest. A sparse one is compressed. A call that throws changes nothing.
 *
 * In the costs, the extent is the greatest member; for a sparse set, the bits of memory that it takes.
 */
export class BitSet implements ReadonlySet<number> {
  /** @internal */
  readonly _members: Backing;
  /** @internal The same if they are dense. Through the backing, marking visited ids loses over a tenth. */
  readonly _dense: DenseMembers | null;

  /**
   * A set of `members`. Cost: as `addAll`.
   * @throws TypeError or RangeError for what cannot be a member, or a bad option.
   */
  constructor(members?: Iterable<number> | null, options?: BitSetOptions) {
    this._members = options === ON_BACKING ? (members as never) : emptyBacking(options);
    this._dense = this._members instanceof DenseMembers ? this._members : null;
    if (options === ON_BACKING || members === undefined || members === null) return;
    if (this._dense === null || members instanceof BitSet) this._addAll("constructor", members);
    else for (const value of iterableOf("constructor", members)) this.add(this._check("constructor", value));
  }

  /**
   * A set of the indexes of the set flags, which is sparse if the list is a big one. Cost: O(extent / 32).
   * @throws TypeError if `list` is not a `Boolean` list.
   */
  static fromFlags(list: ReadonlyBooleanList): BitSet {
    if (!isList(list) || list._store.type.bits !== 1)
      throw new TypeError(refusal("BitSet.fromFlags", "list", "a Boolean list", list));
    const isBig = list._store.kind === "Big";
    return setOn(isBig ? new SparseMembers(treeOfFlags(list)) : new DenseMembers(new BooleanGapList(list)));
  }

  /**
   * Reads what `serialize` wrote, as a set of the same kind. Cost: O(bytes), and for a dense set O(extent / 32).
   * @throws FormatError for bytes that are damaged, cut short, overlong or of a newer version.
   */
  static deserialize(bytes: Uint8Array): BitSet {
    const where = "BitSet.deserialize";
    const { root, isSparse } = readStoredSet(where, bytesOf(where, "bytes", bytes));
    const stored = setOn(new SparseMembers(root));
    if (isSparse) return stored;
    const dense = new BitSet();
    if (stored._last() > dense._members.max)
      throw new FormatError(`${where}: damaged: a member is too great for a dense set`);
    return dense._combine(OR, stored);
  }

  /**
   * A sparse set from Roaring's portable format, of 32 or 64 `bits`. Cost: O(bytes).
   * @throws FormatError for malformed bytes; RangeError for a member past 2^40 - 1.
   */
  static fromRoaring(bytes: Uint8Array, bits: 32 | 64 = 32): BitSet {
    const where = "BitSet.fromRoaring";
    return setOn(new SparseMembers(readRoaring(where, bytesOf(where, "bytes", bytes), checkBits(where, bits))));
  }

  /** The number of members. Cost: O(1). */
  get size(): number {
    return this._members.size;
  }

  /** What `Object.prototype.toString` shows. Cost: O(1). */
  get [Symbol.toStringTag](): string {
    return "BitSet";
  }

  /** As for a plain property. A deep clone hides the tag in this way to see an ordinary object. Cost: O(1). */
  set [Symbol.toStringTag](value: string) {
    Object.defineProperty(this, Symbol.toStringTag, { value, configurable: true, writable: true });
  }

  /** Whether `value` is a member. Cost: O(1); sparse O(log n). */
  has(value: number): boolean {
    const list = this._dense?.list;
    if (list !== undefined) return list._has(value) && ((list._store.storage[value >>> 5] >>> value) & 1) !== 0;
    return isIntegerIn(value, 0, MAX_BIG_LENGTH - 1) && (this._members as SparseMembers).has(value);
  }

  /**
   * Adds a member and returns the set. Cost: amortised O(1); sparse O(log n).
   * @throws TypeError or RangeError unless `value` is a whole number within the limit.
   */
  add(value: number): this {
    const dense = this._dense;
    if (dense?.list._has(value) && dense.list._store.edition === null) {
      const ring = dense.list._store;
      const word = ring.storage[value >>> 5];
      ring.storage[value >>> 5] = word | (1 << value);
      dense.size += (~word >>> value) & 1;
    } else this._members.put(this._check("add", value), true);
    return this;
  }

  /** Removes a member, and returns whether it was one. Cost: O(1); sparse O(log n). */
  delete(value: number): boolean {
    return this.has(value) && this._members.put(value, false);
  }

  /** Removes all members, and gives back the memory. Cost: O(1). */
  clear(): void {
    this._members.clear();
  }

  /**
   * Adds `count` members from `first` on, and returns the set. Cost: O(count / 32); sparse O(log n).
   * @throws TypeError or RangeError unless they are whole numbers within the limit.
   */
  addRange(first: number, count: number): this {
    return this._widenRange("addRange", OR, first, count);
  }

  /**
   * Removes the members among the `count` numbers from `first` on, and returns the set. Cost: as `addRange`.
   * @throws TypeError or RangeError unless both are whole numbers.
   */
  deleteRange(first: number, count: number): this {
    checkWhole("deleteRange", "first", first);
    checkWhole("deleteRange", "count", count);
    this._members.combineRange(AND_NOT, first, first + count);
    return this;
  }

  /**
   * Removes the members among the `count` numbers from `first` on, adds the others, and returns the set.
   * Cost: O(count / 32); sparse O(log n), and the extent of the members in the range.
   * @throws TypeError or RangeError unless they are whole numbers within the limit.
   */
  flipRange(first: number, count: number): this {
    return this._widenRange("flipRange", XOR, first, count);
  }

  /**
   * Adds all of `members`, or none, and returns the set. Cost: `add` for each; from a `BitSet`, O(its extent / 32).
   * @throws TypeError or RangeError for what cannot be a member.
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
    this._members.putAll(iterableOf("deleteAll", members), (value) => this.has(value as number), false);
    return this;
  }

  /**
   * Removes every member that is not among `members`, and returns the set. Cost: O(extent / 32 + members).
   * @throws TypeError if `members` is not iterable.
   */
  retainAll(members: Iterable<number>): this {
    if (members instanceof BitSet) return this._combine(AND, members);
    const kept = this._empty();
    kept._members.putAll(iterableOf("retainAll", members), (value) => this.has(value as number), true);
    return this._combine(AND, kept);
  }

  /**
   * A new set of the members of either, which is sparse if one of them is. Cost: O(extent / 32), or `add` for each.
   * @throws TypeError if `other` is not a set; TypeError or RangeError if it holds what cannot be a member.
   */
  union(other: SetLike<number>): BitSet;
  /** The form that `ReadonlySet` has. It too refuses what cannot be a member. Cost: the same. */
  union<U>(other: SetLike<U>): Set<number | U>;
  union(other: SetLike<unknown>): unknown {
    if (other instanceof BitSet) return this._widened(OR, other);
    const keys = checkSetLike("BitSet.union", other).keys();
    const result = this.copy();
    for (const value of keys) result.add(this._check("union", value));
    return result;
  }

  /**
   * A new set of the members of just one, which is sparse if one of them is. Cost: as `union`.
   * @throws TypeError if `other` is not a set; TypeError or RangeError if it holds what cannot be a member.
   */
  symmetricDifference(other: SetLike<number>): BitSet;
  /** The form that `ReadonlySet` has. It too refuses what cannot be a member. Cost: the same. */
  symmetricDifference<U>(other: SetLike<U>): Set<number | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    if (other instanceof BitSet) return this._widened(XOR, other);
    const keys = checkSetLike("BitSet.symmetricDifference", other).keys();
    const result = this.copy();
    for (const value of keys)
      result._members.put(this._check("symmetricDifference", value), !this.has(value as number));
    return result;
  }

  /**
   * A new set of the members of both. Cost: O(the smaller extent / 32), or a look-up for each member of the smaller.
   * @throws TypeError if `other` is not a set.
   */
  intersection(other: SetLike<unknown>): BitSet;
  /** The form that `ReadonlySet` has. Cost: the same. */
  intersection<U>(other: SetLike<U>): Set<number & U>;
  intersection(other: SetLike<unknown>): unknown {
    if (other instanceof BitSet) return setOn(this._members.copy(other._members.bound))._combine(AND, other);
    const [values, isCommon] = this._smallerFirst(checkSetLike("BitSet.intersection", other));
    const result = this._empty();
    for (const value of values) if (isCommon(value as number)) result.add(value as number);
    return result;
  }

  /**
   * A new set of the members that `other` lacks. Cost: O(extent / 32), and as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  difference(other: SetLike<unknown>): BitSet {
    if (other instanceof BitSet) return this.copy()._combine(AND_NOT, other);
    const set = checkSetLike("BitSet.difference", other);
    const result = this.copy();
    const [values, isCommon] = result._smallerFirst(set);
    for (const value of values) if (isCommon(value as number)) result.delete(value as number);
    return result;
  }

  /**
   * How many members the two have in common, without making a set of them. Cost: as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  intersectionSize(other: SetLike<unknown>): number {
    if (other instanceof BitSet) return this._members.countCommon(other._members, Infinity);
    const [values, isCommon] = this._smallerFirst(checkSetLike("BitSet.intersectionSize", other));
    let count = 0;
    for (const value of values) if (isCommon(value as number)) count++;
    return count;
  }

  /**
   * Whether `other` has every member of this set. Cost: O(extent / 32), or a look-up for each member.
   * @throws TypeError if `other` is not a set.
   */
  isSubsetOf(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return this.size <= other.size && this._members.isSubsetOf(other._members);
    const set = checkSetLike("BitSet.isSubsetOf", other);
    return this.size <= set.size && !some(this, (value) => !set.has(value));
  }

  /**
   * Whether this set has every member of `other`. Cost: O(extent / 32), or a look-up for each of those.
   * @throws TypeError if `other` is not a set.
   */
  isSupersetOf(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return other.isSubsetOf(this);
    const set = checkSetLike("BitSet.isSupersetOf", other);
    return this.size >= set.size && !some(set.keys(), (value) => !this.has(value));
  }

  /**
   * Whether the two have no member in common. Cost: as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return this._members.countCommon(other._members, 1) === 0;
    return !some(...this._smallerFirst(checkSetLike("BitSet.isDisjointFrom", other)));
  }

  /** Whether `other` is a `BitSet`, dense or sparse, of the same members. Cost: O(extent / 32). */
  equals(other: unknown): boolean {
    return other instanceof BitSet && other.size === this.size && this.isSubsetOf(other);
  }

  /**
   * The least member at or after `from`, or -1. Cost: O(distance / 32); sparse O(log n).
   * @throws TypeError or RangeError unless `from` is a whole number.
   */
  next(from: number): number {
    checkWhole("next", "from", from);
    return this._members.next(from);
  }

  /**
   * The greatest member at or before `from`, or -1. Cost: as `next`.
   * @throws TypeError or RangeError unless `from` is a whole number or -1.
   */
  previous(from: number): number {
    // A loop that goes on from one less than the last member comes to -1.
    if (from === -1) return -1;
    checkWhole("previous", "from", from);
    return this._members.previous(from);
  }

  /**
   * How many members are less than `value`. Cost: as on a `BooleanGapList`; sparse O(log n).
   * @throws TypeError or RangeError unless `value` is a whole number.
   */
  rank(value: number): number {
    checkWhole("rank", "value", value);
    return this._members.rank(value);
  }

  /**
   * The member that has `k` lesser ones, or -1. Cost: as `rank`.
   * @throws TypeError or RangeError unless `k` is a whole number.
   */
  select(k: number): number {
    checkWhole("select", "k", k);
    return k < this.size ? this._members.select(k) : -1;
  }

  /** Iterates over the members in ascending order, as the set is at each step. Cost: O(extent / 32 + size). */
  values(): SetIterator<number> {
    return this._members.values() as SetIterator<number>;
  }

  /** The same as `values()`. Cost: O(extent / 32 + size). */
  keys(): SetIterator<number> {
    return this.values();
  }

  /** The same as `values()`. Cost: O(extent / 32 + size). */
  [Symbol.iterator](): SetIterator<number> {
    return this.values();
  }

  /** Iterates over `[member, member]` pairs. Cost: O(extent / 32 + size). */
  entries(): SetIterator<[number, number]> {
    return new EntryIterator(this.values()) as SetIterator<[number, number]>;
  }

  /**
   * Calls `callback` for each member, as on `Set`. Cost: O(extent / 32 + size).
   * @throws TypeError if `callback` is not a function.
   */
  forEach(callback: (value: number, key: number, set: BitSet) => void, thisArg?: unknown): void {
    checkFunction("BitSet.forEach", "the callback", callback);
    for (const value of this) callback.call(thisArg, value, value, this);
  }

  /** An independent set of the same members and kind. Cost: O(extent / 32); sparse O(1). */
  copy(): BitSet {
    return setOn(this._members.copy());
  }

  /**
   * A new list of flags, which is a big one if the set is sparse. It has `length`, as a mask for `filterBy` must, or else
   * ends at the greatest member. Cost: O(length / 32); sparse O(size), and 4 KiB for each 32,768 flags that differ.
   * @throws TypeError or RangeError unless `length` is a whole number within the limit, and greater than every member.
   */
  toFlags(length?: number): BooleanList {
    const last = this._last();
    if (length === undefined) return this._members.toFlags(last + 1);
    length = checkInteger("BitSet.toFlags", "length", length, 0, this._members.max + 1);
    if (length <= last)
      throw new RangeError(refusal("BitSet.toFlags", "length", `greater than the member ${last}`, length));
    return this._members.toFlags(length);
  }

  /**
   * The set in its stored form, which `deserialize` reads. It is compressed, whatever the kind. Cost: O(extent / 32 + bytes).
   * @throws RangeError past 2^32 - 1 bytes.
   */
  serialize(): Uint8Array<ArrayBuffer> {
    return writeStoredSet("BitSet.serialize", { root: this._tree(), isSparse: this._dense === null });
  }

  /**
   * The set in Roaring's portable format, of 32 or 64 `bits`. Cost: as `serialize`.
   * @throws RangeError with 32 bits for a member past 2^32 - 1, and past 2^32 - 1 bytes.
   */
  toRoaring(bits: 32 | 64 = 32): Uint8Array<ArrayBuffer> {
    const where = "BitSet.toRoaring";
    if (checkBits(where, bits) === 32 && this._members.bound > 2 ** 32) {
      throw new RangeError(`${where}: the member ${this._last()} is past 2^32 - 1; toRoaring(64) takes it`);
    }
    return writeRoaring(where, this._tree(), bits);
  }

  /**
   * The members as an array, which `JSON.stringify` writes and the constructor takes. Cost: O(extent / 32 + size).
   * @throws RangeError past 10^8 members.
   */
  toJSON(): number[] {
    if (this.size > MAX_ARRAY_LENGTH) throw limitError("BitSet.toJSON", this.size, MAX_ARRAY_LENGTH, "an array");
    return [...this];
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

  /** @internal `value` plus `base` may be up to `past` more than the greatest possible member. */
  _checkUpTo(method: string, name: string, value: unknown, base: number, past: number): number {
    const max = this._members.max + past - base;
    if (isIntegerIn(value, 0, max)) return value;
    const error = integerError(`BitSet.${method}`, name, value, 0, max);
    if (!isIntegerIn(value, 0, MAX_BIG_LENGTH - 1 + past - base)) throw error;
    throw new RangeError(`${error.message}; a set with { sparse: true } takes it`);
  }

  /** @internal The greatest member, or -1. */
  _last(): number {
    return this._members.previous(this._members.max);
  }

  /** @internal A new set of this kind. */
  _empty(): BitSet {
    return setOn(this._dense === null ? new SparseMembers() : new DenseMembers());
  }

  /** @internal The members as a sparse set has them. */
  _tree(): SetNode | null {
    const sparse = new SparseMembers();
    sparse.combine(OR, this._members);
    return sparse.root;
  }

  /** @internal */
  _combine(terms: Terms, other: BitSet): this {
    this._members.combine(terms, other._members);
    return this;
  }

  /** @internal */
  _addAll(method: string, members: Iterable<number>): this {
    if (members instanceof BitSet) {
      if (members._members.bound > this._members.max + 1) this._check(method, members._last());
      return this._combine(OR, members);
    }
    this._members.putAll(iterableOf(method, members), (value) => this._check(method, value) >= 0, true);
    return this;
  }

  /** @internal A change that may add members. */
  _widenRange(method: string, terms: Terms, first: number, count: number): this {
    this._checkUpTo(method, "first", first, 0, 1);
    this._checkUpTo(method, "count", count, first, 1);
    if (count > 0) this._members.combineRange(terms, first, first + count);
    return this;
  }

  /** @internal A combination that may have members beyond this set's, and is the same either way round. */
  _widened(terms: Terms, other: BitSet): BitSet {
    return other._dense === null ? other.copy()._combine(terms, this) : this.copy()._combine(terms, other);
  }

  /** @internal The members of the smaller set, and the test for being in the larger. */
  _smallerFirst(set: CheckedSet): [Iterable<unknown>, (value: number) => boolean] {
    return this.size <= set.size ? [this, set.has] : [set.keys(), (value) => this.has(value)];
  }
}

function emptyBacking(options: BitSetOptions | undefined): Backing {
  if (options !== undefined) checkOptions("new BitSet", options, ["sparse"]);
  return checkFlag("new BitSet", "sparse", options?.sparse) ? new SparseMembers() : new DenseMembers();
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
  throw new TypeError(refusal(`BitSet.${method}`, "members", "iterable", members));
}

function some(values: Iterable<unknown>, test: (value: number) => boolean): boolean {
  for (const value of values) if (test(value as number)) return true;
  return false;
}
