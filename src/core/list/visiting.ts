import { clampPosition, toInteger } from "../checks.js";
import { MAX_ARRAY_LENGTH } from "../limits.js";
import { CheckedList } from "./checking.js";
import type { PrimitiveList, Visitor } from "./types.js";

type Reducer<T, List, Result> = (accumulator: Result, value: T, index: number, list: List) => Result;

/**
 * Access by index, iteration, and the reading methods that take a callback. All go by index and see the list as it is
 * now. As on `Array`, a callback is not called for elements past the length that the list had when the call began.
 */
export abstract class VisitableList<T, Self extends PrimitiveList<T>> extends CheckedList<T, Self> {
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
  isEmpty(): boolean {
    return this.length === 0;
  }

  /**
   * The only element. Cost: O(1) on both kinds.
   * @throws RangeError unless the length is 1.
   */
  getSingle(): T {
    if (this.length === 1) return this.getQuick(0);
    throw new RangeError(`${this._where("getSingle")}: length must be 1, got ${this.length}`);
  }

  /** Iterates over the indexes. Cost: O(1) a step on both kinds. */
  *keys(): IterableIterator<number> {
    for (let index = 0; index < this.length; index++) yield index;
  }

  /** Iterates over `[index, value]` pairs. Cost: O(1) a step on both kinds. */
  *entries(): IterableIterator<[number, T]> {
    for (let index = 0; index < this.length; index++) yield [index, this.getQuick(index)];
  }

  /** Iterates from the last element to the first. Cost: O(1) a step on both kinds. */
  *valuesReversed(): IterableIterator<T> {
    for (let index = this.length - 1; index >= 0; index = Math.min(index, this.length) - 1) yield this.getQuick(index);
  }

  /**
   * The first element that passes `test`, or `undefined`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  find(test: Visitor<T, this>, thisArg?: unknown): T | undefined {
    return this._find(this._callback("find", test, thisArg), 0, 1);
  }

  /**
   * The last element that passes `test`, or `undefined`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  findLast(test: Visitor<T, this>, thisArg?: unknown): T | undefined {
    return this._find(this._callback("findLast", test, thisArg), this.length - 1, -1);
  }

  /**
   * The index of the first element that passes `test`, or -1. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  findIndex(test: Visitor<T, this>, thisArg?: unknown): number {
    return this._seek(this._callback("findIndex", test, thisArg), true, 0, 1);
  }

  /**
   * The index of the last element that passes `test`, or -1. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  findLastIndex(test: Visitor<T, this>, thisArg?: unknown): number {
    return this._seek(this._callback("findLastIndex", test, thisArg), true, this.length - 1, -1);
  }

  /**
   * `findIndex` from a position, which is read as in `indexOf`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  indexOfIf(test: Visitor<T, this>, from?: number): number {
    return this._seek(this._callback("indexOfIf", test), true, clampPosition(toInteger(from), this.length), 1);
  }

  /**
   * `findLastIndex` from a position, which counts from the end if negative. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  lastIndexOfIf(test: Visitor<T, this>, from = -1): number {
    return this._seek(this._callback("lastIndexOfIf", test), true, this._lastPosition(from), -1);
  }

  /**
   * Whether any element passes `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  some(test: Visitor<T, this>, thisArg?: unknown): boolean {
    return this._seek(this._callback("some", test, thisArg), true, 0, 1) >= 0;
  }

  /**
   * Whether all elements pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  every(test: Visitor<T, this>, thisArg?: unknown): boolean {
    return this._seek(this._callback("every", test, thisArg), false, 0, 1) < 0;
  }

  /**
   * How many elements pass `test`. Cost: O(n) on both kinds.
   * @throws TypeError if `test` is not a function.
   */
  countIf(test: Visitor<T, this>): number {
    this._callback("countIf", test);
    let count = 0;
    this.forEach((value, index) => {
      if (test(value, index, this)) count++;
    });
    return count;
  }

  /**
   * A plain array of the callback's results; a class's `from(list, callback)` makes a list. Cost: O(n) on both kinds.
   * @throws TypeError if `callback` is not a function; RangeError past 10^8 elements.
   */
  map<U>(callback: Visitor<T, this, U>, thisArg?: unknown): U[] {
    return this._map("map", callback, thisArg);
  }

  /**
   * A plain array of the callback's results, with arrays flattened one level. Cost: O(n + result) on both kinds.
   * @throws TypeError if `callback` is not a function; RangeError past 10^8 elements.
   */
  flatMap<U>(callback: Visitor<T, this, U | readonly U[]>, thisArg?: unknown): U[] {
    return this._map("flatMap", callback, thisArg).flat() as U[];
  }

  /**
   * Folds the elements from first to last, starting with the first. Cost: O(n) on both kinds.
   * @throws TypeError if `reducer` is not a function or the list is empty.
   */
  reduce(reducer: Reducer<T, this, T>): T;
  /** Folds the elements from first to last, starting with `initial`. Cost: O(n) on both kinds. */
  reduce<U>(reducer: Reducer<T, this, U>, initial: U): U;
  reduce<U>(reducer: Reducer<T, this, U>, ...initial: U[]): U {
    return this._fold("reduce", reducer, initial, 0, 1);
  }

  /**
   * Folds the elements from last to first, starting with the last. Cost: O(n) on both kinds.
   * @throws TypeError if `reducer` is not a function or the list is empty.
   */
  reduceRight(reducer: Reducer<T, this, T>): T;
  /** Folds the elements from last to first, starting with `initial`. Cost: O(n) on both kinds. */
  reduceRight<U>(reducer: Reducer<T, this, U>, initial: U): U;
  reduceRight<U>(reducer: Reducer<T, this, U>, ...initial: U[]): U {
    return this._fold("reduceRight", reducer, initial, this.length - 1, -1);
  }

  /** @internal Where a backward search starts. Negative if it covers nothing. */
  _lastPosition(from: number | undefined): number {
    const position = toInteger(from);
    return position < 0 ? this.length + position : Math.min(position, this.length - 1);
  }

  /** @internal Keeps the value that was tested, since the test may have changed the list. */
  _find(test: Visitor<T, this>, from: number, step: 1 | -1): T | undefined {
    let tested: T | undefined;
    const remember = (value: T, index: number): unknown => {
      tested = value;
      return test(value, index, this);
    };
    return this._seek(remember, true, from, step) < 0 ? undefined : tested;
  }

  /** @internal */
  _map<U>(method: string, callback: Visitor<T, this, U>, thisArg: unknown): U[] {
    const map = this._callback(method, callback, thisArg);
    this._checkLength(method, this.length, MAX_ARRAY_LENGTH, "an array");
    const results: U[] = [];
    this.forEach((value, index) => {
      results.push(map(value, index, this));
    });
    return results;
  }

  /** @internal */
  _fold<U>(method: string, reducer: Reducer<T, this, U>, initial: U[], from: number, step: 1 | -1): U {
    this._callback(method, reducer);
    let result = initial[0];
    if (initial.length === 0) {
      if (this.length === 0) throw new TypeError(`${this._where(method)}: an empty list needs an initial value`);
      result = this.getQuick(from) as unknown as U;
      from += step;
    }
    const accumulate = (value: T, index: number): void => {
      result = reducer(result, value, index, this);
    };
    this._seek(accumulate, true, from, step);
    return result;
  }
}
