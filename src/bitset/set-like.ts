import { refusal } from "../core/checks.js";

/** What `Set`'s own `union` and its like take: a `Set`, a `Map`, or anything with these three members. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** @internal */
export interface CheckedSet extends Iterable<unknown> {
  readonly size: number;
  has(value: unknown): boolean;
}

/** @internal Reads each member once, as `Set`'s methods do. */
export function checkSetLike(where: string, other: SetLike<unknown>): CheckedSet {
  const { size: given, has, keys } = Object(other) as SetLike<unknown>;
  const size = Math.trunc(given);
  if (Number.isNaN(size) || typeof has !== "function" || typeof keys !== "function") {
    throw new TypeError(refusal(where, "other", "a set, or have size, has() and keys()", other));
  }
  if (size < 0) throw new RangeError(refusal(where, "other.size", "0 or more", size));
  return { size, has: (value) => Boolean(has.call(other, value)), [Symbol.iterator]: () => keys.call(other) };
}
