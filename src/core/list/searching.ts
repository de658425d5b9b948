import { clampPosition, toInteger } from "../checks.js";
import { Repetition, type Values } from "../values.js";
import { isList } from "./checking.js";
import type { PrimitiveList } from "./types.js";
import { VisitableList } from "./visiting.js";

/** Searches by value. They compare by SameValueZero unless stated, and a value that cannot be stored is not found. */
export abstract class SearchableList<T, Self extends PrimitiveList<T>> extends VisitableList<T, Self> {
  /** The first index of `value` by `===`, from a position that counts from the end if negative; or -1. Cost: O(n). */
  indexOf(value: T, from?: number): number {
    return Number.isNaN(value) ? -1 : this._indexOf(value, clampPosition(toInteger(from), this.length));
  }

  /** The last index of `value` by `===`, at or before `from`; or -1. Cost: O(n) on both kinds. */
  lastIndexOf(value: T, from?: number): number;
  lastIndexOf(value: T, ...from: (number | undefined)[]): number {
    // On Array, an explicit undefined means 0.
    return Number.isNaN(value) ? -1 : this._lastIndexOf(value, this._lastPosition(from.length > 0 ? from[0] : -1));
  }

  /** Whether `value` occurs at or after `from`. It finds `NaN`. Cost: O(n) on both kinds. */
  includes(value: T, from?: number): boolean {
    return this._indexOf(value, clampPosition(toInteger(from), this.length)) >= 0;
  }

  /**
   * Whether every one of `values` occurs. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  includesAll(values: Values<T>): boolean {
    const missing = this._toSet("includesAll", values);
    return missing.size === 0 || this._someValue((value) => missing.delete(value) && missing.size === 0);
  }

  /**
   * Whether at least one of `values` occurs. Cost: O(n + values) on both kinds.
   * @throws TypeError if `values` is neither iterable nor array-like.
   */
  includesAny(values: Values<T>): boolean {
    const wanted = this._toSet("includesAny", values);
    return wanted.size > 0 && this._someValue((value) => wanted.has(value));
  }

  /** How often `value` occurs. Cost: O(n) on both kinds. */
  count(value: T): number {
    return this._count(value, 0, this.length);
  }

  /**
   * The distinct elements, in order of first appearance. Cost: O(n) on both kinds.
   * @throws RangeError if there are more than the engine's `Set` holds.
   */
  getDistinct(): Set<T> {
    return new Set(this);
  }

  /**
   * Where `values` first occur side by side, at or after `from`; or -1. Cost: O(n + values) on both kinds.
   * @throws TypeError or RangeError unless `from` is an integer from 0 to `length`.
   */
  indexOfSequence(values: Values<T>, from = 0): number {
    const type = this._type;
    const sequence = this._empty();
    let isPossible = true;
    for (const value of this._iterate("indexOfSequence", values)) {
      isPossible = sequence.length < this.length && type.isElement(value);
      // Float32 takes any number, but holds only those that it need not round.
      isPossible &&= [sequence.getQuick(sequence.push(value as T) - 1)].includes(value as T);
      if (!isPossible) break;
    }
    const count = this._checkRange("indexOfSequence", from, undefined, "from");
    if (!isPossible) return -1;
    const length = sequence.length;
    if (length === 0) return from + 0;
    const matcher = type.matcher(sequence._span(0, length).storage, length);
    let found = -1;
    this._eachRun(from, count, (storage, start, end, index) => {
      const after = matcher.feed(storage, start, end);
      if (after >= 0) found = index + after - start - length;
      return after >= 0;
    });
    return found;
  }

  /**
   * In a sorted range, the index of the first `value`, or else `-(insertion point) - 1`.
   * Cost: gap O(log n); big O(log² n).
   * @throws TypeError or RangeError if the range is not within the list.
   */
  binarySearch(value: T, index = 0, count?: number): number {
    const end = this._checkRange("binarySearch", index, count) + index;
    let low = index + 0;
    if (typeof value !== typeof this._type.zero) return -low - 1;
    for (let high = end; low < high; ) {
      const middle = Math.floor((low + high) / 2);
      const element = this.getQuick(middle);
      if (Number.isNaN(value) ? !Number.isNaN(element) : element < value) low = middle + 1;
      else high = middle;
    }
    return low < end && [this.getQuick(low)].includes(value) ? low : -low - 1;
  }

  /** @internal */
  _indexOf(value: T, from: number): number {
    const type = this._type;
    let found = -1;
    if (!type.isElement(value)) return found;
    this._eachRun(from, this.length - from, (storage, start, end, index) => {
      const slot = type.scans.indexOf(storage, start, end, type.toCell(value));
      if (slot >= 0) found = index + slot - start;
      return slot >= 0;
    });
    return found;
  }

  /** @internal */
  _lastIndexOf(value: T, last: number): number {
    const type = this._type;
    while (last >= 0 && type.isElement(value)) {
      const { storage, from, offset } = this._stretchAt(last, false);
      const slot = type.scans.lastIndexOf(storage, from + offset, last + 1 + offset, type.toCell(value));
      if (slot >= 0) return slot - offset;
      last = from - 1;
    }
    return -1;
  }

  /** @internal */
  _count(value: T, index: number, count: number): number {
    const type = this._type;
    let total = 0;
    if (!type.isElement(value)) return total;
    this._eachRun(index, count, (storage, start, end) => {
      total += type.scans.count(storage, start, end, type.toCell(value));
    });
    return total;
  }

  /** @internal `some` for a test that need not see a value twice. */
  _someValue(test: (value: T) => boolean): boolean {
    return this.some(test);
  }

  /** @internal */
  _toSet(method: string, values: unknown): Set<unknown> {
    if (values instanceof Repetition) return new Set(values.length > 0 ? [values.value] : []);
    return isList(values) ? values.getDistinct() : new Set(this._iterate(method, values));
  }
}
