import type { Store } from "../store/store.js";

/**
 * lodash's `cloneDeep` copies every field of a list but a 64-bit TypedArray, which the clone would share. A constructor
 * defines `_store`, so only a list that is made without one comes to this setter.
 */
export function separateDeepClones(prototype: object): void {
  Object.defineProperty(prototype, "_store", {
    set(this: { readonly _length: number }, store: Store) {
      if (typeof store.type.zero === "bigint") store.leaveStorage(this._length);
      Object.defineProperty(this, "_store", { value: store, writable: true, enumerable: true, configurable: true });
    },
  });
}
