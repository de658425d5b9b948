import { ReadableList } from "./readable-list.js";
import type { ReadonlyPrimitiveList } from "./types.js";

/** Whether `value` is a list of any kind and element type, read-only or not. Cost: O(1). */
export function isList(value: unknown): value is ReadonlyPrimitiveList<unknown> {
  return value instanceof ReadableList;
}

/**
 * For `expect.addEqualityTesters` in vitest and Jest: `equals` for two lists, and otherwise `undefined`, which leaves
 * the question to the framework. Cost: as `equals`.
 */
export function listEqualityTester(a: unknown, b: unknown): boolean | undefined {
  return isList(a) && isList(b) ? a.equals(b) : undefined;
}
