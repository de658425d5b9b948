/**
 * Windows: the raw arrays that `prepareAddBuffer` hands out for the user to fill. Where possible, a window is a view of
 * the store's own free slots. Otherwise it is a separate array, which is copied in when the window is released.
 */
import { packBits } from "../bits/bytes.js";
import { mustBeMessage } from "../checks.js";
import { type RawArray, reinterpret } from "../raw.js";
import { withRoom } from "./scratch.js";
import type { AddWindow, Store } from "./store.js";

/** A separate window's array up to this size is kept for reuse after any release that added elements. */
const SMALL_BYTES = 2 ** 20;

/** A window onto the store's own storage, right after the last element. */
export class WindowInPlace implements AddWindow {
  readonly length: number;

  constructor(readonly raw: RawArray) {
    this.length = raw.length;
  }

  close(store: Store): void {
    store.window = null;
  }
}

/**
 * A window in a separate array. Trees need this because a view cannot span blocks, and flags need it because the window
 * has a byte for each flag.
 */
class SeparateWindow implements AddWindow {
  raw: RawArray;

  constructor(
    /** The reusable array. The window is its first `length` elements. */
    public whole: RawArray,
    readonly length: number,
    /** The array is kept for reuse only if a release uses at most this many elements. */
    private readonly keptUpTo: number,
  ) {
    this.raw = whole.length === length ? whole : whole.subarray(0, length);
  }

  close(store: Store, length: number, used: number): void {
    if (store.type.isStoredRaw) append(store, length, this.raw, used);
    else appendFlags(store, length, this.raw as Uint8Array, used);
    // Releasing no elements usually ends a loop of reads, so the array is no longer needed.
    if (used === 0) store.window = null;
    else if (used > this.keptUpTo) this.raw = this.whole = store.type.emptyStorage;
  }
}

function append(store: Store, length: number, slots: RawArray, count: number): void {
  store.commit(length, length);
  store.replaceWithSlots(length, length, 0, slots, count);
}

/** Packs one byte for each flag into bits, and appends them. Throws if a byte is neither 0 nor 1. */
function appendFlags(store: Store, length: number, bytes: Uint8Array, count: number): void {
  withRoom(store.type, count, (words) => {
    const bad = packBits(bytes, count, words as Int32Array);
    if (bad >= 0)
      throw new RangeError(mustBeMessage(store.where("releaseAddBuffer"), `window[${bad}]`, "0 or 1", bytes[bad]));
    append(store, length, words, count);
  });
}

/**
 * Opens a separate window, and reuses the previous window's array if possible. That helps a loop of reads, because
 * allocating an array costs more than copying it in.
 *
 * A large array is dropped on release in two cases. One is a zeroed window, for which reuse saves nothing. The other is
 * a window that was filled completely, unless the previous window had the same size.
 */
function openSeparate(store: Store, count: number, isZeroed: boolean): SeparateWindow {
  const spare = store.window instanceof SeparateWindow ? store.window : null;
  // A buffer that was transferred away has no length.
  const room = spare?.whole.length ?? 0;
  const isReused = spare !== null && count > 0 && (isZeroed ? room === count : room >= count);
  const whole = isReused ? spare.whole : new store.type.Raw(count);
  if (isReused && isZeroed) reinterpret(Uint8Array, whole).fill(0);
  if (whole.byteLength <= SMALL_BYTES) return new SeparateWindow(whole, count, count);
  return new SeparateWindow(whole, count, isZeroed ? 0 : spare?.length === count ? count : count - 1);
}

/** Opens a window of `count` elements after the store's last element. */
export function openWindow(store: Store, length: number, count: number, isZeroed: boolean): AddWindow {
  const { type } = store;
  const slot = type.isStoredRaw && count > 0 ? store.makeRoomAtEnd(length, count) : -1;
  if (slot < 0) return openSeparate(store, count, isZeroed);
  if (isZeroed) type.fill(store.storage, slot, slot + count, type.toCell(type.zero));
  store.isExposed = true;
  return new WindowInPlace(store.storage.subarray(slot, slot + count));
}
