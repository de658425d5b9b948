import { describe } from "../core/checks.js";

/** A change was refused because a unique key, or an element of a `distinct()` collection, is already present. */
export class DuplicateKeyError extends Error {
  override name = "DuplicateKeyError";

  /**
   * @param keyName The name of the key; `undefined` if `distinct()` refused the element.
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

/** A change was refused by a constraint or by `maxSize`, or because a key was missing or could not be sorted. */
export class ConstraintError extends Error {
  override name = "ConstraintError";
}
