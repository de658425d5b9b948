import { ReadableList } from "./readable-list.js";
import type { ReadonlyPrimitiveList } from "./types.js";

/**
 * Returns whether `value` is a list from this library, of any kind and element type. Read-only lists count too.
 * Cost: O(1).
 * @example
 * console.log(isList(Int32GapList.of(1, 2)), isList([1, 2])); // true false
 */
export function isList(value: unknown): value is ReadonlyPrimitiveList<unknown> {
  return value instanceof ReadableList;
}

/** @internal The value of every set's `_mark`. It lets the core recognise a set without importing its class. */
export const SET_MARK: unique symbol = Symbol("a set from typed-lists");

function isSet(value: unknown): value is { equals(other: unknown): boolean } {
  return (value as { _mark?: unknown } | null | undefined)?._mark === SET_MARK;
}

/**
 * Compares two lists by their elements, or two bit sets by their members. Register it in vitest or Jest with
 * `expect.addEqualityTesters([listEqualityTester])`. For any other pair of values it returns `undefined`, which tells
 * the framework to use its own comparison. Cost: the same as `equals`.
 * @example
 * console.log(listEqualityTester(Int32GapList.of(1, 2), Int32BigList.of(1, 2))); // true
 * console.log(listEqualityTester(Int32GapList.of(1, 2), [1, 2])); // undefined
 */
export function listEqualityTester(a: unknown, b: unknown): boolean | undefined {
  return (isList(a) && isList(b)) || (isSet(a) && isSet(b)) ? a.equals(b) : undefined;
}
