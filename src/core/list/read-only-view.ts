import { VIEW } from "./locks.js";

interface Viewable {
  readonly _store: object;
  readonly _length: number;
}

/**
 * Creates the class of the views that `unmodifiableList` returns, for the list class with the given prototype.
 *
 * A view inherits every method from that prototype. It forwards `_store` and `_length` to the viewed list, but has its
 * own permanent lock, so the methods that change a list throw. Using a Proxy as the view would slow the shared methods
 * down for all other lists.
 */
export function defineView(prototype: object): new (viewed: Viewable) => unknown {
  class View {
    readonly _lock = VIEW;

    constructor(readonly _viewed: Viewable) {}

    get _store(): object {
      return this._viewed._store;
    }

    get _length(): number {
      return this._viewed._length;
    }
  }
  // A view inherits `constructor` too, so that it reports the class of the viewed list.
  delete (View.prototype as { constructor?: unknown }).constructor;
  Object.setPrototypeOf(View.prototype, prototype);
  return View;
}
