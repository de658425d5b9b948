/**
 * Makes deep-clone functions such as lodash's `cloneDeep` return an independent, usable list. Such a function creates
 * an object with the list's prototype, and assigns a clone of each field to it. Setters on the prototype intercept
 * those assignments, which may come in any order, and fix the values.
 *
 * A constructor may reach the setters too, if a compiler has turned its field definitions into assignments. Both fields
 * start as `null`, which the setters store unchanged.
 */
import type { Store } from "../store/store.js";
import { IMMUTABLE, type Lock, VIEW } from "./locks.js";

/** Passes the first value assigned to the field `name` through `adjust`. The field is then an ordinary own property. */
function adjustFirstAssignment<Value>(prototype: object, name: string, adjust: (value: Value) => Value): void {
  Object.defineProperty(prototype, name, {
    set(this: object, value: Value) {
      Object.defineProperty(this, name, { value: adjust(value), writable: true, enumerable: true, configurable: true });
    },
  });
}

export function supportDeepClones(prototype: object): void {
  // lodash does not clone a `BigInt64Array` or `BigUint64Array`, so the clone would share the original's elements.
  adjustFirstAssignment<Store | null>(prototype, "_store", (store) =>
    typeof store?.type.zero === "bigint" ? store.clone() : store,
  );
  // Keep only a permanent lock. A temporary lock belongs to a call on the original, which would never unlock the clone.
  adjustFirstAssignment<Lock>(prototype, "_lock", (lock) => (lock === IMMUTABLE || lock === VIEW ? lock : null));
}
