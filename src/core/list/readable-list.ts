import { integerError, isIntegerIn, limitError, listError, PACKAGE_COPY, unboxed, valueError } from "../checks.js";
import type { JsonElement } from "../format/json.js";
import { EncodedChunks, encode, encodedSize } from "../format/writer.js";
import { MAX_RAW_LENGTH } from "../limits.js";
import type { RawArray, RawTarget } from "../raw.js";
import type { Store } from "../store/store.js";
import { elementError, type Values } from "../values.js";
import type { Comparator, Reducer, Visitor } from "./callbacks.js";
import { supportDeepClones } from "./deep-clones.js";
import { allowIndexAccess } from "./index-access.js";
import type { Lock } from "./locks.js";

/** The reading members that only some classes have. A read-only list keeps those that its class has. */
type ReadingExtras =
  | "capacity"
  | "blockSize"
  | "indexOfSequence"
  | "toStream"
  | "decodeText"
  | "readNumber"
  | "readNumbers"
  | "toHex"
  | "toBase64"
  | "charCodeAt"
  | "substring"
  | "rank"
  | "select"
  | "indexesOf"
  | "toBitmap";

const NO_SUM = "only numeric lists have a sum";

/** The type of a read-only `List`. It has the reading methods of all lists, and those of its kind and element type. */
export type ReadonlyList<T, Raw extends RawArray, List> = ReadableList<T, Raw, List> &
  Pick<List, ReadingExtras & keyof List>;

/**
 * The methods that read a list without changing it. `T` is the element type, `Raw` is the matching TypedArray, and
 * `Self` is the class of the lists that methods such as `slice` return.
 *
 * Methods that `Array` also has take positions as `Array` does. The other methods take a range as `(index, count)`,
 * which defaults to the whole list, and throw if the range is not within the list.
 *
 * Iterators and callbacks advance by index, so they see changes that are made along the way. As on `Array`, a callback
 * is not called for indexes beyond the length that the list had when the call began.
 *
 * Searches compare by SameValueZero, as `Array.prototype.includes` does, unless they say otherwise. A search for a
 * value that the list cannot store finds nothing.
 *
 * In a stated cost, n is the length of the list, and "gap" and "big" are the two kinds of list.
 */
export abstract class ReadableList<T, Raw extends RawArray = RawArray, Self = unknown> {
  /** @internal */
  abstract readonly _store: Store;
  /** @internal A change sets the length last, because that makes a reactive framework run code that reads the list. */
  abstract _length: number;
  /** @internal */
  abstract _lock: Lock;

  /** @internal Returns a new list with the elements of a checked range. */
  abstract _slice(index: number, count: number): Self;
  /** @internal Copies a checked range into a new TypedArray. */
  abstract _copyOf(index: number, count: number): Raw;

  /**
   * @internal Returns a lookup table of the cells of `values`. It may leave out values that this list cannot contain.
   */
  abstract _members(method: string, values: unknown): { has(cell: never): boolean };

  /** The number of elements. Cost: O(1). */
  abstract get length(): number;

  /**
   * Returns the element at `index`, like `get`, but does not check the index. The result for a bad index is
   * unspecified. Cost: gap O(1); big O(log n).
   * @example
   * const list = Int32GapList.of(10, 20, 30);
   * let total = 0;
   * for (let index = 0; index < list.length; index++) total += list.getQuick(index);
   * console.log(total); // 60
   */
  abstract getQuick(index: number): T;

  /**
   * Returns the element at `index`. Cost: gap O(1); big O(log n), and O(1) near the last position used.
   * @throws TypeError or RangeError unless `index` is an integer from 0 to `length - 1`.
   */
  abstract get(index: number): T;

  /**
   * Returns the element at `index`, or `undefined` if there is none. A negative index counts from the end.
   * Cost: the same as `get`.
   */
  abstract at(index: number): T | undefined;

  /**
   * Iterates over the elements, including any that are appended during the iteration.
   * Cost: O(1) per step on both kinds.
   */
  abstract values(): IterableIterator<T>;

  /** Iterates over the elements, as `values()` does. Cost: O(1) per step on both kinds. */
  abstract [Symbol.iterator](): IterableIterator<T>;

  /**
   * Calls `callback` for each element. Cost: O(n) on both kinds.
   * @throws TypeError if `callback` is not a function.
   */
  abstract forEach(callback: Visitor<T, this>, thisArg?: unknown): void;

  /** Returns whether the list has no elements. Cost: O(1) on both kinds. */
  abstract isEmpty(): boolean;

  /**
   * Returns the element of a list that has exactly one. Cost: O(1) on both kinds.
   * @throws RangeError unless the length is 1.
   * @example
   * console.log(Int32GapList.of(3, 8, 5).filter((value) => value > 6).getSingle()); // 8
   */
  abstract getSingle(): T;

  /** Iterates over the indexes. Cost: O(1) per step on both kinds. */
  abstract keys(): IterableIterator<number>;

  /** Iterates over `[index, value]` pairs. Cost: O(1) per step on both kinds. */
  abstract entries(): IterableIterator<[number, T]>;

  /** Iterates over the elements from last to first. Cost: O(1) per step on both kinds. */
  abstract valuesReversed(): IterableIterator<T>;

  /**
   * Returns the first element that passes `test`, or `undefined`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract find(test: Visitor<T, this>, thisArg?: unknown): T | undefined;

  /**
   * Returns the last element that passes `test`, or `undefined`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract findLast(test: Visitor<T, this>, thisArg?: unknown): T | undefined;

  /**
   * Returns the index of the first element that passes `test`, or -1. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract findIndex(test: Visitor<T, this>, thisArg?: unknown): number;

  /**
   * Returns the index of the last element that passes `test`, or -1. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract findLastIndex(test: Visitor<T, this>, thisArg?: unknown): number;

  /**
   * Returns the index of the first element at or after `from` that passes `test`, or -1. A negative `from` counts from
   * the end. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   * @example
   * console.log(Int32GapList.of(-1, 5, -2, 7).indexOfIf((value) => value < 0, 1)); // 2
   */
  abstract indexOfIf(test: Visitor<T, this>, from?: number): number;

  /**
   * Returns the index of the last element at or before `from` that passes `test`, or -1. A negative `from` counts from
   * the end. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   * @example
   * console.log(Int32GapList.of(-1, 5, -2, 7).lastIndexOfIf((value) => value > 0, 2)); // 1
   */
  abstract lastIndexOfIf(test: Visitor<T, this>, from?: number): number;

  /**
   * Returns whether at least one element passes `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract some(test: Visitor<T, this>, thisArg?: unknown): boolean;

  /**
   * Returns whether all elements pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract every(test: Visitor<T, this>, thisArg?: unknown): boolean;

  /**
   * Returns the number of elements that pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract countIf(test: Visitor<T, this>): number;

  /**
   * Calls `callback` for each element and returns the results as a plain array. To get a list instead, use a list
   * class's `from(list, callback)`. Cost: O(n) on both kinds.
   * @throws TypeError if `callback` is not a function; RangeError for more than 10^8 elements.
   */
  abstract map<U>(callback: Visitor<T, this, U>, thisArg?: unknown): U[];

  /**
   * Calls `callback` for each element and returns the results as a plain array, flattened by one level.
   * Cost: O(n + result) on both kinds.
   * @throws TypeError if `callback` is not a function; RangeError for more than 10^8 elements.
   */
  abstract flatMap<U>(callback: Visitor<T, this, U | readonly U[]>, thisArg?: unknown): U[];

  /**
   * Reduces the elements to one value, from first to last. The first element is the initial value.
   * Cost: O(n) on both kinds.
   * @throws TypeError if `reducer` is not a function or the list is empty.
   */
  abstract reduce(reducer: Reducer<T, this, T>): T;
  /** Reduces the elements to one value, from first to last, starting with `initial`. Cost: O(n) on both kinds. */
  abstract reduce<U>(reducer: Reducer<T, this, U>, initial: U): U;

  /**
   * Reduces the elements to one value, from last to first. The last element is the initial value.
   * Cost: O(n) on both kinds.
   * @throws TypeError if `reducer` is not a function or the list is empty.
   */
  abstract reduceRight(reducer: Reducer<T, this, T>): T;
  /** Reduces the elements to one value, from last to first, starting with `initial`. Cost: O(n) on both kinds. */
  abstract reduceRight<U>(reducer: Reducer<T, this, U>, initial: U): U;

  /**
   * Returns the first index of `value` at or after `from`, or -1. A negative `from` counts from the end. Elements are
   * compared with `===`, so `NaN` is never found. Cost: O(n) on both kinds.
   */
  abstract indexOf(value: T, from?: number): number;

  /**
   * Returns the last index of `value` at or before `from`, or -1. A negative `from` counts from the end. Elements are
   * compared with `===`, so `NaN` is never found. Cost: O(n) on both kinds.
   */
  abstract lastIndexOf(value: T, from?: number): number;

  /**
   * Returns whether `value` occurs at or after `from`. Unlike `indexOf`, this method finds `NaN`.
   * Cost: O(n) on both kinds.
   */
  abstract includes(value: T, from?: number): boolean;

  /**
   * Returns whether the list contains every one of `values`, in any order. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  abstract includesAll(values: Values<T>): boolean;

  /**
   * Returns whether the list contains at least one of `values`. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  abstract includesAny(values: Values<T>): boolean;

  /** Returns the number of elements that equal `value`. Cost: the same as `countRange`. */
  abstract count(value: T): number;

  /**
   * Returns a `Set` of the distinct elements, in order of first appearance. Cost: O(n) on both kinds.
   * @throws RangeError if there are more distinct elements than a `Set` can hold.
   */
  abstract getDistinct(): Set<T>;

  /**
   * Returns the first index at or after `from` where `values` occur as consecutive elements, or -1.
   * Cost: O(n + values) on both kinds.
   * @throws TypeError or RangeError unless `from` is an integer from 0 to `length`.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 1, 2);
   * console.log(list.indexOfSequence([1, 2], 1)); // 3
   * console.log(list.indexOfSequence([1, 3])); // -1
   */
  abstract indexOfSequence(values: Values<T>, from?: number): number;

  /**
   * Searches a range that is sorted in ascending order, and returns the index of the first element that equals `value`.
   * If there is none, the result is `-i - 1`, where `i` is the index at which to insert `value` to keep the order.
   * Cost: gap O(log n); big O(log² n).
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * const list = Int32GapList.of(10, 20, 20, 30);
   * console.log(list.binarySearch(20)); // 1
   * const result = list.binarySearch(25);
   * if (result < 0) list.insert(-result - 1, 25);
   * console.log(list.join()); // 10,20,20,25,30
   */
  abstract binarySearch(value: T, index?: number, count?: number): number;

  /**
   * Returns the minimum element, or `undefined` if the list is empty. The result is `NaN` if any element is `NaN`.
   * Cost: the same as `minRange`.
   */
  abstract min(): T | undefined;

  /**
   * Returns the maximum element, or `undefined` if the list is empty. The result is `NaN` if any element is `NaN`.
   * Cost: the same as `minRange`.
   */
  abstract max(): T | undefined;

  /**
   * Returns the sum of a numeric list. Floats are added from left to right. Integers are added exactly: the 64-bit
   * types return a `bigint`, and the others return the `number` nearest to the true sum. Cost: the same as `sumRange`.
   * @throws TypeError on a `Char` or `Boolean` list.
   */
  sum(this: { getQuick(index: number): number | bigint }): T;
  sum(): T {
    this._rejectCall("sum", NO_SUM);
  }

  /**
   * Returns how many of the `count` elements from `index` on equal `value`.
   * Cost: O(count); amortised O(log n) on a big `Boolean` list.
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * console.log(Int32GapList.of(7, 7, 0, 7, 7).countRange(7, 1, 3)); // 2
   */
  abstract countRange(value: T, index?: number, count?: number): number;

  /**
   * Returns the minimum of the `count` elements from `index` on, or `undefined` if the range is empty. The result is
   * `NaN` if any of those elements is `NaN`. Cost: gap O(count); big amortised O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * console.log(Int32BigList.of(1, 8, 5, 9, 2).minRange(1, 3)); // 5
   */
  abstract minRange(index?: number, count?: number): T | undefined;

  /**
   * Returns the maximum of the `count` elements from `index` on, or `undefined` if the range is empty. The result is
   * `NaN` if any of those elements is `NaN`. Cost: the same as `minRange`.
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * console.log(Int32BigList.of(9, 3, 5, 4, 8).maxRange(1, 3)); // 5
   */
  abstract maxRange(index?: number, count?: number): T | undefined;

  /**
   * Returns the sum of the `count` elements from `index` on, added as in `sum`.
   * Cost: O(count); amortised O(log n) on a big list of integers.
   * @throws TypeError on a `Char` or `Boolean` list; TypeError or RangeError if the range is not within the list.
   * @example
   * console.log(Int32BigList.of(1, 2, 3, 4, 5).sumRange(1, 3)); // 9
   */
  sumRange(this: { getQuick(index: number): number | bigint }, index?: number, count?: number): T;
  sumRange(): T {
    this._rejectCall("sumRange", NO_SUM);
  }

  /**
   * Returns whether `other` is a list with the same element type and the same elements in the same order. A gap list
   * can equal a big list. Cost: O(n) on both kinds.
   */
  abstract equals(other: unknown): boolean;

  /**
   * Returns a 32-bit hash of the elements. Equal lists have equal hashes. Do not store the hash: it may differ between
   * releases. Cost: O(n) on both kinds.
   */
  abstract hashCode(): number;

  /**
   * Copies `count` elements from `index` on into a plain array. By default it copies the whole list.
   * Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list; RangeError for more than 10^8 elements.
   */
  abstract toArray(index?: number, count?: number): T[];

  /**
   * Copies `count` elements from `index` on into a new TypedArray. By default it copies the whole list. The array has
   * its `ArrayBuffer` to itself, so the buffer can be transferred. A `Char` list gives code units, and a `Boolean` list
   * gives a byte of 0 or 1 for each flag. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list; RangeError for more than 2^32 - 1 elements.
   */
  abstract toTypedArray(index?: number, count?: number): Raw;

  /**
   * Copies `count` elements from `index` on into `target`, starting at `targetIndex`. `target` must be the kind of
   * TypedArray that `toTypedArray` returns. Cost: O(count) on both kinds.
   * @throws TypeError for another kind of array; RangeError if the range is not within the list or does not fit.
   * @example
   * const target = new Int32Array(4);
   * Int32GapList.of(10, 20, 30).copyTo(target, 2, 0, 2);
   * console.log(target.join()); // 0,0,10,20
   */
  abstract copyTo(target: RawTarget<Raw>, targetIndex?: number, index?: number, count?: number): void;

  /**
   * Iterates over `count` elements from `index` on as a series of TypedArrays. The chunks are views of the list's
   * storage: use them only for reading, and only until the list next changes. `Boolean` lists and read-only lists yield
   * copies instead. Cost: O(1) per view. A gap list yields up to three views, and a big list one for each block.
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * const list = Int32BigList.of(1, 2, 3, 4, 5);
   * let total = 0;
   * for (const chunk of list.chunks(1, 3)) total += chunk.reduce((a, b) => a + b, 0);
   * console.log(total); // 9
   */
  abstract chunks(index?: number, count?: number): IterableIterator<Raw>;

  /**
   * Joins the elements into a string, with `separator` between them. The default is a comma. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract join(separator?: string): string;

  /**
   * Returns the elements separated by commas. A `Char` list returns its text instead. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract toString(): string;

  /**
   * Returns the text of a `Char` list, for `JSON.stringify` to write and `fromJSON` to read back.
   * Cost: O(n) on both kinds.
   */
  abstract toJSON(this: { getQuick(index: number): string }): string;
  /**
   * Returns the elements as an array, for `JSON.stringify` to write and `fromJSON` to read back. Bigints, `NaN`, the
   * infinities and `-0` become strings, because JSON would not preserve them. Cost: O(n) on both kinds.
   * @throws RangeError for more than 10^8 elements.
   */
  abstract toJSON(): JsonElement[];

  /**
   * Returns a new, empty, modifiable list with the same class and options as this list, which is left unchanged.
   * Cost: gap O(the `capacity` option); big O(1).
   * @example
   * const list = Int32BigList.of(1, 2, 3);
   * console.log(list.crop()); // Int32BigList(0) []
   * console.log(list.length); // 3
   */
  abstract crop(): Self;

  /** Returns an independent, modifiable list with the same elements. Cost: gap O(n); big O(1). */
  abstract copy(): Self;

  /**
   * Returns a new list of the elements from `start` up to, but not including, `end`. Negative positions count from the
   * end, as on `Array`. Cost: gap O(result); big O(log n).
   */
  abstract slice(start?: number, end?: number): Self;

  /**
   * Returns a new list of this list's elements followed by `items`. Each item is an element or a collection of
   * elements.
   * Cost: gap O(result); big O(log n) for an item that is a big list of the same class and block size, otherwise
   * O(items).
   * @throws TypeError or RangeError for a value that cannot be stored, or a result past the length limit.
   */
  abstract concat(...items: (T | Values<T>)[]): Self;

  /**
   * Returns a new list of the elements that pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract filter(test: Visitor<T, this>, thisArg?: unknown): Self;

  /**
   * Returns a new list of the elements whose flag at the same index in `mask` is `true`. Cost: O(n) on both kinds.
   * @throws TypeError if `mask` is not a `Boolean` list; RangeError if its length differs from this list's.
   * @example
   * const mask = BooleanGapList.of(true, false, true);
   * console.log(Int32GapList.of(10, 20, 30).filterBy(mask).join()); // 10,30
   */
  abstract filterBy(mask: ReadableList<boolean>): Self;

  /** Returns a new list with the elements in reverse order. Cost: O(n) on both kinds. */
  abstract toReversed(): Self;

  /**
   * Returns a new list with the elements in the order that `sort` gives. Cost: the same as `sort`.
   * @throws TypeError if `compare` is neither a function nor `undefined`.
   */
  abstract toSorted(compare?: Comparator<T>): Self;

  /**
   * Returns a new list in which `items` replace the `deleteCount` elements at `start`, as on `Array`.
   * Cost: gap O(n); big O(log n + items).
   * @throws TypeError or RangeError for an item that cannot be stored.
   */
  abstract toSpliced(start: number, deleteCount?: number, ...items: T[]): Self;

  /**
   * Returns a new list in which `value` replaces the element at `index`. A negative index counts from the end.
   * Cost: gap O(n); big O(log n).
   * @throws RangeError if there is no such index; TypeError or RangeError if `value` cannot be stored.
   * @example
   * console.log(Int32GapList.of(1, 2, 3).with(-1, 9).join()); // 1,2,9
   */
  abstract with(index: number, value: T): Self;

  /**
   * Returns whether this list is permanently read-only, as the results of `immutableList` and `unmodifiableList` are.
   * Cost: O(1) on both kinds.
   */
  abstract isReadOnly(): boolean;

  /** Returns a copy, as `copy()` does, except that a read-only list returns itself. Cost: gap O(n); big O(1). */
  abstract clone(): this;

  /**
   * Returns a read-only snapshot of the elements. Later changes to this list do not affect the snapshot. An immutable
   * list returns itself. Cost: gap O(n); big O(1).
   * @example
   * const list = Int32GapList.of(1, 2);
   * const snapshot = list.immutableList();
   * list.push(3);
   * console.log(snapshot.join()); // 1,2
   */
  abstract immutableList(): ReadonlyList<T, Raw, Self>;

  /**
   * Returns a read-only view of this list. Later changes to this list show in the view. Cost: O(1) on both kinds.
   * @example
   * const list = Int32GapList.of(1, 2);
   * const view = list.unmodifiableList();
   * list.push(3);
   * console.log(view.join()); // 1,2,3
   */
  abstract unmodifiableList(): ReadonlyList<T, Raw, Self>;

  /**
   * Encodes the list as bytes in the library's stored format, which `deserialize` reads back. Cost: O(n) on both kinds.
   * @throws RangeError if the result would exceed 2^32 - 1 bytes. `serializeChunks` has no such limit.
   * @example
   * const bytes = Int32GapList.of(1, 2, 3).serialize();
   * console.log(Int32GapList.deserialize(bytes).join()); // 1,2,3
   */
  serialize(): Uint8Array<ArrayBuffer> {
    const size = encodedSize(this._store.type, this._length);
    this._checkLength("serialize", size, MAX_RAW_LENGTH, "a Uint8Array; use serializeChunks()");
    return encode(this._store, this._length);
  }

  /**
   * Iterates over the bytes of `serialize()` in chunks of at most 512 KiB. The chunks encode the list as it was at this
   * call, even if its methods change it later. A write through an array from an earlier `view()` or `chunks()` does
   * affect them. Cost: O(n) on both kinds; a gap list copies its storage at its next change.
   * @example
   * const chunks = Int32GapList.of(1, 2, 3).serializeChunks();
   * console.log((await Int32GapList.deserializeFrom(chunks)).join()); // 1,2,3
   */
  serializeChunks(): IterableIterator<Uint8Array<ArrayBuffer>> {
    return new EncodedChunks(this._store.snapshot(this._length), this._length);
  }

  /** @internal Formats the list for Node's `console.log` and for test runners. */
  [Symbol.for("nodejs.util.inspect.custom")](
    _depth: number,
    options: { maxArrayLength?: number | null } | undefined,
    inspect: (value: unknown, options: unknown) => string = (value) => `[ ${(value as T[]).join(", ")} ]`,
  ): string {
    const title = `${this._store.className}(${this._length})`;
    const shown = Math.min(this._length, Math.max(options?.maxArrayLength ?? 100, 0));
    const more = shown < this._length ? ` ... ${this._length - shown} more` : "";
    try {
      return `${title} ${inspect(this.toArray(0, shown), options)}${more}`;
    } catch (error) {
      if (error instanceof TypeError) return `${title} <detached>`;
      throw error;
    }
  }

  /** @internal */
  get _packageCopy(): symbol {
    return PACKAGE_COPY;
  }

  // All 24 classes share the code below, so property access on `this` is megamorphic and slow. The checks therefore
  // take what they need as arguments, and use `this` only to throw.

  /** @internal Returns the prefix of an error message, such as `Int32GapList.get`. */
  _where(method: string): string {
    return this._store.where(method);
  }

  /** @internal Checks that `value` is an integer from 0 to `max`, and returns it unboxed. */
  _checkUpTo(method: string, name: string, value: unknown, max: number): number {
    return isIntegerIn(value, 0, max) ? unboxed(value) : this._rejectInteger(method, name, value, max);
  }

  /**
   * @internal Checks and returns the count of a range whose `index` is already checked. By default the range extends to
   * the end of the list.
   */
  _checkCount(method: string, length: number, index: number, count: number | undefined, name = "index"): number {
    if (count === undefined) return length - index;
    return isIntegerIn(count, 0, length - index) ? unboxed(count) : this._rejectCount(method, name, index, count);
  }

  /**
   * @internal Checks a range and returns its count. The unboxed index is discarded, so use this only in methods that do
   * not store the index.
   */
  _checkRange(method: string, length: number, index: number, count: number | undefined, name = "index"): number {
    return this._checkCount(method, length, this._checkUpTo(method, name, index, length), count, name);
  }

  /** @internal Throws if `length` exceeds `limit`. `holder` names the thing that has the limit, such as "a string". */
  _checkLength(method: string, length: number, limit: number, holder?: string): void {
    if (length > limit) throw limitError(this._where(method), length, limit, holder);
  }

  /**
   * @internal Checks that `callback` is a function, and returns it.
   *
   * Keep this method and `bindThis` tiny, and do not let either call the other, which would count towards its size. V8
   * inlines tiny functions first. It then still knows which callback a loop calls, and need not allocate the closure.
   */
  _checkCallback<F extends (...args: never[]) => unknown>(method: string, callback: F): F {
    if (typeof callback !== "function") this._rejectCallback(method, callback);
    return callback;
  }

  /** @internal Checks that `flags` is a `Boolean` list of the given length. */
  _checkFlags(method: string, length: number, name: string, flags: ReadableList<boolean>): void {
    if (!(flags instanceof ReadableList) || flags._store.type.bits !== 1)
      throw listError(this._where(method), name, "a Boolean list", flags);
    if (flags._length !== length) this._rejectRange(method, `the length of ${name}`, `${length}`, flags._length);
  }

  /** @internal */
  _rejectCall(method: string, problem: string): never {
    throw new TypeError(`${this._where(method)}: ${problem}`);
  }

  /** @internal */
  _rejectInteger(method: string, name: string, value: unknown, max: number): never {
    throw integerError(this._where(method), name, value, 0, max);
  }

  /** @internal */
  _rejectCount(method: string, name: string, index: number, count: unknown): never {
    this._rejectInteger(method, `count (with ${name} = ${index})`, count, this._length - index);
  }

  /** @internal Throws for a value that cannot be stored. If the call had several values, `position` says which one. */
  _rejectElement(method: string, value: unknown, position?: number): never {
    throw elementError(this._store, method, value, position);
  }

  /** @internal */
  _rejectType(method: string, name: string, allowed: string, value: unknown): never {
    throw valueError(false, this._where(method), name, allowed, value);
  }

  /** @internal */
  _rejectCallback(method: string, value: unknown): never {
    this._rejectType(method, "the callback", "a function", value);
  }

  /** @internal */
  _rejectRange(method: string, name: string, allowed: string, value: unknown): never {
    throw valueError(true, this._where(method), name, allowed, value);
  }
}

allowIndexAccess(ReadableList.prototype);
supportDeepClones(ReadableList.prototype);
