import { checkInteger, isIntegerIn, limitError, mustBeMessage, valueError } from "./checks.js";
import { MAX_BIG_LENGTH } from "./limits.js";
import { bytesOf, hasElements, isTypedArray } from "./raw.js";
import type { Store } from "./store/store.js";

/**
 * Elements for a list to take: an array, a TypedArray, a `Set`, a generator, another list, the result of
 * {@link repeat}, or for `Char` lists a string, which is taken by code units.
 */
export type Values<T> = Iterable<T> | ArrayLike<T>;

/** @internal */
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
 * `count` times `value`, for any method that takes values. Nothing is stored here: a gap list fills its storage, and
 * a big list shares one block. Cost: O(1).
 * @throws TypeError or RangeError if `count` is not an integer from 0 to 2^40.
 */
export function repeat<T>(value: T, count: number): Iterable<T> & { readonly length: number } {
  return new Repetition(value, checkInteger("repeat", "count", count, 0, MAX_BIG_LENGTH));
}

/** @internal For a value that `store` cannot hold. `position` is that of the value among several. */
export function elementError(store: Store, method: string, value: unknown, position?: number): Error {
  const { zero, allowed } = store.type;
  const name = position === undefined ? "value" : `values[${position}]`;
  return valueError(typeof value === typeof zero, store.where(method), name, allowed, value);
}

/** @internal How many elements an item of `concat` brings, where no code of the caller's must run to tell. */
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

/** @internal Any `Values` as an iterable. A string is for chars, unless `takesText`. An array-like may have up to `limit`. */
export function iterate(
  store: Store,
  method: string,
  values: unknown,
  limit: number,
  takesText = false,
): Iterable<unknown> {
  // This refuses an array that looks empty only because it has lost its buffer.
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
