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

/** A read-only `List`: the reading methods of all lists, and those of its kind and element type. */
export type ReadonlyList<T, Raw extends RawArray, List> = ReadableList<T, Raw, List> &
  Pick<List, ReadingExtras & keyof List>;

/**
 * The reading half of every list. `Raw` is its raw form, and `Self` the class of the lists that it makes.
 *
 * Iterators and callbacks go by index and see the list as it is now. As on `Array`, a callback is not called for
 * elements past the length that the list had when the call began. Searches compare by SameValueZero unless stated, and
 * a value that cannot be stored is not found.
 */
export abstract class ReadableList<T, Raw extends RawArray = RawArray, Self = unknown> {
  /** @internal */
  abstract readonly _store: Store;
  /** @internal A change writes it last, because a reactive framework then runs code that reads the list. */
  abstract _length: number;
  /** @internal */
  abstract _lock: Lock;

  /** @internal A new list of a range. */
  abstract _slice(index: number, count: number): Self;
  /** @internal A raw copy of a range. */
  abstract _copyOf(index: number, count: number): Raw;

  /** @internal Those of `values` that this list may have, to look its cells up in. */
  abstract _members(method: string, values: unknown): { has(cell: never): boolean };

  /** The number of elements. Cost: O(1). */
  abstract get length(): number;

  /** `get` without the check: the result for a bad index is unspecified. Cost: gap O(1); big O(log n). */
  abstract getQuick(index: number): T;

  /**
   * The element at `index`. Cost: gap O(1); big O(log n), and O(1) near the last position used.
   * @throws TypeError or RangeError unless `index` is an integer from 0 to `length - 1`.
   */
  abstract get(index: number): T;

  /** The element at `index`, counted from the end if negative, or `undefined`. Cost: as `get`. */
  abstract at(index: number): T | undefined;

  /** Iterates over the elements, up to the list's current end. Cost: O(1) a step on both kinds. */
  abstract values(): IterableIterator<T>;

  /** The same as `values()`. Cost: O(1) a step on both kinds. */
  abstract [Symbol.iterator](): IterableIterator<T>;

  /**
   * Calls `callback` for each element. Cost: O(n) on both kinds.
   * @throws TypeError if `callback` is not a function.
   */
  abstract forEach(callback: Visitor<T, this>, thisArg?: unknown): void;

  /** Whether the length is 0. Cost: O(1) on both kinds. */
  abstract isEmpty(): boolean;

  /**
   * The only element. Cost: O(1) on both kinds.
   * @throws RangeError unless the length is 1.
   */
  abstract getSingle(): T;

  /** Iterates over the indexes. Cost: O(1) a step on both kinds. */
  abstract keys(): IterableIterator<number>;

  /** Iterates over `[index, value]` pairs. Cost: O(1) a step on both kinds. */
  abstract entries(): IterableIterator<[number, T]>;

  /** Iterates from the last element to the first. Cost: O(1) a step on both kinds. */
  abstract valuesReversed(): IterableIterator<T>;

  /**
   * The first element that passes `test`, or `undefined`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract find(test: Visitor<T, this>, thisArg?: unknown): T | undefined;

  /**
   * The last element that passes `test`, or `undefined`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract findLast(test: Visitor<T, this>, thisArg?: unknown): T | undefined;

  /**
   * The index of the first element that passes `test`, or -1. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract findIndex(test: Visitor<T, this>, thisArg?: unknown): number;

  /**
   * The index of the last element that passes `test`, or -1. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract findLastIndex(test: Visitor<T, this>, thisArg?: unknown): number;

  /**
   * `findIndex` from a position, which is read as in `indexOf`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract indexOfIf(test: Visitor<T, this>, from?: number): number;

  /**
   * `findLastIndex` from a position, which counts from the end if negative. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract lastIndexOfIf(test: Visitor<T, this>, from?: number): number;

  /**
   * Whether any element passes `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract some(test: Visitor<T, this>, thisArg?: unknown): boolean;

  /**
   * Whether all elements pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract every(test: Visitor<T, this>, thisArg?: unknown): boolean;

  /**
   * How many elements pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract countIf(test: Visitor<T, this>): number;

  /**
   * A plain array of the callback's results; a class's `from(list, callback)` makes a list. Cost: O(n) on both kinds.
   * @throws TypeError if `callback` is not a function; RangeError past 10^8 elements.
   */
  abstract map<U>(callback: Visitor<T, this, U>, thisArg?: unknown): U[];

  /**
   * A plain array of the callback's results, with arrays flattened one level. Cost: O(n + result) on both kinds.
   * @throws TypeError if `callback` is not a function; RangeError past 10^8 elements.
   */
  abstract flatMap<U>(callback: Visitor<T, this, U | readonly U[]>, thisArg?: unknown): U[];

  /**
   * Folds the elements from first to last, starting with the first. Cost: O(n) on both kinds.
   * @throws TypeError if `reducer` is not a function or the list is empty.
   */
  abstract reduce(reducer: Reducer<T, this, T>): T;
  /** Folds the elements from first to last, starting with `initial`. Cost: O(n) on both kinds. */
  abstract reduce<U>(reducer: Reducer<T, this, U>, initial: U): U;

  /**
   * Folds the elements from last to first, starting with the last. Cost: O(n) on both kinds.
   * @throws TypeError if `reducer` is not a function or the list is empty.
   */
  abstract reduceRight(reducer: Reducer<T, this, T>): T;
  /** Folds the elements from last to first, starting with `initial`. Cost: O(n) on both kinds. */
  abstract reduceRight<U>(reducer: Reducer<T, this, U>, initial: U): U;

  /** The first index of `value` by `===`, from a position that counts from the end if negative; or -1. Cost: O(n). */
  abstract indexOf(value: T, from?: number): number;

  /** The last index of `value` by `===`, at or before `from`; or -1. Cost: O(n) on both kinds. */
  abstract lastIndexOf(value: T, from?: number): number;

  /** Whether `value` occurs at or after `from`. It finds `NaN`. Cost: O(n) on both kinds. */
  abstract includes(value: T, from?: number): boolean;

  /**
   * Whether every one of `values` occurs. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  abstract includesAll(values: Values<T>): boolean;

  /**
   * Whether at least one of `values` occurs. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  abstract includesAny(values: Values<T>): boolean;

  /** How often `value` occurs. Cost: as `countRange`. */
  abstract count(value: T): number;

  /**
   * The distinct elements, in order of first appearance. Cost: O(n) on both kinds.
   * @throws RangeError if there are more than the engine's `Set` holds.
   */
  abstract getDistinct(): Set<T>;

  /**
   * Where `values` first occur side by side, at or after `from`; or -1. Cost: O(n + values) on both kinds.
   * @throws TypeError or RangeError unless `from` is an integer from 0 to `length`.
   */
  abstract indexOfSequence(values: Values<T>, from?: number): number;

  /**
   * In a sorted range, the index of the first `value`, or else `-(insertion point) - 1`.
   * Cost: gap O(log n); big O(log² n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract binarySearch(value: T, index?: number, count?: number): number;

  /** The least element: `undefined` when empty, `NaN` if one is present. Cost: as `minRange`. */
  abstract min(): T | undefined;

  /** The greatest element: `undefined` when empty, `NaN` if one is present. Cost: as `minRange`. */
  abstract max(): T | undefined;

  /**
   * The sum of a numeric list. Floats are added from left to right. Integers are added exactly: 64-bit types give a
   * `bigint`, and the others the `number` nearest to the true sum. Cost: as `sumRange`.
   * @throws TypeError on a `Char` or `Boolean` list.
   */
  sum(this: { getQuick(index: number): number | bigint }): T;
  sum(): T {
    this._rejectCall("sum", NO_SUM);
  }

  /**
   * What `count` gives on a range. Cost: O(count); a big `Boolean` list amortised O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract countRange(value: T, index?: number, count?: number): number;

  /**
   * What `min` gives on a range. Cost: gap O(count); big amortised O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract minRange(index?: number, count?: number): T | undefined;

  /**
   * What `max` gives on a range. Cost: as `minRange`.
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract maxRange(index?: number, count?: number): T | undefined;

  /**
   * What `sum` gives on a range. Cost: O(count); a big list of integers amortised O(log n).
   * @throws TypeError on a `Char` or `Boolean` list; TypeError or RangeError if the range is not within the list.
   */
  sumRange(this: { getQuick(index: number): number | bigint }, index?: number, count?: number): T;
  sumRange(): T {
    this._rejectCall("sumRange", NO_SUM);
  }

  /** Whether `other` is a list, gap or big, of the same element type and elements. Cost: O(n) on both kinds. */
  abstract equals(other: unknown): boolean;

  /** A 32-bit hash that equal lists share. It may differ between releases. Cost: O(n) on both kinds. */
  abstract hashCode(): number;

  /**
   * A range as a plain array. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list; RangeError past 10^8 elements.
   */
  abstract toArray(index?: number, count?: number): T[];

  /**
   * A raw copy of a range. It owns its whole `ArrayBuffer`, so it can be transferred. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list; RangeError past 2^32 - 1 elements.
   */
  abstract toTypedArray(index?: number, count?: number): Raw;

  /**
   * Copies a range into an existing array of the raw form. Cost: O(count) on both kinds.
   * @throws TypeError for another kind of array; RangeError if the range is not within the list or does not fit.
   */
  abstract copyTo(target: RawTarget<Raw>, targetIndex?: number, index?: number, count?: number): void;

  /**
   * Iterates over a range in raw form, for reading. The chunks are views of the storage, valid until the next change;
   * `Boolean` and read-only lists give copies. Cost: a gap list has up to three views, a big list one for each block.
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract chunks(index?: number, count?: number): IterableIterator<Raw>;

  /**
   * The elements as text, with `separator` between them. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract join(separator?: string): string;

  /**
   * The elements with commas between them; for a `Char` list, its text. Cost: O(n) on both kinds.
   * @throws RangeError if the text would be longer than a string can be.
   */
  abstract toString(): string;

  /** What `JSON.stringify` writes and `fromJSON` reads for a `Char` list: its text. Cost: O(n) on both kinds. */
  abstract toJSON(this: { getQuick(index: number): string }): string;
  /**
   * What `JSON.stringify` writes and `fromJSON` reads: an array in which bigints, `NaN`, infinities and `-0` are
   * strings. Cost: O(n) on both kinds.
   * @throws RangeError past 10^8 elements.
   */
  abstract toJSON(): JsonElement[];

  /** An empty, modifiable list of the same class and options. Cost: gap O(the `capacity` option); big O(1). */
  abstract crop(): Self;

  /** An independent, modifiable list of the same elements. Cost: gap O(n); big O(1). */
  abstract copy(): Self;

  /** A new list of the elements from `start` up to `end`, as on `Array`. Cost: gap O(result); big O(log n). */
  abstract slice(start?: number, end?: number): Self;

  /**
   * A new list of these elements followed by `items`, each an element or many.
   * Cost: gap O(result); big O(log n) for a big list of the same class and block size, else O(items).
   * @throws TypeError or RangeError for a value that cannot be stored, or a result past the length limit.
   */
  abstract concat(...items: (T | Values<T>)[]): Self;

  /**
   * A new list of the elements that pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  abstract filter(test: Visitor<T, this>, thisArg?: unknown): Self;

  /**
   * A new list of the elements whose flag in `mask` is set. Cost: O(n) on both kinds.
   * @throws TypeError if `mask` is not a `Boolean` list; RangeError if its length differs.
   */
  abstract filterBy(mask: ReadableList<boolean>): Self;

  /** A new list in reverse order. Cost: O(n) on both kinds. */
  abstract toReversed(): Self;

  /**
   * A new list, sorted as by `sort`. Cost: as `sort`.
   * @throws TypeError if `compare` is neither a function nor `undefined`.
   */
  abstract toSorted(compare?: Comparator<T>): Self;

  /**
   * A new list, changed as by `splice`. Cost: gap O(n); big O(log n + items).
   * @throws TypeError or RangeError for an item that cannot be stored.
   */
  abstract toSpliced(start: number, deleteCount?: number, ...items: T[]): Self;

  /**
   * A new list with `value` at `index`, which counts from the end if negative. Cost: gap O(n); big O(log n).
   * @throws RangeError if there is no such index; TypeError or RangeError if `value` cannot be stored.
   */
  abstract with(index: number, value: T): Self;

  /** Whether changing this list is always refused. Cost: O(1) on both kinds. */
  abstract isReadOnly(): boolean;

  /** `copy()`, except that a read-only list returns itself. Cost: gap O(n); big O(1). */
  abstract clone(): this;

  /** A read-only snapshot; an immutable list returns itself. Cost: gap O(n); big O(1). */
  abstract immutableList(): ReadonlyList<T, Raw, Self>;

  /** A read-only view that follows this list's changes. Cost: O(1) on both kinds. */
  abstract unmodifiableList(): ReadonlyList<T, Raw, Self>;

  /**
   * The list in the stored format, which `deserialize` reads. Cost: O(n) on both kinds.
   * @throws RangeError past 2^32 - 1 bytes; `serializeChunks` has no such limit.
   */
  serialize(): Uint8Array<ArrayBuffer> {
    const size = encodedSize(this._store.type, this._length);
    this._checkLength("serialize", size, MAX_RAW_LENGTH, "a Uint8Array; use serializeChunks()");
    return encode(this._store, this._length);
  }

  /**
   * The bytes of `serialize()` in pieces of at most 512 KiB. They show the list as it was at this call, whatever its
   * methods do to it later; a write through an earlier `view()` or `chunks()` does reach them.
   * Cost: O(n) on both kinds; a gap list copies its storage at its next change.
   */
  serializeChunks(): IterableIterator<Uint8Array<ArrayBuffer>> {
    return new EncodedChunks(this._store.snapshot(this._length), this._length);
  }

  /** @internal What Node's `console.log` and test runners print. */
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

  // Code here sees all 24 classes, so reading `this` is slow. The checks are given what they need, and read it only to fail.

  /** @internal */
  _where(method: string): string {
    return this._store.where(method);
  }

  /** @internal */
  _checkUpTo(method: string, name: string, value: unknown, max: number): number {
    return isIntegerIn(value, 0, max) ? unboxed(value) : this._rejectInteger(method, name, value, max);
  }

  /** @internal Checks the count of a strict range from a checked index. By default it reaches the end. */
  _checkCount(method: string, length: number, index: number, count: number | undefined, name = "index"): number {
    if (count === undefined) return length - index;
    return isIntegerIn(count, 0, length - index) ? unboxed(count) : this._rejectCount(method, name, index, count);
  }

  /** @internal Checks a strict range for a call that stores no index. Returns its count. */
  _checkRange(method: string, length: number, index: number, count: number | undefined, name = "index"): number {
    return this._checkCount(method, length, this._checkUpTo(method, name, index, length), count, name);
  }

  /** @internal */
  _checkLength(method: string, length: number, limit: number, holder?: string): void {
    if (length > limit) throw limitError(this._where(method), length, limit, holder);
  }

  /**
   * @internal Tiny, as is `bound`, and neither calls the other, which would count towards its size. The engine inlines
   * such functions first, so it still knows which callback a loop has when it comes to that, and need not allocate it.
   */
  _callback<F extends (...args: never[]) => unknown>(method: string, callback: F): F {
    if (typeof callback !== "function") this._rejectCallback(method, callback);
    return callback;
  }

  /** @internal */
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

  /** @internal `position` is that of the value among several. */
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
