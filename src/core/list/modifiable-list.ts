import type { RawArray } from "../raw.js";
import type { Source } from "../store/sources.js";
import { WindowInPlace } from "../store/window.js";
import type { Values } from "../values.js";
import type { Comparator, Visitor } from "./callbacks.js";
import { ReadableList } from "./readable-list.js";

/** @internal Whether values that overwrite must stay within the list, or may go beyond its end. */
export type Overwrite = "within" | "beyond";

/**
 * The changing half of every list. A call that throws changes nothing. Every changing method throws `TypeError` on a
 * list that is read-only, or busy with an open window, `readFrom` or a changing method's callback.
 */
export abstract class ModifiableList<T, Raw extends RawArray = RawArray, Self = unknown> extends ReadableList<
  T,
  Raw,
  Self
> {
  /** @internal */
  abstract _checkUnlocked(method: string): void;
  /** @internal Begins a change of the elements from `index` on. Returns the length. */
  abstract _whileLocked<Result>(work: () => Result): Result;
  /** @internal */
  abstract _commit(index: number): number;
  /** @internal Begins a change that may alter the length, within its limit. Returns the present one. */
  abstract _commitResize(method: string, index: number, removed: number, added: number): number;
  /** @internal Replaces a checked range. */
  abstract _replaceWith(method: string, index: number, count: number, source: Source): void;
  /** @internal Replaces a checked range with values of any kind, reading each once. */
  abstract _replaceValues(method: string, index: number, count: number, values: unknown): void;

  /** The number of elements. Assigning to it resizes the list, with the cost and errors of `resize`. Cost: O(1). */
  abstract override get length(): number;
  abstract override set length(length: number);

  /**
   * Overwrites an element and returns the old one. Cost: gap O(1); big O(log n).
   * @throws TypeError or RangeError for an index outside the list or a value that cannot be stored.
   */
  abstract set(index: number, value: T): T;

  /**
   * `set` without checks of index and value: a bad one has unspecified results. Cost: gap O(1); big O(log n).
   * @throws TypeError if the list is read-only or busy.
   */
  abstract setQuick(index: number, value: T): void;

  /**
   * Appends values and returns the new length. Cost: amortised O(1) a value on both kinds.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  abstract push(...values: T[]): number;

  /**
   * Prepends values and returns the new length. Cost: amortised O(1) a value on both kinds.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  abstract unshift(...values: T[]): number;

  /**
   * Removes and returns the last element, or `undefined`. Cost: amortised O(1) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract pop(): T | undefined;

  /**
   * Removes and returns the first element, or `undefined`. Cost: amortised O(1) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract shift(): T | undefined;

  /**
   * Inserts `value` so that it is at `index`. Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  abstract insert(index: number, value: T): void;

  /**
   * Removes and returns an element. Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError for an index outside the list.
   */
  abstract removeAt(index: number): T;

  /**
   * Appends `values`. Cost: O(values); big O(log n) for `repeat` or a big list of the same class and block size.
   * @throws TypeError or RangeError for a value that cannot be stored, or a result past the length limit.
   */
  abstract addAll(values: Values<T>): void;

  /**
   * Replaces a range with `values`, which may be more or fewer. Cost: as `removeRange` plus `insertAll`.
   * @throws TypeError or RangeError for a range outside the list or a value that cannot be stored.
   */
  abstract replaceRange(index: number, count: number, values: Values<T>): void;

  /**
   * Removes all elements. A gap list keeps its capacity. Cost: O(1) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract clear(): void;

  /**
   * Makes room for `capacity` elements; a big list only checks the argument. Cost: gap O(n) if it grows; big O(1).
   * @throws TypeError or RangeError unless `capacity` is an integer from 0 to the length limit.
   */
  abstract ensureCapacity(capacity: number): void;

  /**
   * Gives back spare memory: a gap list drops its free slots, and a big list packs its blocks. Cost: O(n).
   * @throws TypeError if the list is read-only or busy.
   */
  abstract trimToSize(): void;

  /**
   * Inserts `values` so that they start at `index`. Cost: as `insert` plus `addAll`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  abstract insertAll(index: number, values: Values<T>): void;

  /**
   * Overwrites the elements from `index` with `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError if they would pass the end, or for a value that cannot be stored.
   */
  abstract setAll(index: number, values: Values<T>): void;

  /**
   * Overwrites the element at `index`, or appends if that is the length. Cost: as `set` or `push`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  abstract put(index: number, value: T): void;

  /**
   * Overwrites the elements from `index` with `values`, and appends those that pass the end. Cost: as `addAll`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  abstract putAll(index: number, values: Values<T>): void;

  /**
   * Replaces all elements with `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  abstract assign(values: Values<T>): void;

  /**
   * Removes a range. Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract removeRange(index?: number, count?: number): void;

  /**
   * Removes a range and returns it as a list. Cost: gap as `removeRange` plus O(count); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract extract(index?: number, count?: number): Self;

  /**
   * Removes everything but a range. Cost: gap O(1); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract retain(index?: number, count?: number): void;

  /**
   * Removes `deleteCount` elements at `start` and inserts `items`, as on `Array`. Returns the removed elements.
   * Cost: as `extract` plus `insertAll`.
   * @throws TypeError or RangeError for an item that cannot be stored.
   */
  abstract splice(start: number, deleteCount?: number, ...items: T[]): Self;

  /**
   * Cuts the list to `length`, or pads it with `value` or the default element. Cost: gap O(growth); big O(log n).
   * @throws TypeError or RangeError for a length outside 0 to the limit or a value that cannot be stored.
   */
  abstract resize(length: number, value?: T): void;

  /**
   * Overwrites the elements from `start` up to `end` with `value`, as on `Array`. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if `value` cannot be stored.
   */
  abstract fill(value: T, start?: number, end?: number): this;

  /**
   * Removes the first `value`. Returns whether there was one. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract removeFirstOccurrence(value: T): boolean;

  /**
   * Removes the last `value`. Returns whether there was one. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract removeLastOccurrence(value: T): boolean;

  /**
   * Appends `value` unless it occurs, as it would be stored. Returns whether it did. Cost: O(n) on both kinds.
   * @throws TypeError or RangeError if `value` cannot be stored.
   */
  abstract addIfAbsent(value: T): boolean;

  /**
   * Removes every element that is among `values`. Returns how many. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  abstract removeAll(values: Values<T>): number;

  /**
   * Removes every element that is not among `values`. Returns how many. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  abstract retainAll(values: Values<T>): number;

  /**
   * Removes the elements that pass `test`. Returns how many. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  abstract removeIf(test: Visitor<T, this>): number;

  /**
   * Removes the elements that fail `test`. Returns how many. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  abstract retainIf(test: Visitor<T, this>): number;

  /**
   * Removes the elements that pass `test` and returns them as a list. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function or changes this list.
   */
  abstract extractIf(test: Visitor<T, this>): Self;

  /**
   * Replaces each element with the callback's result. The callback sees the old elements. Cost: O(n) on both kinds.
   * @throws TypeError or RangeError for a result that cannot be stored; TypeError if the callback changes this list.
   */
  abstract transform(callback: Visitor<T, this, T>): void;

  /**
   * Copies the elements from `start` up to `end` to `target`, as on `Array`. Cost: gap O(count); big O(log n).
   * @throws TypeError if the list is read-only or busy.
   */
  abstract copyWithin(target: number, start: number, end?: number): this;

  /**
   * Copies a range to `to`, then resets the slots it left to the default element. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list.
   */
  abstract move(from: number, to: number, count?: number): void;

  /**
   * Takes a range out and puts it back so that it starts at `to`. Cost: gap O(count + distances); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list.
   */
  abstract drag(from: number, to: number, count?: number): void;

  /**
   * Exchanges two ranges of `count` elements. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if either range is not within the list; RangeError if they partly overlap.
   */
  abstract swap(index1: number, index2: number, count?: number): void;

  /**
   * Rotates a range toward the end, or toward the start if `distance` is negative.
   * Cost: gap O(count), and O(distance) for the whole list; big O(log n).
   * @throws TypeError or RangeError if `distance` is not an integer or the range is not within the list.
   */
  abstract rotate(distance: number, index?: number, count?: number): void;

  /**
   * Reverses the list in place. Cost: O(n) on both kinds.
   * @throws TypeError if the list is read-only or busy.
   */
  abstract reverse(): this;

  /**
   * Reverses a range in place. Cost: O(count) on both kinds.
   * @throws TypeError or RangeError if the range is not within the list.
   */
  abstract reverseRange(index?: number, count?: number): void;

  /**
   * Sorts in place: in the order of `TypedArray.prototype.sort`, or stably by `compare`.
   * Cost on both kinds: O(n) without a comparator, O(n log n) with one; up to two temporary copies of the elements.
   * @throws TypeError if `compare` is not a function or changes this list; RangeError past 2^32 - 1 elements, or 10^8
   * with a comparator.
   */
  abstract sort(compare?: Comparator<T>): this;

  /**
   * Sorts a range as `sort` does. Cost: as `sort`, for `count` elements.
   * @throws TypeError or RangeError if the range is not within the list, and as `sort`.
   */
  abstract sortRange(index?: number, count?: number, compare?: Comparator<T>): void;

  /**
   * Puts the elements in random order, drawing from `random`. Cost: O(n) on both kinds.
   * @throws TypeError if `random` is not a function or changes this list; RangeError if it leaves [0, 1).
   */
  abstract shuffle(random?: () => number): void;

  /**
   * Opens a zeroed raw window of `count` elements after the end, for `fs.read` and its like to fill. Until
   * `releaseAddBuffer` the list can be read but not changed. Do not transfer the window's buffer: in a gap list it is
   * the list's own storage. Cost: amortised O(count) on both kinds.
   * @throws TypeError or RangeError if `count` is not a whole number that fits; TypeError if a window is open.
   */
  abstract prepareAddBuffer(count: number): Raw;

  /**
   * `prepareAddBuffer` without the zeroing, for a window that is much longer than what is put in it. It holds zeros or
   * leftovers of this list, never another list's elements. Cost: O(1) once there is room.
   * @throws TypeError or RangeError if `count` is not a whole number that fits; TypeError if a window is open.
   */
  abstract prepareAddBufferQuick(count: number): Raw;

  /**
   * Appends the first `used` elements of the open window and closes it; 0 abandons it. The window must not be used
   * afterwards. Cost: gap O(1); big and `Boolean` O(used).
   * @throws TypeError or RangeError, leaving the window open, unless `used` is from 0 to its length; TypeError if no
   * window is open or its buffer was transferred away.
   */
  abstract releaseAddBuffer(used: number): void;

  /**
   * Returns all elements as a TypedArray that nothing else uses, and leaves the list empty. A gap list that was only
   * appended to, and is at least half full, gives its own storage. The array's buffer then ends in zeros.
   * Cost: O(spare capacity) for such a list, unless it is of flags; otherwise O(n).
   * @throws TypeError if the list is read-only or busy; RangeError past 2^32 - 1 elements.
   */
  abstract takeTypedArray(): Raw;

  /** @internal How many elements `added` values replace: `count`, or as many of those as they overwrite. */
  _countReplaced(method: string, count: number, added: number, overwrite: Overwrite | undefined): number {
    if (overwrite !== undefined && added <= count) return added;
    return overwrite === "within" ? this._rejectInteger(method, "the number of values", added, count) : count;
  }

  /** @internal */
  _rejectLocked(method: string): never {
    this._rejectCall(method, `the list ${this._lock}`);
  }

  /** @internal */
  _rejectRelease(): never {
    if (this.isReadOnly()) this._rejectLocked("releaseAddBuffer");
    this._rejectCall("releaseAddBuffer", "no window is open; call prepareAddBuffer first");
  }

  /** @internal Closes a window whose buffer was transferred away, and says what has been lost. */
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

  /** @internal Java's form has an index first, and reading that as the count would go unnoticed. */
  _rejectExtraArgument(method: string, parameter: string): never {
    this._rejectCall(method, `takes one argument: ${method}(${parameter})`);
  }
}
