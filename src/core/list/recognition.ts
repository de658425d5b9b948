import { ReadableList } from "./readable-list.js";
import type { ReadonlyPrimitiveList } from "./types.js";

/** Whether `value` is a list of any kind and element type, read-only or not. Cost: O(1). */
export function isList(value: unknown): value is ReadonlyPrimitiveList<unknown> {
  return value instanceof ReadableList;
}

/** @internal The value of every set's `_mark`. It lets the core recognise a set without importing its class. */
export const SET_MARK: unique symbol = Symbol("a set from typed-lists");

function isSet(value: unknown): value is { equals(other: unknown): boolean } {
  return (value as { _mark?: unknown } | null | undefined)?._mark === SET_MARK;
}

/**
 * Compares two lists by their elements, or two sets by their members, for `expect.addEqualityTesters` in vitest and
 * Jest. For anything else it returns `undefined`, which leaves the question to the framework. Cost: as `equals`.
 */
export function listEqualityTester(a: unknown, b: unknown): boolean | undefined {
  return (isList(a) && isList(b)) || (isSet(a) && isSet(b)) ? a.equals(b) : undefined;
}
