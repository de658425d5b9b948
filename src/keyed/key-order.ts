import { describe, mustBeMessage, tagOf } from "../core/checks.js";
import { ConstraintError } from "./errors.js";

export type NaturalKind = "number" | "string" | "bigint" | "date";

/** Which natural order a key belongs to, if any. Keys of different orders cannot be compared. */
export function naturalKindOf(key: unknown): NaturalKind | undefined {
  if (typeof key === "number") return "number";
  if (typeof key === "string") return "string";
  if (typeof key === "bigint") return "bigint";
  return tagOf(key) === "[object Date]" ? "date" : undefined;
}

/** For two keys of one kind, neither of which is `NaN`. */
export function compareNaturally(a: unknown, b: unknown): number {
  return (a as number) < (b as number) ? -1 : (a as number) > (b as number) ? 1 : 0;
}

/**
 * A date is copied on its way into a sorted index and out of it, so that setting it does not move it there unseen. A
 * comparator may rely on what a subclass adds, so it gets those as they are.
 */
export function copyIfDate(key: unknown, sorted: unknown): unknown {
  if (typeof key !== "object" || key === null || sorted === false) return key;
  return naturalKindOf(key) === "date" && (sorted === true || key.constructor.name === "Date")
    ? new Date(key as Date)
    : key;
}

/** The errors that say that a comparator has no place for a key. A look-up takes one to mean that it finds nothing. */
export const unorderedKeyErrors = new WeakSet<object>();

/** The user's comparator, with its results checked. */
export function checkedComparator(
  name: string,
  comparator: (a: unknown, b: unknown) => number,
): (a: unknown, b: unknown) => number {
  // Subtracting gives NaN for a NaN, but also for two like infinities, which may be wrapped in composite keys.
  const isInfinite = (key: unknown): boolean =>
    typeof key === "object" && !Number.isNaN(key?.valueOf()) && Number.isNaN(comparator(key, key));
  return (a, b) => {
    const order: unknown = comparator(a, b);
    // A boolean cannot say all three things, and would misfile rows.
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
