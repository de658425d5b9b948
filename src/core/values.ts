import { checkInteger, isIntegerIn, refusal } from "./checks.js";
import { MAX_BIG_LENGTH } from "./limits.js";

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
  checkInteger("repeat", "count", count, 0, MAX_BIG_LENGTH);
  return new Repetition(value, count);
}

/** @internal */
export function isIterable(value: unknown): value is Iterable<unknown> {
  return typeof (value as Partial<Iterable<unknown>> | undefined)?.[Symbol.iterator] === "function";
}

function isArrayLike(value: unknown): value is ArrayLike<unknown> {
  return typeof value === "object" && isIntegerIn((value as ArrayLike<unknown> | null)?.length, 0, Infinity);
}

function* byIndex(values: ArrayLike<unknown>): Iterable<unknown> {
  for (let index = 0, length = values.length; index < length; index++) yield values[index];
}

/** @internal Any `Values` as an iterable. Only a list of chars takes a string. */
export function iterate(where: string, values: unknown, takesText: boolean): Iterable<unknown> {
  if (typeof values === "string") {
    if (takesText) return byIndex(values);
  } else if (isIterable(values)) return values;
  else if (isArrayLike(values)) return byIndex(values);
  throw new TypeError(refusal(where, "values", "an iterable or array-like of elements", values));
}
