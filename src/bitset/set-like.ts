import { mustBeMessage } from "../core/checks.js";

/** The argument of set operations such as `union`, as on `Set`: a `Set`, a `Map`, or any object with these members. */
export interface SetLike<T> {
  readonly size: number;
  has(value: T): boolean;
  keys(): Iterator<T>;
}

/** @internal */
export interface CheckedSet {
  readonly size: number;
  has(value: unknown): boolean;
  /** Opens the iterator at once. */
  keys(): Iterable<unknown>;
}

function openKeys(where: string, iterator: Iterator<unknown>): Iterable<unknown> {
  if (Object(iterator) !== iterator) throw new TypeError(mustBeMessage(where, "other.keys()", "an iterator", iterator));
  const { next } = iterator;
  const opened: Iterator<unknown> = {
    next: () => next.call(iterator),
    return: () => iterator.return?.() ?? { value: undefined, done: true },
  };
  return { [Symbol.iterator]: () => opened };
}

/** @internal Reads and checks each member once, and in the order in which `Set`'s methods do. */
export function checkSetLike(where: string, other: SetLike<unknown>): CheckedSet {
  const reject = (): never => {
    throw new TypeError(mustBeMessage(where, "other", "a set, or have size, has() and keys()", other));
  };
  if (Object(other) !== other) reject();
  const size = Math.trunc(other.size);
  if (Number.isNaN(size)) reject();
  if (size < 0) throw new RangeError(mustBeMessage(where, "other.size", "0 or more", size));
  const { has } = other;
  if (typeof has !== "function") reject();
  const { keys } = other;
  if (typeof keys !== "function") reject();
  return { size, has: (value) => Boolean(has.call(other, value)), keys: () => openKeys(where, keys.call(other)) };
}
