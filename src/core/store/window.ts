/** The raw window that `prepareAddBuffer` hands out when it cannot lie in the list's own storage. */
import { reinterpret } from "../raw.js";
import type { AddWindow, Store } from "./store.js";

const MAX_SPARE_BYTES = 2 ** 20;

/** Reading in a loop reuses one window, since allocating one costs more than copying it in. */
export function openWindowApart(store: Store, count: number): AddWindow {
  const spare = store.spareWindow;
  if (count === 0 || spare?.raw.length !== count)
    return { raw: new store.type.Raw(count), length: count, isInPlace: false };
  reinterpret(Uint8Array, spare.raw).fill(0);
  return spare;
}

/** A release of nothing ends such a loop, so the window is let go then. */
export function closeWindow(store: Store, window: AddWindow, used: number): void {
  store.window = null;
  store.spareWindow = used > 0 && !window.isInPlace && window.raw.byteLength <= MAX_SPARE_BYTES ? window : null;
}
