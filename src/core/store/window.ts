/** The raw windows that `prepareAddBuffer` hands out. */
import { reinterpret } from "../raw.js";
import type { Ring } from "./ring.js";
import type { AddWindow, Store } from "./store.js";

/** A window up to this size is kept after any release that used some of it. */
const SMALL_BYTES = 2 ** 20;

export function openWindowInPlace(ring: Ring, length: number, count: number, isZeroed: boolean): AddWindow {
  const { type } = ring;
  const slot = ring.makeRoomAtEnd(length, count);
  if (isZeroed) type.fill(ring.storage, slot, slot + count, type.toCell(type.zero));
  ring.isExposed = true;
  const raw = type.toRaw(ring.storage, slot, slot + count);
  return { raw, length: count, whole: raw, isInPlace: true, outlastsFilling: false, outlastsUse: false };
}

/** Reading in a loop reuses one buffer, since allocating one costs more than copying it in. */
export function openWindowApart(store: Store, count: number, isZeroed: boolean): AddWindow {
  const spare = store.spareWindow;
  const isRepeat = spare?.length === count;
  // A buffer that was transferred away has no length.
  const isReused =
    count > 0 && spare !== null && (isZeroed ? spare.whole.length === count : spare.whole.length >= count);
  const whole = isReused ? spare.whole : new store.type.Raw(count);
  if (isReused && isZeroed) reinterpret(Uint8Array, whole).fill(0);
  const raw = whole.length === count ? whole : whole.subarray(0, count);
  return {
    raw,
    length: count,
    whole,
    isInPlace: false,
    outlastsFilling: !isZeroed && isRepeat,
    outlastsUse: !isZeroed,
  };
}

/**
 * A release of nothing ends such a loop, so the buffer is let go then. So is a large one that has been filled, unless
 * the same size is being asked for over and over; and a large one that would have to be zeroed, which saves nothing.
 */
export function closeWindow(store: Store, window: AddWindow, used: number): void {
  store.window = null;
  if (used === 0 || window.isInPlace) store.spareWindow = null;
  else if (
    window.whole.byteLength <= SMALL_BYTES ||
    (used < window.length ? window.outlastsUse : window.outlastsFilling)
  )
    store.spareWindow = window;
  else store.spareWindow = { ...window, raw: store.type.noStorage, whole: store.type.noStorage };
}
