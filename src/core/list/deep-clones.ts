/**
 * Makes lodash's `cloneDeep` and its like give an independent, usable list. They create an object with the list's
 * prototype, and assign a clone of each field to it. Those assignments reach the setters below, in any order.
 *
 * A constructor may reach the setters too, if a compiler has turned its field definitions into assignments. Both fields
 * start as `null`, which the setters store unchanged.
 */
import type { Store } from "../store/store.js";
import { IMMUTABLE, type Lock, VIEW } from "./locks.js";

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
  // Any other lock belongs to a call that is under way on the original, and would never be lifted from the clone.
  adjustFirstAssignment<Lock>(prototype, "_lock", (lock) => (lock === IMMUTABLE || lock === VIEW ? lock : null));
}
