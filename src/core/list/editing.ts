import type { RawArray } from "../raw.js";
import type { Source } from "../source.js";
import type { Values } from "../values.js";
import { ReadableList } from "./copying.js";
import type { PrimitiveList } from "./types.js";

/**
 * Adding, overwriting and removing by position. A call that throws changes nothing. Every changing method throws
 * `TypeError` on a list that is read-only, or busy with an open window, `readFrom` or a changing method's callback.
 */
export abstract class EditableList<T, Raw extends RawArray, Self extends PrimitiveList<T>> extends ReadableList<
  T,
  Raw,
  Self
> {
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
  insertAll(index: number, values: Values<T>): void {
    this._checkChange("insertAll", index, 0);
    this._replaceValues("insertAll", index, 0, values);
  }

  /**
   * Overwrites the elements from `index` with `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError if they would pass the end, or for a value that cannot be stored.
   */
  setAll(index: number, values: Values<T>): void {
    const room = this._checkChange("setAll", index, undefined);
    const source = this._take("setAll", values);
    this._checkUpTo("setAll", "the number of values", source.length, room);
    this._replace(index, source.length, source);
  }

  /**
   * Overwrites the element at `index`, or appends if that is the length. Cost: as `set` or `push`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  put(index: number, value: T): void {
    const room = this._checkChange("put", index, undefined);
    this._checkElement("put", value);
    if (room > 0) this.setQuick(index, value);
    else this.push(value);
  }

  /**
   * Overwrites the elements from `index` with `values`, and appends those that pass the end. Cost: as `addAll`.
   * @throws TypeError or RangeError for an index outside 0 to `length` or a value that cannot be stored.
   */
  putAll(index: number, values: Values<T>): void {
    const room = this._checkChange("putAll", index, undefined);
    const source = this._take("putAll", values);
    this._replaceWithin("putAll", index, Math.min(room, source.length), source);
  }

  /**
   * Replaces all elements with `values`. Cost: as `addAll`.
   * @throws TypeError or RangeError for a value that cannot be stored.
   */
  assign(values: Values<T>): void {
    this._replaceValues("assign", 0, this.length, values);
  }

  /**
   * Removes a range. Cost: gap O(distance from the last edit or an end); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  removeRange(index = 0, count?: number): void {
    this._remove(index, this._checkChange("removeRange", index, count));
  }

  /**
   * Removes a range and returns it as a list. Cost: gap as `removeRange` plus O(count); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  extract(index = 0, count?: number): Self {
    const extracted = this._slice(index, this._checkChange("extract", index, count));
    this._remove(index, extracted.length);
    return extracted;
  }

  /**
   * Removes everything but a range. Cost: gap O(1); big O(log n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  retain(index = 0, count?: number): void {
    const end = this._checkChange("retain", index, count) + index;
    this._atomically(() => {
      this._remove(end, this.length - end);
      this._remove(0, index);
    });
  }

  /**
   * Removes `deleteCount` elements at `start` and inserts `items`, as on `Array`. Returns the removed elements.
   * Cost: as `extract` plus `insertAll`.
   * @throws TypeError or RangeError for an item that cannot be stored.
   */
  splice(start: number, deleteCount?: number, ...items: T[]): Self;
  splice(...args: unknown[]): Self {
    const [index, count] = this._spliceRange(args);
    const removed = this._slice(index, count);
    this._replaceValues("splice", index, count, args.slice(2));
    return removed;
  }

  /**
   * Cuts the list to `length`, or pads it with `value` or the default element. Cost: gap O(growth); big O(log n).
   * @throws TypeError or RangeError for a length outside 0 to the limit or a value that cannot be stored.
   */
  resize(length: number, value: T = this._type.zero): void {
    this._checkWritable("resize");
    this._checkUpTo("resize", "length", length, this._maxLength);
    this._checkElement("resize", value);
    const kept = Math.min(length, this.length);
    this._replace(kept, this.length - kept, this._filler(length - kept, value));
  }

  /**
   * Overwrites the elements from `start` up to `end` with `value`, as on `Array`. Cost: gap O(count); big O(log n).
   * @throws TypeError or RangeError if `value` cannot be stored.
   */
  fill(value: T, start?: number, end?: number): this {
    const [index, count] = this._clampRange(start, end);
    this._checkWritable("fill");
    this._checkElement("fill", value);
    this._replace(index, count, this._filler(count, value));
    return this;
  }

  /** @internal The checks that open most changing methods. Returns the count. */
  _checkChange(method: string, index: number, count: number | undefined, name?: string): number {
    this._checkWritable(method);
    return this._checkRange(method, index, count, name);
  }

  /** @internal */
  _take(method: string, values: unknown): Source {
    return this._guarded(method, () => this._toSource(method, values));
  }

  /** @internal */
  _replaceValues(method: string, index: number, count: number, values: unknown): void {
    this._replaceWithin(method, index, count, this._take(method, values));
  }

  /** @internal `_replace`, within the length limit. */
  _replaceWithin(method: string, index: number, count: number, source: Source): void {
    this._checkLength(method, this.length - count + source.length);
    this._replace(index, count, source);
  }
}
