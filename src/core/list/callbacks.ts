/** A callback that receives an element, its index and the list. */
export type Visitor<T, List, Result = unknown> = (value: T, index: number, list: List) => Result;

/** A callback for `reduce` and `reduceRight`. It combines the result so far with an element. */
export type Reducer<T, List, Result> = (accumulator: Result, value: T, index: number, list: List) => Result;

/** A sort order. It returns a negative number if `a` comes first, a positive number if `b` does, and otherwise 0. */
export type Comparator<T> = (a: T, b: T) => number;

/** @internal The mapping callback of the static `from`. */
export type Mapper = (value: never, index: number) => unknown;

/** @internal Binds `callback` to `thisArg`, if there is one. Keep this tiny: see `ReadableList._checkCallback`. */
export function bindThis<F extends (...args: never[]) => unknown>(callback: F, thisArg: unknown): F {
  return thisArg === undefined ? callback : (callback.bind(thisArg) as F);
}
