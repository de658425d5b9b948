import type { RawArray } from "../raw.js";
import type { Source } from "../store/sources.js";
import { WindowInPlace } from "../store/window.js";
import type { Values } from "../values.js";
import type { Comparator, Visitor } from "./callbacks.js";
import { ReadableList } from "./readable-list.js";

/** @internal Whether overwriting must stay within the list (`setAll`) or may extend it (`putAll`). */
export type Overwrite = "within" | "beyond";

/**
 * The methods that change a list. A call that throws leaves the list unchanged.
 *
 * Each of these methods throws `TypeError` if the list is read-only or temporarily locked. A list is locked while a
 * window from `prepareAddBuffer` is open, while `readFrom` is pending, and while one of these methods runs a callback
 * or an iterator.
 *
 * The default element, which `resize` and `move` fill in, is `0`, `0n`, `"\0"` or `false`, depending on the element
 * type.
 */
export abstract class ModifiableList<T, Raw extends RawArray = RawArray, Self = unknown> extends ReadableList<
  T,
  Raw,
  Self
> {
  /** @internal Throws if the list is read-only or temporarily locked. */
  abstract _checkUnlocked(method: string): void;
  /** @internal Runs the user's code, which may read the list but not change it. */
  abstract _whileLocked<Result>(work: () => Result): Result;
  /** @internal Begins a change to the elements from `index` on. Returns the length. */
  abstract _commit(index: number): number;
  /** @internal Begins a change that may alter the length, and checks the length limit. Returns the old length. */
  abstract _commitResize(method: string, index: number, removed: number, added: number): number;
  /** @internal Replaces a checked range with the elements of `source`. */
  abstract _replaceWith(method: string, index: number, count: number, source: Source): void;
  /** @internal Replaces a checked range with unchecked `values` of any kind. Each value is read once. */
  abstract _replaceValues(method: string, index: number, count: number, values: unknown): void;

  /** The number of elements. Assigning to it resizes the list, with the cost and errors of `resize`. Cost: O(1). */
  abstract override get length(): number;
  abstract override set length(length: number);

  /**
   * Overwrites the element at `index` with `value`, and returns the old element. Cost: gap O(1); big O(log n).
   * @throws TypeError or RangeError for an index outside the list or a value that cannot be stored.
   */
  abstract set(index: number, value: T): T;

  /**
   * Overwrites the element at `index`, like `set`, but checks neither the index nor the value, and returns nothing. The
   * effect of a bad index or value is unspecified. Cost: gap O(1); big O(log n).
   * @throws TypeError if the list is read-only or temporarily locked.
   * @example
   * const list = Int32GapList.of(1, 2, 3);
   * for (let index = 0; index < list.length; index++) list.setQuick(index, 2 * list.getQuick(index));
   * console.log(list.join()); // 2,4,6
   */
  abstract setQuick(index: number, value: T): void;

  /**
   * Appends `values` and returns the new length. Cost: amortised O(1) per value on both kinds.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  abstract push(...values: T[]): number;

  /**
   * Inserts `values` at the start and returns the new length. Cost: amortised O(1) per value on both kinds.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  abstract unshift(...values: T[]): number;

  /**
   * Removes and returns the last element. Returns `undefined` if the list is empty. Cost: amortised O(1) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract pop(): T | undefined;

  /**
   * Removes and returns the first element. Returns `undefined` if the list is empty.
   * Cost: amortised O(1) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract shift(): T | undefined;

  /**
   * Inserts `value` at `index`. The indexes of the later elements increase by one.
   * Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  abstract insert(index: number, value: T): void;

  /**
   * Removes and returns the element at `index`. Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError for an index outside the list.
   */
  abstract removeAt(index: number): T;

  /**
   * Appends `values`, which may be any iterable or array-like.
   * Cost: O(values). A big list takes O(log n) for a `repeat`, or for a big list of the same class and block size.
   * @throws TypeError or RangeError for a value that cannot be stored, or a result past the length limit.
   */
  abstract addAll(values: Values<T>): void;

  /**
   * Replaces `count` elements from `index` on with `values`. The list grows or shrinks to fit the values.
   * Cost: the same as `removeRange` plus `insertAll`.
   * @throws TypeError or RangeError for a range outside the list or a value that cannot be stored.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4);
   * list.replaceRange(1, 2, [7, 8, 9]);
   * console.log(list.join()); // 1,7,8,9,4
   */
  abstract replaceRange(index: number, count: number, values: Values<T>): void;

  /**
   * Removes all elements. A gap list keeps its capacity. Cost: O(1) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract clear(): void;

  /**
   * Reserves room for `capacity` elements in total. A big list reserves nothing and only checks the argument.
   * Cost: gap O(n) if it grows; big O(1).
   * @throws TypeError or RangeError unless `capacity` is an integer from 0 to the length limit.
   */
  abstract ensureCapacity(capacity: number): void;

  /**
   * Releases spare memory. A gap list drops its unused capacity, and a big list packs its blocks. Cost: O(n).
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract trimToSize(): void;

  /**
   * Inserts `values` so that the first of them is at `index`. Cost: the same as `insert` plus `addAll`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  abstract insertAll(index: number, values: Values<T>): void;

  /**
   * Overwrites the elements from `index` on with `values`. The length stays the same; `putAll` can also extend the
   * list. Cost: the same as `addAll`.
   * @throws TypeError or RangeError if the values would extend past the end, or for a value that cannot be stored.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4);
   * list.setAll(1, [8, 9]);
   * console.log(list.join()); // 1,8,9,4
   */
  abstract setAll(index: number, values: Values<T>): void;

  /**
   * Overwrites the element at `index` with `value`, or appends `value` if `index` equals the length.
   * Cost: the same as `set` or `push`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   * @example
   * const list = Int32GapList.of(1, 2);
   * list.put(0, 8);
   * list.put(2, 9);
   * console.log(list.join()); // 8,2,9
   */
  abstract put(index: number, value: T): void;

  /**
   * Overwrites the elements from `index` on with `values`, and appends any values that extend past the end.
   * Cost: the same as `addAll`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   * @example
   * const list = Int32GapList.of(1, 2, 3);
   * list.putAll(2, [7, 8, 9]);
   * console.log(list.join()); // 1,2,7,8,9
   */
  abstract putAll(index: number, values: Values<T>): void;

  /**
   * Replaces all elements with `values`. Cost: the same as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   * @example
   * const list = Int32GapList.of(1, 2, 3);
   * list.assign([8, 9]);
   * console.log(list.join()); // 8,9
   */
  abstract assign(values: Values<T>): void;

  /**
   * Removes `count` elements from `index` on. By default the range extends to the end.
   * Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract removeRange(index?: number, count?: number): void;

  /**
   * Removes `count` elements from `index` on, and returns them as a new list.
   * Cost: gap the same as `removeRange`, plus O(count); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4, 5);
   * console.log(list.extract(1, 2).join()); // 2,3
   * console.log(list.join()); // 1,4,5
   */
  abstract extract(index?: number, count?: number): Self;

  /**
   * Keeps `count` elements from `index` on, and removes all others. Cost: gap O(1); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4, 5);
   * list.retain(1, 3);
   * console.log(list.join()); // 2,3,4
   */
  abstract retain(index?: number, count?: number): void;

  /**
   * Replaces the `deleteCount` elements at `start` with `items`, as on `Array`. Returns the removed elements as a new
   * list. Cost: the same as `extract` plus `insertAll`.
   * @throws TypeError or RangeError for an item that cannot be stored.
   */
  abstract splice(start: number, deleteCount?: number, ...items: T[]): Self;

  /**
   * Sets the length, by removing elements from the end or by appending copies of `value`. If `value` is omitted, the
   * list is padded with `0`, `0n`, `"\0"` or `false`, depending on the element type.
   * Cost: gap O(elements added); big O(log n).
   * @throws TypeError or RangeError for a length outside 0 to the limit or a value that cannot be stored.
   */
  abstract resize(length: number, value?: T): void;

  /**
   * Overwrites the elements from `start` up to, but not including, `end` with `value`, as on `Array`. Returns this
   * list. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if `value` cannot be stored.
   */
  abstract fill(value: T, start?: number, end?: number): this;

  /**
   * Removes the first element that equals `value`. Returns whether there was one. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract removeFirstOccurrence(value: T): boolean;

  /**
   * Removes the last element that equals `value`. Returns whether there was one. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract removeLastOccurrence(value: T): boolean;

  /**
   * Appends `value` unless the list already contains it. Returns whether the value was appended. A `Float32` list
   * rounds the value before it searches. Cost: O(n) on both kinds.
   * @throws TypeError or RangeError if `value` cannot be stored.
   */
  abstract addIfAbsent(value: T): boolean;

  /**
   * Removes every element that occurs in `values`. Returns the number of elements removed.
   * Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 2, 4);
   * console.log(list.removeAll([2, 4])); // 3
   * console.log(list.join()); // 1,3
   */
  abstract removeAll(values: Values<T>): number;

  /**
   * Keeps the elements that occur in `values`, and removes all others. Returns the number of elements removed.
   * Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 2, 4);
   * console.log(list.retainAll([2, 4])); // 2
   * console.log(list.join()); // 2,2,4
   */
  abstract retainAll(values: Values<T>): number;

  /**
   * Removes the elements that pass `test`. Returns the number of elements removed. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  abstract removeIf(test: Visitor<T, this>): number;

  /**
   * Keeps the elements that pass `test`, and removes all others. Returns the number of elements removed.
   * Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   * @example
   * const list = Int32GapList.of(1, -2, 3);
   * console.log(list.retainIf((value) => value > 0)); // 1
   * console.log(list.join()); // 1,3
   */
  abstract retainIf(test: Visitor<T, this>): number;

  /**
   * Removes the elements that pass `test`, and returns them as a new list. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4);
   * console.log(list.extractIf((value) => value % 2 === 0).join()); // 2,4
   * console.log(list.join()); // 1,3
   */
  abstract extractIf(test: Visitor<T, this>): Self;

  /**
   * Replaces each element with the callback's result, like an in-place `map`. The results are stored after the last
   * call, so the callback always sees the old elements. Cost: O(n) on both kinds.
   * @throws TypeError or RangeError for a result that cannot be stored; TypeError if the callback changes this list.
   * @example
   * const list = Int32GapList.of(1, 2, 3);
   * list.transform((value) => value * 10);
   * console.log(list.join()); // 10,20,30
   */
  abstract transform(callback: Visitor<T, this, T>): void;

  /**
   * Copies the elements from `start` up to, but not including, `end` over those at `target`, as on `Array`. Returns
   * this list. Cost: gap O(count); big O(log n).
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract copyWithin(target: number, start: number, end?: number): this;

  /**
   * Moves `count` elements from index `from` to index `to`, overwriting the elements there. The vacated positions are
   * reset to `0`, `0n`, `"\0"` or `false`, depending on the element type. To reorder without overwriting, use `drag`.
   * Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4, 5);
   * list.move(0, 3, 2);
   * console.log(list.join()); // 0,0,3,1,2
   */
  abstract move(from: number, to: number, count?: number): void;

  /**
   * Removes `count` elements at index `from` and reinserts them so that they start at index `to`. The elements in
   * between shift to make room, so nothing is overwritten. Cost: gap O(count + distances); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4, 5);
   * list.drag(0, 3, 2);
   * console.log(list.join()); // 3,4,5,1,2
   */
  abstract drag(from: number, to: number, count?: number): void;

  /**
   * Exchanges the `count` elements at `index1` with the `count` elements at `index2`. `count` defaults to 1.
   * Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list; RangeError if they partly overlap.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4, 5);
   * list.swap(0, 3, 2);
   * console.log(list.join()); // 4,5,3,1,2
   */
  abstract swap(index1: number, index2: number, count?: number): void;

  /**
   * Rotates `count` elements from `index` on, by default the whole list. A positive `distance` moves them toward the
   * end, and a negative one toward the start. Elements that leave one end of the range re-enter at the other.
   * Cost: gap O(count), and O(distance) for the whole list; big O(log n).
   * @throws TypeError or RangeError if `distance` is not an integer or the range is not within the list.
   * @example
   * const list = Int32GapList.of(1, 2, 3, 4, 5);
   * list.rotate(2);
   * console.log(list.join()); // 4,5,1,2,3
   * list.rotate(-1, 0, 3);
   * console.log(list.join()); // 5,1,4,2,3
   */
  abstract rotate(distance: number, index?: number, count?: number): void;

  /**
   * Reverses the list in place, and returns it. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or temporarily locked.
   */
  abstract reverse(): this;

  /**
   * Reverses `count` elements from `index` on, in place. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract reverseRange(index?: number, count?: number): void;

  /**
   * Sorts the list in place, and returns it. The default order is ascending and numeric, as in
   * `TypedArray.prototype.sort`. With `compare`, the sort is stable.
   * Cost on both kinds: O(n) without a comparator, O(n log n) with one. It makes up to two temporary copies of the
   * elements.
   * @throws TypeError if `compare` is not a function or changes this list; RangeError for more than 2^32 - 1 elements,
   * or more than 10^8 with a comparator.
   */
  abstract sort(compare?: Comparator<T>): this;

  /**
   * Sorts `count` elements from `index` on, in place, in the order that `sort` gives.
   * Cost: the same as `sort`, for `count` elements.
   * @throws TypeError or RangeError if the range is not within the list, and in the same cases as `sort`.
   */
  abstract sortRange(index?: number, count?: number, compare?: Comparator<T>): void;

  /**
   * Puts the elements in random order. `random` supplies the random numbers, and defaults to `Math.random`.
   * Cost: O(n) on both kinds.
   * @throws TypeError if `random` is not a function or changes this list; RangeError if it returns a number outside [0,
   * 1).
   */
  abstract shuffle(random?: () => number): void;

  /**
   * Returns a window: a zero-filled TypedArray of `count` elements for code such as `fs.read` to fill. Call
   * `releaseAddBuffer` afterwards to append the filled part. Until then, the list can be read but not changed.
   *
   * Do not transfer the window's buffer: in a gap list, it is the list's own storage.
   * Cost: amortised O(count) on both kinds.
   * @throws TypeError or RangeError unless `count` is a non-negative integer that fits within the length limit;
   * TypeError if a window is already open.
   * @example
   * const bytes = new Uint8GapList();
   * const buffer = bytes.prepareAddBuffer(16);
   * const { written } = new TextEncoder().encodeInto("abc", buffer);
   * bytes.releaseAddBuffer(written);
   * console.log(bytes.join()); // 97,98,99
   */
  abstract prepareAddBuffer(count: number): Raw;

  /**
   * Returns a window as `prepareAddBuffer` does, but does not fill it with zeros. Use this when the window is much
   * longer than the data that will be written to it. The window holds zeros or old elements of this list, never another
   * list's elements. Cost: O(1) once there is room.
   * @throws TypeError or RangeError unless `count` is a non-negative integer that fits within the length limit;
   * TypeError if a window is already open.
   * @example
   * const bytes = new Uint8GapList();
   * bytes.prepareAddBufferQuick(65536).set([1, 2]);
   * bytes.releaseAddBuffer(2);
   * console.log(bytes.join()); // 1,2
   */
  abstract prepareAddBufferQuick(count: number): Raw;

  /**
   * Appends the first `used` elements of the window from `prepareAddBuffer`, and closes the window. Pass 0 to append
   * nothing. The window must not be used afterwards. Cost: gap O(1); big and `Boolean` O(used).
   * @throws TypeError or RangeError unless `used` is an integer from 0 to the window's length, in which case the window
   * stays open; TypeError if no window is open or its buffer was transferred away.
   * @example
   * const list = Int32GapList.of(1);
   * list.prepareAddBuffer(4).set([2, 3]);
   * list.releaseAddBuffer(2);
   * console.log(list.join()); // 1,2,3
   */
  abstract releaseAddBuffer(used: number): void;

  /**
   * Removes all elements and returns them as a TypedArray that nothing else uses.
   *
   * A gap list that was only appended to, and is at least half full, hands over its own storage instead of copying. The
   * array's buffer may then be longer than the array, and the excess is filled with zeros.
   * Cost: O(spare capacity) for such a gap list, unless it is a `Boolean` list; otherwise O(n).
   * @throws TypeError if the list is read-only or temporarily locked; RangeError for more than 2^32 - 1 elements.
   * @example
   * const list = Int32GapList.of(1, 2, 3);
   * console.log(list.takeTypedArray()); // Int32Array(3) [ 1, 2, 3 ]
   * console.log(list.length); // 0
   */
  abstract takeTypedArray(): Raw;

  /**
   * @internal Returns how many elements to replace with `added` values. Without `overwrite`, that is `count`. With it,
   * `count` is the number of elements up to the end of the list, and each value replaces one of them.
   */
  _countReplaced(method: string, count: number, added: number, overwrite: Overwrite | undefined): number {
    if (overwrite !== undefined && added <= count) return added;
    return overwrite === "within" ? this._rejectInteger(method, "the number of values", added, count) : count;
  }

  /** @internal */
  _rejectLocked(method: string): never {
    this._rejectCall(method, `the list ${this._lock}`);
  }

  /** @internal Throws for a call of `releaseAddBuffer` when no window is open. */
  _rejectRelease(): never {
    if (this.isReadOnly()) this._rejectLocked("releaseAddBuffer");
    this._rejectCall("releaseAddBuffer", "no window is open; call prepareAddBuffer first");
  }

  /** @internal Closes a window whose buffer was transferred away, and throws an error that says what was lost. */
  _rejectDetachedWindow(): never {
    const store = this._store;
    const hadStorage = store.window instanceof WindowInPlace;
    store.window = null;
    this._lock = null;
    if (hadStorage && this._length === 0) this.clear();
    const hasLostElements = hadStorage && this._length > 0;
    const outcome = hasLostElements
      ? "the list lost its storage with it; clear() makes it usable again"
      : "nothing was appended";
    this._rejectCall("releaseAddBuffer", `the window's buffer was transferred away (detached); ${outcome}`);
  }

  /**
   * @internal Throws for a second argument to a window method. The Java version of the method takes an index first,
   * which would otherwise be silently read as the count.
   */
  _rejectExtraArgument(method: string, parameter: string): never {
    this._rejectCall(method, `takes one argument: ${method}(${parameter})`);
  }
}
