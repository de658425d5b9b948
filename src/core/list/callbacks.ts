/** A callback that is given an element, its index and the list. */
export type Visitor<T, List, Result = unknown> = (value: T, index: number, list: List) => Result;

/** A callback that folds an element into the result so far. */
export type Reducer<T, List, Result> = (accumulator: Result, value: T, index: number, list: List) => Result;

/** Negative if `a` goes first, positive if `b` does, otherwise 0. */
export type Comparator<T> = (a: T, b: T) => number;

/** @internal What `from` is given. */
export type Mapper = (value: never, index: number) => unknown;

/** @internal */
export function bound<F extends (...args: never[]) => unknown>(callback: F, thisArg: unknown): F {
  return thisArg === undefined ? callback : (callback.bind(thisArg) as F);
}
