// Generated from templates/gap-list.ts.hbs. Do not edit: change the template and run `npm run generate`.

import { adopt } from "../core/adoption.js";
import { midpoint } from "../core/arithmetic.js";
import { BaseIterator } from "../core/base-iterator.js";
import { lowestBit } from "../core/bits/words.js";
import {
  checkFunction,
  clampPosition,
  endOfBackwardSearch,
  integerError,
  mustBeMessage,
  toEnd,
  toInteger,
  unboxed,
  valueError,
} from "../core/checks.js";
import { type JsonElement, toJsonElement } from "../core/format/json.js";
import { Decoder } from "../core/format/reader.js";
import {
  MAX_ARRAY_LENGTH,
  MAX_GAP_LENGTH as MAX_LENGTH,
  MAX_RAW_LENGTH,
  MAX_STRING_LENGTH,
  PIECE_LENGTH,
} from "../core/limits.js";
import { bindThis, type Comparator, type Mapper, type Reducer, type Visitor } from "../core/list/callbacks.js";
import { ChunkIterator } from "../core/list/chunk-iterator.js";
import { IMMUTABLE, IN_CALLBACK, type Lock, VIEW, WINDOW_OPEN } from "../core/list/locks.js";
import type { Overwrite } from "../core/list/modifiable-list.js";
import { ModifiableList } from "../core/list/modifiable-list.js";
import { type GapListOptions, isOptions, readOption } from "../core/list/options.js";
import { defineView } from "../core/list/read-only-view.js";
import type { ReadableList, ReadonlyList } from "../core/list/readable-list.js";
import { isList } from "../core/list/recognition.js";
import { bytesOf, hasElements, isRawOf, isTypedArray, type RawTarget } from "../core/raw.js";
import { Collector, withCollector } from "../core/store/collector.js";
import { collectMasked } from "../core/store/filter-by-mask.js";
import { copyRange, exchangeNeighbours, moveRange, reverseRange, swapRanges } from "../core/store/rearrange.js";
import { Ring } from "../core/store/ring.js";
import { withCopy } from "../core/store/runs.js";
import { Scratch } from "../core/store/scratch.js";
import { CellSource, type Source, StoreSource } from "../core/store/sources.js";
import type { AddWindow, Store } from "../core/store/store.js";
import { openWindow } from "../core/store/window.js";
import type { ByteSource, ReadOptions } from "../core/streams/byte-source.js";
import { iterate, lengthHint, Repetition, type Values } from "../core/values.js";
import {
  addToSet,
  allocate,
  asStored,
  collect,
  collectValues,
  copyToRaw,
  countIn,
  findMember,
  findSequence,
  fromJsonElement,
  HASH,
  indexOf,
  isAttached,
  isBefore,
  isExact,
  isRawValues,
  isSame,
  lastIndexOf,
  MAX_SORTED_LENGTH,
  Members,
  markMembersSeen,
  maxOf,
  minOf,
  offerEach,
  rawOf,
  readCell,
  searchCell,
  sortBy,
  sortRange,
  sourceOf,
  sumOf,
  TYPE,
  writeCell,
} from "./elements/uint32.js";

const CLASS_NAME = "Uint32GapList";

// V8 checks an imported function at every call, but not a module's own constant. So the hot ones are copied here.
const { checkAttached, isElement, read, toCell, write } = TYPE;

/**
 * The maximum number of arguments that `push` and `unshift` pass on by spreading.
 *
 * These methods name their first parameter, because V8 loses the type of a value read from a rest array. They spread
 * `arguments`, because once a method has passed that object on, V8 allocates it at every call. A longer argument list
 * is passed as an object anyway, since a second copy could overflow the stack.
 */
const MAX_SPREAD = 1024;

/** Up to this many values, one search for each is several times faster than looking every element up in a set. */
const MAX_SEARCHES = 8;

/**
 * Up to this length, `filter` and `removeIf` work without a collector, which would make them over twice as slow.
 * `removeIf` keeps one bit for each element in a 32-bit mask.
 */
const MAX_FEW = 32;

let emptyList: ReadonlyList<number, Uint32Array<ArrayBuffer>, Uint32GapList> | undefined;
let View: ReturnType<typeof defineView> | undefined;

/** Creates a list on a store of `length` elements, through the constructor's internal form. */
const listOnStore = (store: Store, length: number): Uint32GapList => new Uint32GapList(store as never, length as never);

const listOfCollected = (collected: Collector<Uint32Array<ArrayBuffer>>): Uint32GapList =>
  listOnStore(collected.toStore(), collected.length);

/** Creates a list of values that are already checked, on a store with the same options as `model`. */
function listOfFew(model: Store<Uint32Array<ArrayBuffer>>, values: number[]): Uint32GapList {
  if (values.length === 0) return listOnStore(model.createEmpty(0), 0);
  const storage = allocate(values.length);
  for (let slot = 0; slot < values.length; slot++) write(storage, slot, values[slot]);
  return listOnStore(model.withStorage(storage, values.length), values.length);
}

/** Creates a list of `values`. Errors name `method`. */
function listFrom(method: string, values: unknown): Uint32GapList {
  const list = listOnStore(createStore(), 0);
  list._replaceValues(method, 0, 0, values);
  return list;
}

/** Creates a list of what `map` returns for each of `values`. Errors name `method`. */
function listFromMapped(method: string, values: unknown, map: Mapper): Uint32GapList {
  return withCollector(createStore(), method, (collector) => listOfCollected(collectValues(collector, values, map)));
}

// Each `next` returns one object literal for both outcomes, which lets V8 avoid allocating the object. A finished
// iterator stays finished even if the list grows; the forward iterators mark that with an index of -1.

abstract class ListIterator<Item> extends BaseIterator<Item> {
  protected index = 0;

  constructor(protected readonly list: Uint32GapList) {
    super();
  }
}

class ValueIterator extends ListIterator<number> {
  next(): IteratorResult<number> {
    const { list, index } = this;
    const done = index < 0 || index >= list._length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : list.getQuick(index), done } as IteratorResult<number>;
  }
}

class KeyIterator extends ListIterator<number> {
  next(): IteratorResult<number> {
    const { list, index } = this;
    const done = index < 0 || index >= list._length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : index, done } as IteratorResult<number>;
  }
}

class EntryIterator extends ListIterator<[number, number]> {
  next(): IteratorResult<[number, number]> {
    const { list, index } = this;
    const done = index < 0 || index >= list._length;
    this.index = done ? -1 : index + 1;
    return { value: done ? undefined : [index, list.getQuick(index)], done } as IteratorResult<[number, number]>;
  }
}

/** Iterates from the end. `index` is 0 before the first step, and then 1 more than the index last returned. */
class ReverseIterator extends ListIterator<number> {
  next(): IteratorResult<number> {
    const { list, index } = this;
    const end = index === 0 || index - 1 > list._length ? list._length : index - 1;
    const done = end === 0;
    this.index = done ? 1 : end;
    return { value: done ? undefined : list.getQuick(end - 1), done } as IteratorResult<number>;
  }
}

const { writableSlots } = TYPE;

/** Creates an empty ring with room for `capacity` elements. */
function ringFor(capacity: number): Ring<Uint32Array<ArrayBuffer>> {
  const ring = new Ring<Uint32Array<ArrayBuffer>>(
    TYPE,
    capacity > 0 ? allocate(capacity) : TYPE.emptyStorage,
    capacity,
  );
  ring.capacityOption = capacity;
  return ring;
}

/** Creates an empty store from the constructor's options. */
function createStore(options?: unknown): Ring<Uint32Array<ArrayBuffer>> {
  return ringFor(options === undefined ? 0 : (readOption(CLASS_NAME, options, "capacity") ?? 0));
}

/**
 * A list of integers from 0 to 4294967295, in one ring buffer with a movable gap.
 *
 * Access is O(1), and changes at both ends are amortised O(1). Any other edit costs its distance from the previous edit
 * or from the nearer end. The list holds up to 2^31 - 1 elements.
 * @example
 * const list = Uint32GapList.of(20);
 * list.push(30);
 * list.unshift(10);
 * console.log(list.join()); // 10,20,30
 * list.removeAt(1);
 * console.log(list.join()); // 10,30
 */
export class Uint32GapList extends ModifiableList<number, Uint32Array<ArrayBuffer>, Uint32GapList> {
  /** @internal */
  _lock: Lock = null;
  /** @internal */
  _length = 0;
  /** @internal Starts as `null`, which src/core/list/deep-clones.ts relies on. The constructor replaces it. */
  _store: Ring<Uint32Array<ArrayBuffer>> = null as never;

  /**
   * Creates a list of `values`, or an empty list if given only options. Cost: as `addAll`, plus a gap list's
   * `capacity`.
   * @throws TypeError or RangeError for a value that cannot be stored or a bad option.
   */
  constructor(values?: Values<number> | GapListOptions, options?: GapListOptions);
  constructor(first?: unknown, second?: unknown) {
    super();
    // The internal form, used by `listOnStore`, takes a store and its length.
    if (typeof second === "number" && first instanceof Ring) {
      this._store = first;
      this._length = second;
    } else this._construct(first, second);
  }

  /** @internal Handles the constructor's public forms. It is separate so that V8 can inline the internal form. */
  _construct(first: unknown, second: unknown): void {
    const hasOnlyOptions = isOptions(CLASS_NAME, first, second);
    this._store = createStore(hasOnlyOptions ? first : second);
    if (first !== undefined && !hasOnlyOptions) this._replaceValues("constructor", 0, 0, first);
  }

  /**
   * Creates a list of the arguments. Cost: O(values).
   * @throws TypeError or RangeError for a value that cannot be stored.
   * @example
   * console.log(Uint32GapList.of(10, 20).join()); // 10,20
   */
  static of(...values: number[]): Uint32GapList {
    const list = listOnStore(createStore(), 0);
    list._replaceItems("of", 0, 0, values, 0);
    return list;
  }

  /**
   * Creates a list of `values`, which may be any iterable or array-like. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   * @example
   * console.log(Uint32GapList.from([10, 20]).join()); // 10,20
   */
  static from(values: Values<number>): Uint32GapList;
  /**
   * Creates a list of what `map` returns for each of `values`, which may be a list of another element type. Cost:
   * O(values).
   * @throws TypeError or RangeError for a result that cannot be stored.
   * @example
   * const rows = [{ value: 10 }, { value: 20 }];
   * console.log(Uint32GapList.from(rows, (row) => row.value).join()); // 10,20
   */
  static from<From>(
    values: Values<From>,
    map: (value: From, index: number) => number,
    thisArg?: unknown,
  ): Uint32GapList;
  static from(values: unknown, map?: Mapper, thisArg?: unknown): Uint32GapList {
    if (map === undefined) return listFrom("from", values);
    checkFunction("Uint32GapList.from", "the callback", map);
    return listFromMapped("from", values, bindThis(map, thisArg));
  }

  /**
   * Creates a read-only list with its own copy of `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   * @example
   * const list = Uint32GapList.immutable([10, 20]);
   * console.log(list.isReadOnly()); // true
   */
  static immutable(values: Values<number>): ReadonlyList<number, Uint32Array<ArrayBuffer>, Uint32GapList> {
    const list = listFrom("immutable", values);
    list._lock = IMMUTABLE;
    return list;
  }

  /** The empty read-only list, which is the same object every time. Cost: O(1). */
  static get EMPTY(): ReadonlyList<number, Uint32Array<ArrayBuffer>, Uint32GapList> {
    emptyList ??= Uint32GapList.immutable([]);
    return emptyList;
  }

  copy(): Uint32GapList {
    return this._slice(0, this._length);
  }

  unmodifiableList(): ReadonlyList<number, Uint32Array<ArrayBuffer>, Uint32GapList> {
    if (this.isReadOnly()) return this;
    View ??= defineView(Uint32GapList.prototype);
    return new View(this) as Uint32GapList;
  }

  immutableList(): ReadonlyList<number, Uint32Array<ArrayBuffer>, Uint32GapList> {
    if (this._lock === IMMUTABLE) return this;
    const snapshot = this.copy();
    snapshot._lock = IMMUTABLE;
    return snapshot;
  }

  clone(): this {
    return this.isReadOnly() ? this : (this.copy() as this);
  }

  isReadOnly(): boolean {
    return this._lock === IMMUTABLE || this._lock === VIEW;
  }

  /** @internal Returns an independent list of a checked range. */
  _slice(index: number, count: number): Uint32GapList {
    return listOnStore(this._store.slice(index, count), count);
  }

  /** @internal Returns a copy that is about to grow by `added` elements. */
  _copyWithRoom(added: number): Uint32GapList {
    return listOnStore(this._store.copyWithRoom(this._length, added), this._length);
  }

  // As on Array

  get length(): number {
    return this._length;
  }

  set length(length: number) {
    this.resize(length);
  }

  at(index: number): number | undefined {
    const relative = toInteger(index);
    const position = relative < 0 ? relative + this._length : relative;
    return position >= 0 && position < this._length ? this.getQuick(position) : undefined;
  }

  slice(start?: number, end?: number): Uint32GapList {
    // Converting an argument may run the caller's code, so the length is read afterwards.
    const from = toInteger(start);
    const to = toEnd(end);
    const index = clampPosition(from, this._length);
    return this._slice(index, Math.max(clampPosition(to, this._length) - index, 0));
  }

  concat(...items: (number | Values<number>)[]): Uint32GapList {
    let added = 0;
    for (const item of items) added += isList(item) ? item._length : lengthHint(item);
    const result = this._copyWithRoom(added);
    for (const item of items) {
      if (typeof item === "object" || sourceOf(item) !== null) result._replaceValues("concat", result._length, 0, item);
      else result._insert("concat", result._length, item);
    }
    return result;
  }

  // As on Array, an empty list returns before `from` is converted. `indexOf` and `lastIndexOf` never find NaN.

  indexOf(value: number, from?: number): number {
    if (this._length === 0) return -1;
    const index = clampPosition(toInteger(from), this._length);
    return Number.isNaN(value) ? -1 : this._indexOf(value, index);
  }

  lastIndexOf(value: number, from?: number): number;
  lastIndexOf(value: number, ...from: (number | undefined)[]): number {
    if (this._length === 0) return -1;
    // As on Array, an explicit `undefined` means 0, while an omitted `from` means the last element.
    const end = endOfBackwardSearch(from.length > 0 ? toInteger(from[0]) : -1, this._length);
    return Number.isNaN(value) ? -1 : this._lastIndexOf(value, end);
  }

  includes(value: number, from?: number): boolean {
    return this._length > 0 && this._indexOf(value, clampPosition(toInteger(from), this._length)) >= 0;
  }

  join(separator = ","): string {
    const between = `${separator}`;
    const length = this._length;
    this._checkLength("join", (length - 1) * (between.length + 1) + 1, MAX_STRING_LENGTH, "a string");
    let text = "";
    for (let index = 0; index < length; index += PIECE_LENGTH) {
      text +=
        (index > 0 ? between : "") + this._toArray("join", index, Math.min(PIECE_LENGTH, length - index)).join(between);
    }
    return text;
  }

  toString(): string {
    return this.join();
  }

  values(): IterableIterator<number> {
    return new ValueIterator(this);
  }

  /** Returns an iterator over the elements, like `values()`. Cost: O(1) for each step. */
  [Symbol.iterator](): IterableIterator<number> {
    return new ValueIterator(this);
  }

  keys(): IterableIterator<number> {
    return new KeyIterator(this);
  }

  entries(): IterableIterator<[number, number]> {
    return new EntryIterator(this);
  }

  /** @internal Returns the first index of `value` at or after `from`, or -1. It compares by SameValueZero. */
  _indexOf(value: number, from: number): number {
    return isElement(value) ? this._store.find(from, this._length, indexOf, toCell(value)) : -1;
  }

  /** @internal Returns the last index of `value` before `end`, or -1. It compares by SameValueZero. */
  _lastIndexOf(value: number, end: number): number {
    return isElement(value) ? this._store.findLast(0, end, lastIndexOf, toCell(value)) : -1;
  }

  // A callback may change the list. So each loop checks the current length at every step, and a forward loop also
  // stops at the original length, as on Array.

  find(test: Visitor<number, this>, thisArg?: unknown): number | undefined {
    const passes = bindThis(this._checkCallback("find", test), thisArg);
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      // The value is read before the test runs, because the test may change the list.
      const value = this.getQuick(index);
      if (passes(value, index, this)) return value;
    }
    return undefined;
  }

  findLast(test: Visitor<number, this>, thisArg?: unknown): number | undefined {
    const passes = bindThis(this._checkCallback("findLast", test), thisArg);
    for (let index = this._length - 1; index >= 0; index = Math.min(index, this._length) - 1) {
      const value = this.getQuick(index);
      if (passes(value, index, this)) return value;
    }
    return undefined;
  }

  findIndex(test: Visitor<number, this>, thisArg?: unknown): number {
    return this._findIndexWhere(bindThis(this._checkCallback("findIndex", test), thisArg), true, 0);
  }

  findLastIndex(test: Visitor<number, this>, thisArg?: unknown): number {
    return this._findLastIndexWhere(bindThis(this._checkCallback("findLastIndex", test), thisArg), this._length);
  }

  some(test: Visitor<number, this>, thisArg?: unknown): boolean {
    return this._findIndexWhere(bindThis(this._checkCallback("some", test), thisArg), true, 0) >= 0;
  }

  every(test: Visitor<number, this>, thisArg?: unknown): boolean {
    return this._findIndexWhere(bindThis(this._checkCallback("every", test), thisArg), false, 0) < 0;
  }

  forEach(callback: Visitor<number, this>, thisArg?: unknown): void {
    const visit = bindThis(this._checkCallback("forEach", callback), thisArg);
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      visit(this.getQuick(index), index, this);
    }
  }

  filter(test: Visitor<number, this>, thisArg?: unknown): Uint32GapList {
    const passes = bindThis(this._checkCallback("filter", test), thisArg);
    if (this._length > MAX_FEW) return this._filterMany(passes);
    return listOfFew(this._store, this._filterFew(passes));
  }

  map<U>(callback: Visitor<number, this, U>, thisArg?: unknown): U[] {
    return this._map("map", bindThis(this._checkCallback("map", callback), thisArg));
  }

  flatMap<U>(callback: Visitor<number, this, U | readonly U[]>, thisArg?: unknown): U[] {
    return this._map("flatMap", bindThis(this._checkCallback("flatMap", callback), thisArg)).flat() as U[];
  }

  reduce(reducer: Reducer<number, this, number>): number;
  reduce<U>(reducer: Reducer<number, this, U>, initial: U): U;
  reduce<U>(reducer: Reducer<number, this, U>, ...initial: U[]): U {
    const fold = this._checkCallback("reduce", reducer);
    const end = this._length;
    let result = initial.length > 0 ? initial[0] : (this._firstAccumulator("reduce", 0) as U);
    for (let index = initial.length > 0 ? 0 : 1; index < end && index < this._length; index++) {
      result = fold(result, this.getQuick(index), index, this);
    }
    return result;
  }

  reduceRight(reducer: Reducer<number, this, number>): number;
  reduceRight<U>(reducer: Reducer<number, this, U>, initial: U): U;
  reduceRight<U>(reducer: Reducer<number, this, U>, ...initial: U[]): U {
    const fold = this._checkCallback("reduceRight", reducer);
    const last = this._length - 1;
    let result = initial.length > 0 ? initial[0] : (this._firstAccumulator("reduceRight", last) as U);
    for (let index = initial.length > 0 ? last : last - 1; index >= 0; index = Math.min(index, this._length) - 1) {
      result = fold(result, this.getQuick(index), index, this);
    }
    return result;
  }

  /** @internal Returns the first index at or after `from` where the truthiness of `test` is `wanted`, or -1. */
  _findIndexWhere(test: Visitor<number, this>, wanted: boolean, from: number): number {
    for (let index = from, end = this._length; index < end && index < this._length; index++) {
      if (test(this.getQuick(index), index, this) ? wanted : !wanted) return index;
    }
    return -1;
  }

  /** @internal Returns the last index before `end` whose element passes `test`, or -1. */
  _findLastIndexWhere(test: Visitor<number, this>, end: number): number {
    for (let index = end - 1; index >= 0; index = Math.min(index, this._length) - 1) {
      if (test(this.getQuick(index), index, this)) return index;
    }
    return -1;
  }

  /** @internal Implements `filter` for a list longer than `MAX_FEW`. */
  _filterMany(test: Visitor<number, this>): Uint32GapList {
    return withCollector(this._store, "filter", (kept) => {
      this._collectWhere(test, true, kept);
      return listOfCollected(kept);
    });
  }

  /** @internal Adds the elements for which the truthiness of `test` is `wanted` to an empty collector. */
  _collectWhere(test: Visitor<number, this>, wanted: boolean, kept: Collector<Uint32Array<ArrayBuffer>>): void {
    const { storage, slots } = kept.scratch;
    let buffered = 0;
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      const value = this.getQuick(index);
      if (test(value, index, this) ? !wanted : wanted) continue;
      if (buffered === slots) {
        kept.buffered = buffered;
        kept.spill();
        buffered = 0;
      }
      write(storage, buffered++, value);
    }
    kept.buffered = buffered;
  }

  /** @internal Returns the elements that pass `test`, as a plain array. */
  _filterFew(test: Visitor<number, this>): number[] {
    const kept: number[] = [];
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      const value = this.getQuick(index);
      if (test(value, index, this)) kept.push(value);
    }
    return kept;
  }

  /** @internal */
  _map<U>(method: string, map: Visitor<number, this, U>): U[] {
    const end = this._length;
    this._checkLength(method, end, MAX_ARRAY_LENGTH, "an array");
    const results = new Array<U>(end);
    let index = 0;
    for (; index < end && index < this._length; index++) results[index] = map(this.getQuick(index), index, this);
    if (index < end) results.length = index;
    return results;
  }

  /** @internal Returns the element that a reduction starts with when it has no initial value. */
  _firstAccumulator(method: string, index: number): unknown {
    if (this._length === 0) this._rejectCall(method, "an empty list needs an initial value");
    return this.getQuick(index);
  }

  // Converting an argument may run the caller's code, so these methods read the length afterwards.

  splice(start: number, deleteCount?: number, ...items: number[]): Uint32GapList;
  splice(...args: unknown[]): Uint32GapList {
    const { index, count } = this._splicedRange(args);
    const removed = this._slice(index, count);
    this._replaceItems("splice", index, count, args, 2);
    return removed;
  }

  toSpliced(start: number, deleteCount?: number, ...items: number[]): Uint32GapList;
  toSpliced(...args: unknown[]): Uint32GapList {
    const { index, count } = this._splicedRange(args);
    const result = this._copyWithRoom(args.length - 2 - count);
    result._replaceItems("toSpliced", index, count, args, 2);
    return result;
  }

  with(index: number, value: number): Uint32GapList {
    const position = toInteger(index);
    const length = this._length;
    if (position < -length || position >= length)
      this._rejectRange("with", "index", `within the length of ${length}`, index);
    if (!isElement(value)) this._rejectElement("with", value);
    const result = this.copy();
    result.setQuick(position < 0 ? length + position : position, value);
    return result;
  }

  fill(value: number, start?: number, end?: number): this {
    const from = toInteger(start);
    const to = toEnd(end);
    this._checkUnlocked("fill");
    if (!isElement(value)) this._rejectElement("fill", value);
    const index = clampPosition(from, this._length);
    const count = clampPosition(to, this._length) - index;
    if (count > 0) this._store.replaceWithCell(this._commit(index), index, count, toCell(value), count);
    return this;
  }

  copyWithin(target: number, start: number, end?: number): this {
    const position = toInteger(target);
    const first = toInteger(start);
    const last = toEnd(end);
    this._checkUnlocked("copyWithin");
    const length = this._length;
    const to = clampPosition(position, length);
    const from = clampPosition(first, length);
    const count = Math.max(Math.min(clampPosition(last, length) - from, length - to), 0);
    copyRange(this._store, this._commit(to), from, to, count);
    return this;
  }

  reverse(): this {
    this._checkUnlocked("reverse");
    reverseRange(this._store, this._commit(0), 0, this._length);
    return this;
  }

  toReversed(): Uint32GapList {
    return this.copy().reverse();
  }

  sort(compare?: Comparator<number>): this {
    this._sortRange("sort", 0, this._length, compare);
    return this;
  }

  toSorted(compare?: Comparator<number>): Uint32GapList {
    const result = this.copy();
    result._sortRange("toSorted", 0, result._length, compare);
    return result;
  }

  /** @internal Converts the first two arguments of `splice` to a range within the list. */
  _splicedRange(args: unknown[]): { index: number; count: number } {
    const start = toInteger(args[0] as number);
    const wanted = args.length === 1 ? Infinity : toInteger(args[1] as number);
    const index = clampPosition(start, this._length);
    return { index, count: Math.max(Math.min(wanted, this._length - index), 0) };
  }

  /** @internal */
  _sortRange(method: string, index: number, count: number, compare: Comparator<number> | undefined): void {
    this._checkUnlocked(method);
    if (compare !== undefined) this._sortBy(method, index, count, this._checkCallback(method, compare));
    else if (count > 1) {
      this._checkLength(method, count, MAX_SORTED_LENGTH, "a TypedArray");
      sortRange(this._store, this._commit(index), index, count);
    }
  }

  /** @internal Sorts a range by a comparator. It works on a copy, so a comparator that throws changes nothing. */
  _sortBy(method: string, index: number, count: number, compare: Comparator<number>): void {
    this._checkLength(method, count, MAX_ARRAY_LENGTH, "a sort by comparator");
    const store = this._store;
    withCopy(store, index, count, (sorted) => {
      withCopy(store, index, count, (spare) => this._whileLocked(() => sortBy(sorted, spare, 0, count, compare)));
      store.replaceWithSlots(this._commit(index), index, count, sorted, count);
    });
  }

  // Editing

  set(index: number, value: number): number {
    this._checkUnlocked("set");
    if (!this._has(index)) this._rejectInteger("set", "index", index, this._length - 1);
    if (!isElement(value)) this._rejectElement("set", value);
    const store = this._store;
    this._commit(index);
    const slot = store.locateForCell(index, toCell(value));
    const old = read(store.storage, slot);
    write(store.storage, slot, value);
    return old;
  }

  setQuick(index: number, value: number): void {
    this._checkUnlocked("setQuick");
    const store = this._store;
    const stored = asStored(value);
    this._commit(index);
    const slot = store.locateForCell(index, toCell(stored));
    checkAttached(store.storage);
    write(store.storage, slot, stored);
  }

  insert(index: number, value: number): void {
    this._insert("insert", this._checkUpTo("insert", "index", index, this._length), value);
  }

  removeAt(index: number): number {
    this._checkUnlocked("removeAt");
    index = this._checkUpTo("removeAt", "index", index, this._length - 1);
    const store = this._store;
    const slot = store.locateForWriting(index);
    const value = read(store.storage, slot);
    this._remove("removeAt", index, 1);
    return value;
  }

  put(index: number, value: number): void {
    this._checkUnlocked("put");
    if (this._has(index) && isElement(value)) this.setQuick(index, value);
    else this._insert("put", this._checkUpTo("put", "index", index, this._length), value);
  }

  addAll(values: Values<number>): void {
    this._append("addAll", values);
  }

  insertAll(index: number, values: Values<number>): void {
    this._replaceValues("insertAll", this._checkPosition("insertAll", index), 0, values);
  }

  assign(values: Values<number>): void {
    this._replaceValues("assign", 0, this._length, values);
  }

  setAll(index: number, values: Values<number>): void {
    index = this._checkPosition("setAll", index);
    this._replaceValues("setAll", index, this._length - index, values, "within");
  }

  putAll(index: number, values: Values<number>): void {
    index = this._checkPosition("putAll", index);
    this._replaceValues("putAll", index, this._length - index, values, "beyond");
  }

  replaceRange(index: number, count: number, values: Values<number>): void;
  replaceRange(index = 0, count: number | undefined, values: Values<number>): void {
    index = this._checkPosition("replaceRange", index);
    this._replaceValues("replaceRange", index, this._checkCount("replaceRange", this._length, index, count), values);
  }

  removeRange(index = 0, count?: number): void {
    index = this._checkPosition("removeRange", index);
    this._remove("removeRange", index, this._checkCount("removeRange", this._length, index, count));
  }

  extract(index = 0, count?: number): Uint32GapList {
    index = this._checkPosition("extract", index);
    const extracted = this._slice(index, this._checkCount("extract", this._length, index, count));
    this._remove("extract", index, extracted._length);
    return extracted;
  }

  retain(index = 0, count?: number): void {
    index = this._checkPosition("retain", index);
    count = this._checkCount("retain", this._length, index, count);
    this._store.retain(this._commitResize("retain", 0, this._length, count), index, count);
    this._length = count;
  }

  resize(length: number, value: number = TYPE.zero): void {
    this._checkUnlocked("resize");
    length = this._checkUpTo("resize", "length", length, MAX_LENGTH);
    if (!isElement(value)) this._rejectElement("resize", value);
    const old = this._length;
    if (length < old) this._remove("resize", length, old - length);
    else this._replaceWith("resize", old, 0, new CellSource(toCell(value), length - old));
  }

  clear(): void {
    this._checkUnlocked("clear");
    this._claimLength();
    const store = this._store;
    // A length of 0 tells the store to preserve nothing, so `clear` works even if the buffer was transferred away.
    store.commit(0, 0);
    store.clear();
    store.window = null;
    this._length = 0;
  }

  ensureCapacity(capacity: number): void {
    this._checkUnlocked("ensureCapacity");
    capacity = this._checkUpTo("ensureCapacity", "capacity", capacity, MAX_LENGTH);
    this._store.reserve(this._commit(this._length), capacity);
  }

  trimToSize(): void {
    this._checkUnlocked("trimToSize");
    this._store.trim(this._commit(this._length));
    this._store.window = null;
  }

  /** @internal Checks and inserts one value at a valid index. Returns the new length. */
  _insert(method: string, index: number, value: number): number {
    this._checkUnlocked(method);
    if (!isElement(value)) this._rejectElement(method, value);
    const store = this._store;
    const length = this._commitResize(method, index, 0, 1);
    store.resizeRange(length, index, 0, 1);
    const slot = store.locateForWriting(index);
    write(store.storage, slot, value);
    this._length = length + 1;
    return length + 1;
  }

  /** @internal Appends `values`. A TypedArray of the list's own type is copied straight into free slots if it fits. */
  _append(method: string, values: unknown): void {
    const slot = isRawValues(values) ? this._roomAtEnd(values.length) : -1;
    if (slot < 0) this._replaceValues(method, this._length, 0, values);
    else {
      // No element moves, so this is safe even if `values` is a view of this list's storage.
      this._endStorage().set(values as Uint32Array<ArrayBuffer>, slot);
      this._claimAtEnd((values as Uint32Array<ArrayBuffer>).length);
    }
  }

  removeFirstOccurrence(value: number): boolean {
    this._checkUnlocked("removeFirstOccurrence");
    const index = this._indexOf(value, 0);
    if (index >= 0) this._remove("removeFirstOccurrence", index, 1);
    return index >= 0;
  }

  removeLastOccurrence(value: number): boolean {
    this._checkUnlocked("removeLastOccurrence");
    const index = this._lastIndexOf(value, this._length);
    if (index >= 0) this._remove("removeLastOccurrence", index, 1);
    return index >= 0;
  }

  addIfAbsent(value: number): boolean {
    this._checkUnlocked("addIfAbsent");
    if (!isElement(value)) this._rejectElement("addIfAbsent", value);
    const isAbsent = this._indexOf(asStored(value), 0) < 0;
    if (isAbsent) this._insert("addIfAbsent", this._length, value);
    return isAbsent;
  }

  removeAll(values: Values<number>): number {
    return this._keepMembers("removeAll", values, false);
  }

  retainAll(values: Values<number>): number {
    return this._keepMembers("retainAll", values, true);
  }

  removeIf(test: Visitor<number, this>): number {
    return this._keepIf("removeIf", test, false);
  }

  retainIf(test: Visitor<number, this>): number {
    return this._keepIf("retainIf", test, true);
  }

  extractIf(test: Visitor<number, this>): Uint32GapList {
    const matches = this._checkCallback("extractIf", test);
    this._checkUnlocked("extractIf");
    return withCollector(this._store, "extractIf", (removed) =>
      withCollector(this._store, "extractIf", (kept) => {
        this._whileLocked(() => {
          for (let index = 0; index < this._length; index++) {
            const value = this.getQuick(index);
            collect(matches(value, index, this) ? removed : kept, value);
          }
        });
        const extracted = listOfCollected(removed);
        this._keepCollected(kept);
        return extracted;
      }),
    );
  }

  transform(callback: Visitor<number, this, number>): void {
    const map = this._checkCallback("transform", callback);
    this._checkUnlocked("transform");
    withCollector(this._store, "transform", (results) => {
      results.expect(this._length);
      this._whileLocked(() => this._collectResults(map, results));
      this._replaceWith("transform", 0, this._length, results);
    });
  }

  /** @internal Checks what `map` returns for each element, and adds the results to an empty collector. */
  _collectResults(map: Visitor<number, this, number>, results: Collector<Uint32Array<ArrayBuffer>>): void {
    const { storage } = results.scratch;
    for (let first = 0, count = 0; first < this._length; first += count) {
      count = Math.min(results.makeRoom(), this._length - first);
      for (let slot = 0; slot < count; slot++) {
        const value = map(this.getQuick(first + slot), first + slot, this);
        if (!isElement(value)) this._rejectElement("transform", value, first + slot);
        write(storage, slot, value);
      }
      results.buffered = count;
    }
  }

  /**
   * @internal Keeps the elements that are among `values`, or with `keepsMembers` false, those that are not. Like every
   * `_keep` method, it returns the number of elements removed.
   */
  _keepMembers(method: string, values: unknown, keepsMembers: boolean): number {
    this._checkUnlocked(method);
    const members = this._whileLocked(() => this._members(method, values));
    const keeps = (value: number): boolean => members.has(toCell(value)) === keepsMembers;
    const length = this._commitResize(method, 0, this._length, 0);
    // A tree with repeated blocks filters each distinct block once. Any other store returns -1.
    const left = this._store.filterBlocks(keeps);
    if (left < 0) return this._keepIf(method, keeps, true);
    this._length = left;
    return length - left;
  }

  /**
   * @internal Keeps the elements for which the truthiness of `test` is `wanted`. Every element is tested before any is
   * removed, so a test that throws changes nothing.
   */
  _keepIf(method: string, test: Visitor<number, this>, wanted: boolean): number {
    this._checkUnlocked(method);
    this._checkCallback(method, test);
    const length = this._length;
    const isFew = length > 0 && length <= MAX_FEW && this._store.locateRange(0, length) >= 0;
    if (!isFew) return this._keepIfMany(method, test, wanted);
    let kept = 0;
    // The lock is set by hand, because V8 would not inline the test through `_whileLocked`.
    this._lock = IN_CALLBACK;
    try {
      for (let index = 0; index < length; index++) {
        if (test(this.getQuick(index), index, this) ? wanted : !wanted) kept |= 1 << index;
      }
    } finally {
      this._lock = null;
    }
    return this._keepByMask(method, kept);
  }

  /** @internal Keeps element i if bit i of `flags` is set. The elements must be contiguous in storage. */
  _keepByMask(method: string, flags: number): number {
    const store = this._store;
    const length = this._commitResize(method, 0, this._length, 0);
    const first = store.locateForWriting(0);
    const { storage } = store;
    let kept = 0;
    for (; flags !== 0; flags &= flags - 1)
      writeCell(storage, first + kept++, readCell(storage, first + lowestBit(flags)));
    store.resizeRange(length, kept, length - kept, 0);
    this._length = kept;
    return length - kept;
  }

  /** @internal Implements `_keepIf` with a collector, for a list of any length and layout. */
  _keepIfMany(method: string, test: Visitor<number, this>, wanted: boolean): number {
    return withCollector(this._store, method, (kept) => {
      this._whileLocked(() => this._collectWhere(test, wanted, kept));
      return this._keepCollected(kept);
    });
  }

  /** @internal Replaces the elements with `kept`, which is a subsequence of them. */
  _keepCollected(kept: Collector<Uint32Array<ArrayBuffer>>): number {
    const removed = this._length - kept.length;
    if (removed > 0) this._replaceWith(kept.method, 0, this._length, kept);
    return removed;
  }

  // Searching and aggregating

  count(value: number): number {
    return this._count(value, 0, this._length);
  }

  countRange(value: number, index = 0, count?: number): number {
    return this._count(value, index, this._checkRange("countRange", this._length, index, count));
  }

  countIf(test: Visitor<number, this>): number {
    const passes = this._checkCallback("countIf", test);
    let count = 0;
    for (let index = 0, end = this._length; index < end && index < this._length; index++) {
      if (passes(this.getQuick(index), index, this)) count++;
    }
    return count;
  }

  includesAll(values: Values<number>): boolean {
    if (Array.isArray(values) && values.length <= MAX_SEARCHES) {
      for (const value of values) if (this._indexOf(value, 0) < 0) return false;
      return true;
    }
    const members = this._members("includesAll", values);
    return (
      !members.hasImpossibleValue &&
      (members.size === 0 || this._store.find(0, this._length, markMembersSeen, members) >= 0)
    );
  }

  includesAny(values: Values<number>): boolean {
    if (Array.isArray(values) && values.length <= MAX_SEARCHES) {
      for (const value of values) if (this._indexOf(value, 0) >= 0) return true;
      return false;
    }
    const members = this._members("includesAny", values);
    return members.size > 0 && this._store.find(0, this._length, findMember, members) >= 0;
  }

  getDistinct(): Set<number> {
    const distinct = new Set<number>();
    this._store.find(0, this._length, addToSet, distinct);
    return distinct;
  }

  indexOfIf(test: Visitor<number, this>, from?: number): number {
    const passes = this._checkCallback("indexOfIf", test);
    return this._length === 0 ? -1 : this._findIndexWhere(passes, true, clampPosition(toInteger(from), this._length));
  }

  lastIndexOfIf(test: Visitor<number, this>, from = -1): number {
    const passes = this._checkCallback("lastIndexOfIf", test);
    return this._length === 0
      ? -1
      : this._findLastIndexWhere(passes, endOfBackwardSearch(toInteger(from), this._length));
  }

  indexOfSequence(values: Values<number>, from = 0): number {
    return this._indexOfValues(values, from);
  }

  binarySearch(value: number, index = 0, count?: number): number {
    let low = this._checkUpTo("binarySearch", "index", index, this._length);
    const end = low + this._checkCount("binarySearch", this._length, low, count);
    if (typeof value !== "number") return -low - 1;
    const needle = searchCell(value);
    for (let high = end; low < high; ) {
      const middle = midpoint(low, high);
      if (isBefore(this._cellAt(middle), needle)) low = middle + 1;
      else high = middle;
    }
    return low < end && isElement(value) && isSame(this._cellAt(low), needle) ? low : -low - 1;
  }

  filterBy(mask: ReadableList<boolean>): Uint32GapList {
    this._checkFlags("filterBy", this._length, "mask", mask);
    const count = mask.count(true);
    return withCollector(this._store, "filterBy", (kept) => {
      collectMasked(kept, this._store, mask._store, this._length, count);
      return listOfCollected(kept);
    });
  }

  min(): number | undefined {
    return this._length === 0 ? undefined : minOf(this._store, 0, this._length);
  }

  max(): number | undefined {
    return this._length === 0 ? undefined : maxOf(this._store, 0, this._length);
  }

  minRange(index = 0, count?: number): number | undefined {
    count = this._checkRange("minRange", this._length, index, count);
    return count === 0 ? undefined : minOf(this._store, index, index + count);
  }

  maxRange(index = 0, count?: number): number | undefined {
    count = this._checkRange("maxRange", this._length, index, count);
    return count === 0 ? undefined : maxOf(this._store, index, index + count);
  }

  override sum(this: { getQuick(index: number): number | bigint }): number;
  override sum(): number {
    return sumOf(this._store, 0, this._length);
  }

  override sumRange(this: { getQuick(index: number): number | bigint }, index?: number, count?: number): number;
  override sumRange(index = 0, count?: number): number {
    count = this._checkRange("sumRange", this._length, index, count);
    return sumOf(this._store, index, index + count);
  }

  isEmpty(): boolean {
    return this._length === 0;
  }

  getSingle(): number {
    if (this._length !== 1) this._rejectRange("getSingle", "length", "1", this._length);
    return this.getQuick(0);
  }

  equals(other: unknown): boolean {
    if (!isList(other) || other._store.type !== TYPE || other._length !== this._length) return false;
    return this._store.equals(other._store as Store<Uint32Array<ArrayBuffer>>, this._length);
  }

  hashCode(): number {
    const length = this._length;
    return length === 0 ? 0 : HASH.join(length | 0, this._store.fold(0, length, HASH), length);
  }

  valuesReversed(): IterableIterator<number> {
    return new ReverseIterator(this);
  }

  /** @internal */
  _count(value: number, index: number, count: number): number {
    return count > 0 && isElement(value) ? countIn(this._store, index, index + count, toCell(value)) : 0;
  }

  /**
   * @internal Returns the set of `values`, for looking up this list's elements. A `repeat` gives its value once, and
   * another list gives only its distinct values or blocks.
   */
  _members(method: string, values: unknown): Members {
    const members = new Members(this);
    if (Array.isArray(values) || (isTypedArray(values) && hasElements(values)))
      offerEach(values, 0, values.length, members);
    else if (values instanceof Repetition) {
      if (values.length > 0) members.offer(values.value);
    } else if (isList(values) && values._store.type.bits > 16)
      values._store.find(0, values._length, offerEach, members);
    else
      for (const value of isList(values) ? values.getDistinct() : iterate(this._store, method, values, MAX_RAW_LENGTH))
        members.offer(value);
    return members;
  }

  /** @internal */
  _cellAt(index: number): number {
    const store = this._store;
    const slot = store.locate(index);
    return readCell(store.storage, slot);
  }

  /**
   * @internal Implements `indexOfSequence` for any values. It stops reading them as soon as they are too many, or one
   * of them cannot be an element.
   */
  _indexOfValues(values: unknown, from: number): number {
    if (isRawValues(values)) return this._indexOfPattern(values, values.length, from);
    return withCollector(this._store, "indexOfSequence", (pattern) => {
      for (const value of iterate(this._store, "indexOfSequence", values, MAX_RAW_LENGTH)) {
        if (pattern.length >= this._length || !isExact(value))
          return this._indexOfPattern(TYPE.emptyStorage, Infinity, from);
        collect(pattern, value);
      }
      return this._indexOfPattern(pattern.toStorage(), pattern.length, from);
    });
  }

  /**
   * @internal Returns the first index at or after `from` where the first `length` cells of `pattern` occur, or -1. A
   * `length` of `Infinity` means that the pattern cannot occur, and only `from` is checked.
   */
  _indexOfPattern(pattern: Uint32Array<ArrayBuffer>, length: number, from: number): number {
    from = this._checkUpTo("indexOfSequence", "from", from, this._length);
    if (length > this._length - from) return -1;
    return length === 0 ? from : findSequence(this._store, from, this._length, pattern, length);
  }

  // Rearranging

  move(from: number, to: number, count?: number): void {
    [from, to, count] = this._checkRanges("move", from, to, count, "from", "to");
    moveRange(this._store, this._commit(Math.min(from, to)), from, to, count, toCell(TYPE.zero));
  }

  drag(from: number, to: number, count?: number): void {
    [from, to, count] = this._checkRanges("drag", from, to, count, "from", "to");
    if (to > from) exchangeNeighbours(this._store, this._commit(from), from, count, to - from);
    else exchangeNeighbours(this._store, this._commit(to), to, from - to, count);
  }

  swap(index1: number, index2: number, count = 1): void {
    this._checkUnlocked("swap");
    // Two single elements are swapped here, because `_swapRanges` would take over twice as long.
    if (count !== 1 || !this._has(index1) || !this._has(index2)) {
      this._swapRanges(index1, index2, count);
      return;
    }
    const store = this._store;
    this._commit(Math.min(index1, index2));
    const slot1 = store.locateForWriting(index1);
    const storage1 = store.storage;
    const slot2 = store.locateForWriting(index2);
    const storage2 = store.storage;
    const cell = readCell(storage1, slot1);
    writeCell(storage1, slot1, readCell(storage2, slot2));
    writeCell(storage2, slot2, cell);
  }

  rotate(distance: number, index = 0, count?: number): void {
    index = this._checkPosition("rotate", index);
    count = this._checkCount("rotate", this._length, index, count);
    if (!Number.isInteger(distance))
      throw integerError(this._where("rotate"), "distance", distance, -Infinity, Infinity);
    if (count === 0) return;
    const wrapped = unboxed(((distance % count) + count) % count);
    exchangeNeighbours(this._store, this._commit(index), index, count - wrapped, wrapped);
  }

  reverseRange(index = 0, count?: number): void {
    index = this._checkPosition("reverseRange", index);
    count = this._checkCount("reverseRange", this._length, index, count);
    reverseRange(this._store, this._commit(index), index, count);
  }

  sortRange(index = 0, count?: number, compare?: Comparator<number>): void {
    index = this._checkUpTo("sortRange", "index", index, this._length);
    this._sortRange("sortRange", index, this._checkCount("sortRange", this._length, index, count), compare);
  }

  shuffle(random: () => number = Math.random): void {
    if (typeof random !== "function") this._rejectType("shuffle", "random", "a function", random);
    const length = this._length;
    this._checkLength("shuffle", length, MAX_RAW_LENGTH, "a TypedArray");
    this._checkUnlocked("shuffle");
    // A Fisher-Yates shuffle. It works on a copy, so a `random` that throws changes nothing.
    withCopy(this._store, 0, length, (shuffled) => {
      this._whileLocked(() => {
        for (let last = length - 1; last > 0; last--) {
          const draw: unknown = random();
          const isNumber = typeof draw === "number";
          if (!(isNumber && draw >= 0 && draw < 1))
            throw valueError(isNumber, this._where("shuffle"), "random()", "in [0, 1)", draw);
          const other = Math.floor(draw * (last + 1));
          const cell = readCell(shuffled, other);
          writeCell(shuffled, other, readCell(shuffled, last));
          writeCell(shuffled, last, cell);
        }
      });
      this._store.replaceWithSlots(this._commit(0), 0, length, shuffled, length);
    });
  }

  /** @internal */
  _swapRanges(index1: number, index2: number, count: number): void {
    [index1, index2, count] = this._checkRanges("swap", index1, index2, count, "index1", "index2");
    const distance = Math.abs(index1 - index2);
    if (distance === 0) return;
    if (distance < count) this._rejectRange("swap", "count", `at most ${distance}, or the ranges overlap`, count);
    swapRanges(this._store, this._commit(Math.min(index1, index2)), index1, index2, count);
  }

  /** @internal Checks the lock and two ranges of equal length. Returns both starts and the count. */
  _checkRanges(
    method: string,
    a: number,
    b: number,
    count: number | undefined,
    aName: string,
    bName: string,
  ): [number, number, number] {
    a = this._checkPosition(method, a, aName);
    count = this._checkCount(method, this._length, a, count, aName);
    b = this._checkPosition(method, b, bName);
    return [a, b, this._checkCount(method, this._length, b, count, bName)];
  }

  // Data in and out

  prepareAddBuffer(count: number): Uint32Array<ArrayBuffer>;
  prepareAddBuffer(count: number, ...extra: unknown[]): Uint32Array<ArrayBuffer> {
    return this._prepareWindow("prepareAddBuffer", count, extra.length, true);
  }

  prepareAddBufferQuick(count: number): Uint32Array<ArrayBuffer>;
  prepareAddBufferQuick(count: number, ...extra: unknown[]): Uint32Array<ArrayBuffer> {
    return this._prepareWindow("prepareAddBufferQuick", count, extra.length, false);
  }

  releaseAddBuffer(used: number): void;
  releaseAddBuffer(used: number, ...extra: unknown[]): void {
    if (extra.length > 0) this._rejectExtraArgument("releaseAddBuffer", "used");
    if (this._lock !== WINDOW_OPEN) this._rejectRelease();
    const window = this._store.window as AddWindow;
    used = this._checkUpTo("releaseAddBuffer", "used", used, window.length);
    const length = this._claimLength();
    if ((window.raw as Uint32Array<ArrayBuffer>).length < window.length) this._rejectDetachedWindow();
    window.close(this._store, length, used);
    try {
      this._lock = null;
    } finally {
      // Clearing the lock may run a reactive framework's code. The length must be set even if that code throws.
      this._length = length + used;
    }
  }

  toArray(index = 0, count?: number): number[] {
    return this._toArray("toArray", index, this._checkRange("toArray", this._length, index, count));
  }

  toTypedArray(index = 0, count?: number): Uint32Array<ArrayBuffer> {
    count = this._checkRange("toTypedArray", this._length, index, count);
    this._checkLength("toTypedArray", count, MAX_RAW_LENGTH, "a TypedArray");
    return this._copyOf(index, count);
  }

  takeTypedArray(): Uint32Array<ArrayBuffer> {
    this._checkUnlocked("takeTypedArray");
    this._checkLength("takeTypedArray", this._length, MAX_RAW_LENGTH, "a TypedArray");
    const store = this._store;
    const length = this._commitResize("takeTypedArray", 0, this._length, 0);
    const taken = rawOf(store.takeStorage(length), length);
    store.discard();
    store.window = null;
    this._length = 0;
    return taken;
  }

  copyTo(target: RawTarget<Uint32Array<ArrayBuffer>>, targetIndex = 0, index = 0, count?: number): void {
    if (!isRawOf(Uint32Array, target)) this._rejectType("copyTo", "target", "of type Uint32Array", target);
    count = this._checkRange("copyTo", this._length, index, count);
    this._checkUpTo("copyTo", "targetIndex", targetIndex, target.length);
    this._checkLength("copyTo", count, target.length - targetIndex, "the room in the target");
    copyToRaw(this._store, index, count, target, targetIndex);
  }

  chunks(index = 0, count?: number): IterableIterator<Uint32Array<ArrayBuffer>> {
    const end = this._checkRange("chunks", this._length, index, count) + index;
    return new ChunkIterator(this, index, end);
  }

  /**
   * Creates a list from the bytes that `serialize` returned for a gap or big list of this element type. Cost: O(n).
   * @throws FormatError if the bytes are damaged, truncated, too long, of another element type or of a newer version.
   * @example
   * const bytes = Uint32GapList.of(10, 20).serialize();
   * console.log(Uint32GapList.deserialize(bytes).join()); // 10,20
   */
  static deserialize(bytes: Uint8Array): Uint32GapList {
    const input = bytesOf("Uint32GapList.deserialize", "bytes", bytes);
    return withCollector(createStore(), "deserialize", (collector) => {
      const decoder = new Decoder(collector, input.length);
      decoder.feed(input);
      decoder.finish();
      return listOfCollected(collector);
    });
  }

  /**
   * Creates a list as `deserialize` does, but reads the bytes from a stream or an iterable of chunks. On failure it
   * cancels the source, unless `preventCancel` is set. Cost: O(n).
   * @throws FormatError as `deserialize` does; RangeError as soon as the header announces more than `maxLength` bytes;
   * TypeError for a chunk that is not bytes; the source's or the signal's error.
   * @example
   * const chunks = Uint32GapList.of(10, 20).serializeChunks();
   * const list = await Uint32GapList.deserializeFrom(chunks);
   * console.log(list.join()); // 10,20
   */
  static async deserializeFrom(source: ByteSource, options?: ReadOptions): Promise<Uint32GapList> {
    // Scratch space is lent only for a synchronous call, so this collector has its own.
    const collector = new Collector(createStore(), "deserializeFrom", new Scratch<Uint32Array<ArrayBuffer>>(TYPE));
    const decoder = new Decoder(collector);
    await decoder.feedFrom(source, options);
    decoder.finish();
    return listOfCollected(collector);
  }

  toJSON(this: { getQuick(index: number): string }): string;
  toJSON(): JsonElement[];
  toJSON(): string | JsonElement[] {
    return this._map("toJSON", toJsonElement);
  }

  /**
   * Creates a list from what `toJSON` returned, in the form that `JSON.parse` gives back. Cost: O(n).
   * @throws TypeError or RangeError for any other input.
   * @example
   * const text = JSON.stringify(Uint32GapList.of(10, 20));
   * console.log(Uint32GapList.fromJSON(JSON.parse(text)).join()); // 10,20
   */
  static fromJSON(json: unknown): Uint32GapList {
    if (!Array.isArray(json)) throw new TypeError(mustBeMessage("Uint32GapList.fromJSON", "json", "an array", json));
    return listFromMapped("fromJSON", json, fromJsonElement);
  }

  /** @internal Opens a window of `count` slots after the last element, and locks the list until it is released. */
  _prepareWindow(method: string, count: number, extraArguments: number, isZeroed: boolean): Uint32Array<ArrayBuffer> {
    if (extraArguments > 0) this._rejectExtraArgument(method, "count");
    this._checkUnlocked(method);
    const length = this._claimLength();
    count = this._checkUpTo(method, "count", count, Math.min(MAX_LENGTH - length, MAX_RAW_LENGTH));
    const window = openWindow(this._store, this._commit(length), count, isZeroed);
    this._store.window = window;
    this._lock = WINDOW_OPEN;
    return window.raw as Uint32Array<ArrayBuffer>;
  }

  /** @internal Returns a copy of a checked range as a TypedArray. */
  _copyOf(index: number, count: number): Uint32Array<ArrayBuffer> {
    return rawOf(this._store.copyOf(index, count), count);
  }

  /** @internal */
  _toArray(method: string, index: number, count: number): number[] {
    this._checkLength(method, count, MAX_ARRAY_LENGTH, "an array");
    const store = this._store;
    const array = new Array<number>(count);
    for (let done = 0; done < count; ) {
      const offset = store.locate(index + done) - done;
      const { storage } = store;
      for (const stop = Math.min(store.runEnd(index + done) - index, count); done < stop; done++) {
        array[done] = read(storage, done + offset);
      }
    }
    return array;
  }

  // As a gap list

  get(index: number): number {
    if (!this._has(index)) this._rejectInteger("get", "index", index, this._length - 1);
    return this.getQuick(index);
  }

  getQuick(index: number): number {
    const ring = this._store;
    return read(ring.storage, ring.locate(index));
  }

  /**
   * The number of elements that fit before the storage must grow. Cost: O(1).
   * @example
   * const list = new Uint32GapList({ capacity: 64 });
   * console.log(list.length, list.capacity); // 0 64
   */
  get capacity(): number {
    return this._store.slots;
  }

  crop(): Uint32GapList {
    return listOnStore(ringFor(this._store.capacityOption), 0);
  }

  // These four methods work on the ring directly. Through `insert` and `removeAt` they would take over twice as long
  // (benchmark rows "gap push" and "gap push and shift, as a queue").

  push(...values: number[]): number;
  push(value: number): number {
    const length = this._length;
    if (arguments.length > MAX_SPREAD) return this._replaceItems("push", length, 0, arguments, 0);
    if (arguments.length !== 1) return this._pushMany(...arguments);
    const ring = this._store;
    const { storage } = ring;
    const slots = writableSlots(storage, ring.slots);
    // `| 0` and `>>> 0` let V8 omit its overflow checks. `used` fits in 31 bits, and `slot` in 32.
    const used = (length + ring.gapSize) | 0;
    if (used >= slots || this._lock !== null || !isElement(value)) return this._insert("push", length, value);
    const slot = (ring.head + used) >>> 0;
    write(storage, slot < slots ? slot : slot - slots, value);
    this._length = length + 1;
    return length + 1;
  }

  unshift(...values: number[]): number;
  unshift(value: number): number {
    if (arguments.length > MAX_SPREAD) return this._replaceItems("unshift", 0, 0, arguments, 0);
    if (arguments.length !== 1) return this._insertSpread("unshift", 0, ...arguments);
    const ring = this._store;
    const isFull = this._length + ring.gapSize >= writableSlots(ring.storage, ring.slots);
    if (isFull || this._lock !== null || !isElement(value)) return this._insert("unshift", 0, value);
    const length = this._claimLength();
    this._commit(0);
    ring.head = (ring.head === 0 ? ring.slots : ring.head) - 1;
    write(ring.storage, ring.head, value);
    if (ring.gapSize > 0) ring.gapIndex++;
    this._length = length + 1;
    return length + 1;
  }

  pop(): number | undefined {
    this._checkUnlocked("pop");
    const last = this._length - 1;
    if (last < 0) return undefined;
    const ring = this._store;
    // An open gap must have elements on both sides. `removeAt` handles the last element after the gap.
    if (ring.gapSize > 0 && ring.gapIndex === last) return this.removeAt(last);
    const value = read(ring.storage, ring.slotAfterHead(last + ring.gapSize));
    this._commit(last);
    this._length = last;
    return value;
  }

  shift(): number | undefined {
    this._checkUnlocked("shift");
    if (this._length === 0) return undefined;
    const ring = this._store;
    if (ring.gapSize > 0 && ring.gapIndex === 1) return this.removeAt(0);
    const value = read(ring.storage, ring.head);
    const length = this._claimLength();
    this._commit(0);
    ring.head = ring.slotAfterHead(1);
    if (ring.gapSize > 0) ring.gapIndex--;
    this._length = length - 1;
    return value;
  }

  /**
   * Creates a list that uses `array` as its storage, without copying. The list moves to storage of its own when it
   * grows, is trimmed, must be made contiguous for `view()`, or changes after `serializeChunks()`. Cost: O(1).
   * @throws TypeError for another kind of array, or one on a shared or resizable buffer.
   * @example
   * const array = Uint32Array.of(10, 20);
   * const list = Uint32GapList.wrap(array);
   * array[0] = 30;
   * console.log(list.join()); // 30,20
   */
  static wrap(array: Uint32Array): Uint32GapList {
    const storage = adopt<Uint32Array<ArrayBuffer>>("Uint32GapList.wrap", Uint32Array, array);
    const ring = new Ring<Uint32Array<ArrayBuffer>>(TYPE, storage, storage.length);
    ring.isExposed = ring.isWrapped = true;
    return listOnStore(ring, storage.length);
  }

  /**
   * Returns the elements as one writable TypedArray on the list's own storage. The array is valid until the list next
   * changes. Cost: amortised O(1) between changes at the ends; O(n) after an edit in the middle.
   * @throws TypeError if the list is read-only or busy.
   * @example
   * const list = Uint32GapList.of(10, 20);
   * list.view()[0] = 30;
   * console.log(list.join()); // 30,20
   */
  view(): Uint32Array<ArrayBuffer> {
    this._checkUnlocked("view");
    const ring = this._store;
    if (this._length === 0) return allocate(0);
    ring.makeContiguous(this._commit(0));
    ring.noteWritableView(this._length);
    return ring.storage.subarray(ring.head, ring.head + this._length);
  }

  /** @internal Returns whether `index` is the index of an element. It accepts a value of any type. */
  _has(index: number): boolean {
    return typeof index === "number" && index >>> 0 === index && index < this._length;
  }

  // The steps of a change

  // Every change takes these steps in order, so that a call that throws changes nothing:
  //
  // 1. Check the lock and the arguments.
  // 2. Run the caller's code under the lock, and turn the values into a source.
  // 3. Commit: tell the store that its elements are about to change.
  // 4. Write to the store.
  // 5. Set the length. This comes last so that a reactive framework never sees half a change.

  /** @internal Throws if the list is read-only or busy. */
  _checkUnlocked(method: string): void {
    if (this._lock !== null) this._rejectLocked(method);
  }

  /** @internal Checks the lock, and that `index` is from 0 to the length. Returns the index. */
  _checkPosition(method: string, index: number, name = "index"): number {
    this._checkUnlocked(method);
    return this._checkUpTo(method, name, index, this._length);
  }

  /** @internal Runs the caller's code under a lock, so that it can read the list but not change it. */
  _whileLocked<Result>(work: () => Result): Result {
    this._lock = IN_CALLBACK;
    try {
      return work();
    } finally {
      this._lock = null;
    }
  }

  /** @internal Tells the store that the elements from `index` on are about to change. Returns the current length. */
  _commit(index: number): number {
    const length = this._length;
    this._store.commit(length, index);
    return length;
  }

  /**
   * @internal Commits a change that removes and adds elements, after checking the new length. Returns the current
   * length.
   */
  _commitResize(method: string, index: number, removed: number, added: number): number {
    const length = this._claimLength();
    if (length - removed + added > MAX_LENGTH) this._checkLength(method, length - removed + added, MAX_LENGTH);
    return this._commit(removed + added > 0 ? index : length);
  }

  /**
   * @internal Returns the length for a change that will alter it. The length is also written back, so that a frozen
   * list throws before any element moves.
   */
  _claimLength(): number {
    const length = this._length;
    this._length = length;
    return length;
  }

  /** @internal Removes a checked range. */
  _remove(method: string, index: number, count: number): void {
    const length = this._commitResize(method, index, count, 0);
    this._store.resizeRange(length, index, count, 0);
    this._length = length - count;
  }

  /**
   * @internal Replaces `count` elements at `index` with a source. With `overwrite`, `count` is the number of elements
   * from `index` to the end, and only as many are replaced as the source has.
   */
  _replaceWith(method: string, index: number, count: number, source: Source, overwrite?: Overwrite): void {
    const added = source.length;
    const removed = this._countReplaced(method, count, added, overwrite);
    const length = this._commitResize(method, index, removed, added);
    source.writeTo(this._store, length, index, removed);
    this._length = length - removed + added;
  }

  /** @internal Checks the lock and `values`, and then does what `_replaceWith` does. */
  _replaceValues(method: string, index: number, count: number, values: unknown, overwrite?: Overwrite): void {
    this._checkUnlocked(method);
    const source = this._sourceOf(method, values);
    if (source !== null) this._replaceWith(method, index, count, source, overwrite);
    else this._replaceCollected(method, index, count, values, overwrite);
  }

  /** @internal Returns `values` as a source, or `null` if they must be collected and checked one by one. */
  _sourceOf(method: string, values: unknown): Source | null {
    const source = sourceOf(values);
    if (source !== null || Array.isArray(values)) return source;
    if (isList(values) && values._store.type === TYPE) return new StoreSource(values._store, values._length);
    if (!(values instanceof Repetition)) return null;
    if (!isElement(values.value)) this._rejectElement(method, values.value);
    return new CellSource(toCell(values.value), values.length);
  }

  /** @internal Checks `values` one by one into a collector, and then replaces the range with them. */
  _replaceCollected(
    method: string,
    index: number,
    count: number,
    values: unknown,
    overwrite: Overwrite | undefined,
  ): void {
    withCollector(this._store, method, (collector) => {
      this._whileLocked(() => collectValues(collector, values));
      this._replaceWith(method, index, count, collector, overwrite);
    });
  }

  /**
   * @internal Replaces a range with `items` from position `first` on, and returns the new length. The items are a
   * call's arguments, which have no getters, so it is safe to check them first and read them again to write.
   */
  _replaceItems(method: string, index: number, count: number, items: ArrayLike<unknown>, first: number): number {
    this._checkUnlocked(method);
    const added = Math.max(items.length - first, 0);
    for (let step = 0; step < added; step++) {
      if (!isElement(items[first + step])) this._rejectElement(method, items[first + step], step);
    }
    const store = this._store;
    const length = this._commitResize(method, index, count, added);
    store.resizeRange(length, index, count, added);
    for (let step = 0; step < added; ) {
      const offset = store.locateForWriting(index + step) - step;
      const { storage } = store;
      const stop = Math.min(store.runEnd(index + step) - index, added);
      for (; step < stop; step++) write(storage, step + offset, items[first + step] as number);
    }
    this._length = length - count + added;
    return length - count + added;
  }

  /** @internal Inserts the remaining arguments at `index`. Returns the new length. */
  _insertSpread(method: string, index: number, ...values: number[]): number {
    return this._replaceItems(method, index, 0, values, 0);
  }

  // The fast path for appending. Writing to free slots moves and overwrites nothing, so it needs no commit. The general
  // path would double the time of `push(a, b)`, `addAll` of a short TypedArray, `addText`, `addNumber` and `addVarint`
  // (benchmark rows "gap appending 16-byte chunks" and "write and read varints").

  /** @internal Returns the slot of `_endStorage()` where `count` elements can be appended right now, or -1. */
  _roomAtEnd(count: number): number {
    const slot = this._lock === null && count > 0 ? this._store.roomAtEnd(this._length, count) : -1;
    return slot >= 0 && isAttached(this._endStorage()) ? slot : -1;
  }

  /** @internal Returns the storage that appended elements go into. */
  _endStorage(): Uint32Array<ArrayBuffer> {
    return this._store.back.storage as Uint32Array<ArrayBuffer>;
  }

  /** @internal Makes `count` slots that were written after the end part of the list. Returns the new length. */
  _claimAtEnd(count: number): number {
    const length = this._claimLength() + count;
    this._store.claimAtEnd(count);
    this._length = length;
    return length;
  }

  /** @internal Implements `push` for any number of arguments other than one. */
  _pushMany(...values: number[]): number {
    const slot = this._roomAtEnd(values.length);
    const storage = this._endStorage();
    let count = 0;
    // Free slots may hold anything, so nothing needs undoing if a later value is rejected.
    for (; slot >= 0 && count < values.length && isElement(values[count]); count++)
      write(storage, slot + count, values[count]);
    return slot < 0 || count < values.length
      ? this._insertSpread("push", this._length, ...values)
      : this._claimAtEnd(count);
  }
}
