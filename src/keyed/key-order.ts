import { describe, mustBeMessage, tagOf } from "../core/checks.js";
import { ConstraintError } from "./errors.js";

export type NaturalKind = "number" | "string" | "bigint" | "date";

/** Returns the kind of a key that has a natural order, or `undefined`. Keys of different kinds cannot be compared. */
export function naturalKindOf(key: unknown): NaturalKind | undefined {
  if (typeof key === "number") return "number";
  if (typeof key === "string") return "string";
  if (typeof key === "bigint") return "bigint";
  return tagOf(key) === "[object Date]" ? "date" : undefined;
}

/** Compares two keys of the same kind. Neither may be `NaN`. */
export function compareNaturally(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

/**
 * Returns a copy of a `Date` that is a sorted key, and any other key as it is. Dates are copied on the way into and out
 * of a sorted index, so that the user cannot corrupt the order by mutating one. An instance of a `Date` subclass is not
 * copied if the key has a comparator, which may rely on the subclass's members.
 */
export function copyIfDate(key: unknown, sorted: unknown): unknown {
  if (typeof key !== "object" || key === null || sorted === false) return key;
  return naturalKindOf(key) === "date" && (sorted === true || key.constructor.name === "Date")
    ? new Date(key as Date)
    : key;
}

/** The errors thrown because a comparator returned `NaN`. A look-up catches these and reports no match. */
export const unorderedKeyErrors = new WeakSet<object>();

/** Wraps the user's comparator so that it throws for a result that is not a number, or that leaves keys unordered. */
export function checkedComparator(
  name: string,
  comparator: (a: unknown, b: unknown) => number,
): (a: unknown, b: unknown) => number {
  // A comparator that subtracts returns NaN for a NaN key, but also for two infinities of the same sign. Those must
  // count as equal, even inside composite keys.
  const isInfinite = (key: unknown): boolean =>
    typeof key === "object" && !Number.isNaN(key?.valueOf()) && Number.isNaN(comparator(key, key));
  return (a, b) => {
    const order: unknown = comparator(a, b);
    // A boolean cannot express less, equal and greater, so it would put rows in the wrong order.
    if (typeof order !== "number")
      throw new TypeError(mustBeMessage("KeyCollection", `the comparator's result for "${name}"`, "a number", order));
    if (!Number.isNaN(order)) return order;
    if ((a === b && typeof a !== "object") || (isInfinite(a) && isInfinite(b))) return 0;
    const error = new ConstraintError(
      `KeyCollection: the comparator for "${name}" gives NaN for ${describe(a)} and ${describe(b)}`,
    );
    unorderedKeyErrors.add(error);
    throw error;
  };
}
