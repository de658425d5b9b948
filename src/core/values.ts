import { checkInteger, isIntegerIn, limitError, mustBeMessage, valueError } from "./checks.js";
import { MAX_BIG_LENGTH } from "./limits.js";
import { bytesOf, hasElements, isTypedArray } from "./raw.js";
import type { Store } from "./store/store.js";

/**
 * A collection of elements to pass to a list: an array, a TypedArray, a `Set`, a generator, another list, or the result
 * of {@link repeat}. A `Char` list also accepts a string, which it reads as UTF-16 code units.
 */
export type Values<T> = Iterable<T> | ArrayLike<T>;

/** @internal The result of `repeat`. Lists recognise this class, and fill a range instead of iterating. */
export class Repetition<T> implements Iterable<T> {
  constructor(
    readonly value: T,
    readonly length: number,
  ) {
    Object.freeze(this);
  }

  *[Symbol.iterator](): Iterator<T> {
    for (let index = 0; index < this.length; index++) yield this.value;
  }
}

/**
 * Returns an iterable that yields `value` `count` times, for any method that takes values. No array is created: a gap
 * list fills its storage directly, and a big list shares one block among the repetitions. Cost: O(1).
 * @throws TypeError or RangeError if `count` is not an integer from 0 to 2^40.
 * @example
 * const list = Int32GapList.of(1, 2);
 * list.insertAll(1, repeat(7, 3));
 * console.log(list.join()); // 1,7,7,7,2
 */
export function repeat<T>(value: T, count: number): Iterable<T> & { readonly length: number } {
  return new Repetition(value, checkInteger("repeat", "count", count, 0, MAX_BIG_LENGTH));
}

/**
 * @internal Creates the error for a value that `store` cannot hold. If the call had several values, `position` says
 * which one.
 */
export function elementError(store: Store, method: string, value: unknown, position?: number): Error {
  const { zero, allowed } = store.type;
  const name = position === undefined ? "value" : `values[${position}]`;
  return valueError(typeof value === typeof zero, store.where(method), name, allowed, value);
}

/**
 * @internal Estimates how many elements an argument of `concat` adds. Returns 0 if finding out could run the user's
 * code.
 */
export function lengthHint(item: unknown): number {
  if (typeof item !== "object") return typeof item === "string" ? item.length : 1;
  return Array.isArray(item) || isTypedArray(item) || item instanceof Repetition ? item.length : 0;
}

/** @internal */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] === "function";
}

function* byIndex(values: ArrayLike<unknown>, length: number): Iterable<unknown> {
  for (let index = 0; index < length; index++) yield values[index];
}

/** @internal */
export function isAsyncIterable(value: unknown): boolean {
  return typeof (value as Partial<AsyncIterable<unknown>> | undefined)?.[Symbol.asyncIterator] === "function";
}

/**
 * @internal Returns an iterable over any kind of `Values`, and throws for anything else. The elements are not checked.
 * An array-like may have at most `limit` elements.
 *
 * A `Char` list reads a string by code units. Other lists reject a string, unless `takesText` is set because a callback
 * will map its characters.
 */
export function iterate(
  store: Store,
  method: string,
  values: unknown,
  limit: number,
  takesText = false,
): Iterable<unknown> {
  // `bytesOf` throws if the array looks empty only because its buffer was transferred away or has shrunk.
  if (isTypedArray(values) && !hasElements(values)) bytesOf(store.where(method), "values", values);
  if (typeof values === "string") {
    if (typeof store.type.zero === "string") return byIndex(values, values.length);
    if (takesText) return values;
  } else if (isIterable(values)) return values;
  else if (isAsyncIterable(values)) {
    throw new TypeError(`${store.where(method)}: values cannot be async; a byte list has readFrom()`);
  } else if (typeof values === "object" && values !== null) {
    const { length } = values as ArrayLike<unknown>;
    if (isIntegerIn(length, 0, limit)) return byIndex(values as ArrayLike<unknown>, length);
    if (isIntegerIn(length, 0, Infinity)) throw limitError(store.where(method), length, limit, "an array-like");
  }
  throw new TypeError(mustBeMessage(store.where(method), "values", "an iterable or array-like of elements", values));
}
