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
import { MAX_ARRAY_LENGTH, MAX_BIG_LENGTH } from "../core/limits.js";
import { isList } from "../core/list/recognition.js";
import type { BooleanList, ReadonlyBooleanList } from "../core/list/types.js";
import { isIterable } from "../core/values.js";
import { BooleanGapList } from "../generated/boolean-gap-list.js";
import type { Backing } from "./backing.js";
import { DenseFlags } from "./dense-flags.js";
import { checkSetLike, type SetLike } from "./set-like.js";
import { SparseFlags } from "./sparse-flags.js";

/** Options of a {@link BitSet}. */
export interface BitSetOptions {
  /** Takes members up to 2^40 - 1, and memory only for the blocks of 32,768 that are neither all in nor all out. */
  readonly sparse?: boolean | undefined;
}

/** Up to this many members wait in an array until all have passed. More wait in a set. */
const MAX_LISTED = 4096;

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
 * A `Set` of whole numbers at one bit each. It grows as needed, and iterates in ascending order. By default it takes
 * members up to 2^31 - 2, and memory for all up to the greatest. A call that throws changes nothing.
 *
 * In the costs, the extent is the greatest member; for a sparse set, the size of the blocks that take memory.
 */
export class BitSet implements ReadonlySet<number> {
  /** @internal */
  _flags: Backing;
  /** @internal The flags again if they are dense, for the short ways to a member. */
  _dense: DenseFlags | null;

  /**
   * A set of `members`. Cost: as `addAll`.
   * @throws TypeError or RangeError for what cannot be a member, or a bad option.
   */
  constructor(members?: Iterable<number> | null, options?: BitSetOptions) {
    if (options !== undefined) checkOptions("new BitSet", options, ["sparse"]);
    this._dense = checkFlag("new BitSet", "sparse", options?.sparse) ? null : new DenseFlags();
    this._flags = this._dense ?? new SparseFlags();
    if (members instanceof BitSet) this.addAll(members);
    else if (members !== undefined && members !== null) {
      for (const value of iterableOf("constructor", members)) this.add(this._check("constructor", value));
    }
  }

  /**
   * A set of the indexes of the set flags, which is sparse if the list is a big one. Cost: O(extent / 32).
   * @throws TypeError if `list` is not a `Boolean` list.
   */
  static fromFlags(list: ReadonlyBooleanList): BitSet {
    if (!isList(list) || list._store.type.bits !== 1)
      throw new TypeError(refusal("BitSet.fromFlags", "list", "a Boolean list", list));
    return setOn(
      list._store.kind === "Big" ? SparseFlags.of(list) : new DenseFlags(new BooleanGapList(list), list.count(true)),
    );
  }

  /** The number of members. Cost: O(1). */
  get size(): number {
    return this._flags.size;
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
    if (list?._has(value)) return ((list._store.storage[value >>> 5] >>> value) & 1) !== 0;
    return list === undefined && isIntegerIn(value, 0, MAX_BIG_LENGTH - 1) && this._flags.list.getQuick(value);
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
    } else this._flags.put(this._check("add", value), true);
    return this;
  }

  /** Removes a member, and returns whether it was one. Cost: O(1); sparse O(log n). */
  delete(value: number): boolean {
    return this.has(value) && this._flags.put(value, false);
  }

  /** Removes all members, and gives back the memory. Cost: O(1). */
  clear(): void {
    this._flags.clear();
  }

  /**
   * Adds `count` members from `first` on, and returns the set. Cost: O(count / 32); sparse O(log n).
   * @throws TypeError or RangeError unless they are whole numbers within the limit.
   */
  addRange(first: number, count: number): this {
    checkInteger("BitSet.addRange", "first", first, 0, this._flags.max + 1);
    checkInteger("BitSet.addRange", "count", count, 0, this._flags.max + 1 - first);
    if (count > 0) this._flags.fill(first, first + count, true);
    return this;
  }

  /**
   * Removes the members among the `count` numbers from `first` on, and returns the set. Cost: as `addRange`.
   * @throws TypeError or RangeError unless both are whole numbers.
   */
  deleteRange(first: number, count: number): this {
    checkWhole("deleteRange", "first", first);
    checkWhole("deleteRange", "count", count);
    this._flags.fill(first, first + count, false);
    return this;
  }

  /**
   * Adds all of `members`, or none, and returns the set. Cost: `add` for each; O(extent / 32) from a `BitSet`.
   * @throws TypeError or RangeError for what cannot be a member.
   */
  addAll(members: Iterable<number>): this {
    if (members instanceof BitSet && members.size > 0) this._check("addAll", members._flags.list.lastIndexOf(true));
    return this._putAll("addAll", members, true);
  }

  /**
   * Removes all of `members`, and returns the set. Cost: as `addAll`.
   * @throws TypeError if `members` is not iterable.
   */
  deleteAll(members: Iterable<number>): this {
    return this._putAll("deleteAll", members, false);
  }

  /**
   * Removes every member that is not among `members`, and returns the set. Cost: O(extent / 32 + members).
   * @throws TypeError if `members` is not iterable.
   */
  retainAll(members: Iterable<number>): this {
    const kept =
      members instanceof BitSet ? members : this._those(iterableOf("retainAll", members), (value) => this.has(value));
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
    return this._widened("union", OR, other);
  }

  /**
   * A new set of the members of just one, which is sparse if one of them is. Cost: as `union`.
   * @throws TypeError if `other` is not a set; TypeError or RangeError if it holds what cannot be a member.
   */
  symmetricDifference(other: SetLike<number>): BitSet;
  /** The form that `ReadonlySet` has. It too refuses what cannot be a member. Cost: the same. */
  symmetricDifference<U>(other: SetLike<U>): Set<number | U>;
  symmetricDifference(other: SetLike<unknown>): unknown {
    return this._widened("symmetricDifference", XOR, other);
  }

  /**
   * A new set of the members of both. Cost: O(extent / 32), or a look-up for each member of the smaller.
   * @throws TypeError if `other` is not a set.
   */
  intersection(other: SetLike<unknown>): BitSet;
  /** The form that `ReadonlySet` has. Cost: the same. */
  intersection<U>(other: SetLike<U>): Set<number & U>;
  intersection(other: SetLike<unknown>): unknown {
    return other instanceof BitSet ? this.copy()._combine(AND, other) : this._common("intersection", other);
  }

  /**
   * A new set of the members that `other` lacks. Cost: O(extent / 32), and as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  difference(other: SetLike<unknown>): BitSet {
    const removed = other instanceof BitSet ? other : this._common("difference", other);
    return this.copy()._combine(AND_NOT, removed);
  }

  /**
   * How many members the two have in common, without making a set of them. Cost: as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  intersectionSize(other: SetLike<unknown>): number {
    if (other instanceof BitSet) return this._flags.countCommon(other._flags);
    const [values, isCommon] = this._smallerFirst("intersectionSize", other);
    let count = 0;
    for (const value of values) if (isCommon(value as number)) count++;
    return count;
  }

  /**
   * Whether `other` has every member of this set. Cost: O(extent / 32), or a look-up for each member.
   * @throws TypeError if `other` is not a set.
   */
  isSubsetOf(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return this.size <= other.size && this.intersectionSize(other) === this.size;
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
    return this.size >= set.size && !some(set, (value) => !this.has(value));
  }

  /**
   * Whether the two have no member in common. Cost: as `intersection`.
   * @throws TypeError if `other` is not a set.
   */
  isDisjointFrom(other: SetLike<unknown>): boolean {
    if (other instanceof BitSet) return this.intersectionSize(other) === 0;
    return !some(...this._smallerFirst("isDisjointFrom", other));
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
    return this._flags.list.indexOf(true, from);
  }

  /**
   * How many members are less than `value`. Cost: as on a `Boolean` list, which is a big one if the set is sparse.
   * @throws TypeError or RangeError unless `value` is a whole number.
   */
  rank(value: number): number {
    checkWhole("rank", "value", value);
    const { list } = this._flags;
    return value < list.length ? list.rank(value) : this.size;
  }

  /**
   * The member that has `k` lesser ones, or -1. Cost: as `rank`.
   * @throws TypeError or RangeError unless `k` is a whole number.
   */
  select(k: number): number {
    checkWhole("select", "k", k);
    return k < this.size ? this._flags.list.select(k) : -1;
  }

  /** Iterates over the members in ascending order, as the set is at each step. Cost: O(extent / 32 + size). */
  values(): SetIterator<number> {
    return this._flags.list.indexesOf(true) as SetIterator<number>;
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
    return setOn(this._flags.copy());
  }

  /** A new list of flags that ends at the greatest member: a big list if the set is sparse. Cost: as `copy`. */
  toFlags(): BooleanList {
    const { list } = this._flags;
    return list.slice(0, list.lastIndexOf(true) + 1);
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
    if (isIntegerIn(value, 0, this._flags.max)) return value;
    const error = integerError(`BitSet.${method}`, "a member", value, 0, this._flags.max);
    if (isIntegerIn(value, 0, MAX_BIG_LENGTH - 1)) error.message += "; a set with { sparse: true } takes it";
    throw error;
  }

  /** @internal */
  _combine(terms: Terms, other: BitSet): this {
    this._flags.combine(terms, other._flags);
    return this;
  }

  /** @internal A new set of this kind, of those values that pass `test`. */
  _those(values: Iterable<unknown>, test: (value: number) => unknown): BitSet {
    const result = setOn(this._dense === null ? new SparseFlags() : new DenseFlags());
    for (const value of values) if (test(value as number)) result.add(value as number);
    return result;
  }

  /** @internal All are read before the first is put, so that an iterator that throws has changed nothing. */
  _putAll(method: string, members: Iterable<number>, isMember: boolean): this {
    const terms = isMember ? OR : AND_NOT;
    if (members instanceof BitSet) return this._combine(terms, members);
    const listed: number[] = [];
    const rest = this._those(iterableOf(method, members), (value) => {
      if (isMember) this._check(method, value);
      if (this.has(value) === isMember) return false;
      // Putting one by one in sparse flags could run out of memory halfway.
      if (this._dense === null || listed.length === MAX_LISTED) return true;
      listed.push(value);
      return false;
    });
    if (isMember) this._flags.reach(Math.max(-1, ...listed) + 1);
    if (rest.size > 0) this._combine(terms, rest);
    for (const value of listed) this._flags.put(value, isMember);
    return this;
  }

  /** @internal A combination that may have members beyond this set's. */
  _widened(method: string, terms: Terms, other: SetLike<unknown>): BitSet {
    if (other instanceof BitSet)
      return other._dense === null ? other.copy()._combine(terms, this) : this.copy()._combine(terms, other);
    const added = this._those(checkSetLike(`BitSet.${method}`, other), (value) => this._check(method, value) >= 0);
    return added._combine(terms, this);
  }

  /** @internal The members of the smaller set, and the test for being in the larger. */
  _smallerFirst(method: string, other: SetLike<unknown>): [Iterable<unknown>, (value: number) => boolean] {
    const set = checkSetLike(`BitSet.${method}`, other);
    return this.size <= set.size ? [this, set.has] : [set, (value) => this.has(value)];
  }

  /** @internal */
  _common(method: string, other: SetLike<unknown>): BitSet {
    return this._those(...this._smallerFirst(method, other));
  }
}

function setOn(flags: Backing): BitSet {
  const set = new BitSet();
  set._flags = flags;
  set._dense = flags instanceof DenseFlags ? flags : null;
  return set;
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
