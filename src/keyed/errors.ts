import { describe } from "../core/checks.js";

/**
 * Thrown when a change would duplicate a unique key, or an element of a `distinct()` collection. The collection is left
 * unchanged.
 * @example
 * const users = KeyCollection.builder().key("id", (user) => user.id, { unique: true }).build([{ id: 1 }]);
 * try {
 *   users.add({ id: 1 });
 * } catch (error) {
 *   console.log(error instanceof DuplicateKeyError, error.keyName, error.key); // true id 1
 * }
 */
export class DuplicateKeyError extends Error {
  override name = "DuplicateKeyError";

  /**
   * @param keyName The name of the key, or `undefined` if `distinct()` rejected the element.
   * @param key The key, or the element, that is already present.
   */
  constructor(
    readonly keyName: string | undefined,
    readonly key: unknown,
  ) {
    const offender = keyName === undefined ? "distinct element" : `unique key "${keyName}"`;
    super(`KeyCollection: the ${offender} ${describe(key)} is already present`);
  }
}

/**
 * Thrown when a change violates a constraint or `maxSize`, or when a key is missing or cannot be sorted. The collection
 * is left unchanged.
 * @example
 * const prices = KeyCollection.builder().constraint((price) => price >= 0, "no negative prices").build();
 * try {
 *   prices.add(-1);
 * } catch (error) {
 *   console.log(error instanceof ConstraintError); // true
 *   console.log(error.message); // KeyCollection: -1 fails constraint 1: no negative prices
 * }
 */
export class ConstraintError extends Error {
  override name = "ConstraintError";
}
