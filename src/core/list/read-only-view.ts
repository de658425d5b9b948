import { VIEW } from "./locks.js";

interface Viewable {
  readonly _store: object;
  readonly _length: number;
}

/**
 * The class of read-only views on lists with this prototype. A view has the viewed list's store and length and a lock
 * of its own, so it has every method of that list. A Proxy would slow those methods down for all other lists.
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
  delete (View.prototype as { constructor?: unknown }).constructor;
  Object.setPrototypeOf(View.prototype, prototype);
  return View;
}
