/** The raw windows that `prepareAddBuffer` hands out. */
import { packBits } from "../bits/bytes.js";
import { mustBeMessage } from "../checks.js";
import { type RawArray, reinterpret } from "../raw.js";
import { withRoom } from "./scratch.js";
import type { AddWindow, Store } from "./store.js";

/** A window up to this size is kept after any release that used some of it. */
const SMALL_BYTES = 2 ** 20;

/** In the store's own storage, right after the last element. */
export class WindowInPlace implements AddWindow {
  readonly length: number;

  constructor(readonly raw: RawArray) {
    this.length = raw.length;
  }

  close(store: Store): void {
    store.window = null;
  }
}

/** A window can neither span blocks nor be bytes over bits. There it is an array apart, which is copied in. */
class SeparateWindow implements AddWindow {
  raw: RawArray;

  constructor(
    /** The array that it is the start of. */
    public whole: RawArray,
    readonly length: number,
    /** How much of it a release may use for that array to be worth keeping. */
    private readonly keptUpTo: number,
  ) {
    this.raw = whole.length === length ? whole : whole.subarray(0, length);
  }

  close(store: Store, length: number, used: number): void {
    if (store.type.isStoredRaw) append(store, length, this.raw, used);
    else appendFlags(store, length, this.raw as Uint8Array, used);
    // A release of nothing ends a loop of reads.
    if (used === 0) store.window = null;
    else if (used > this.keptUpTo) this.raw = this.whole = store.type.noStorage;
  }
}

function append(store: Store, length: number, slots: RawArray, count: number): void {
  store.commit(length, length);
  store.replaceWithSlots(length, length, 0, slots, count);
}

function appendFlags(store: Store, length: number, bytes: Uint8Array, count: number): void {
  withRoom(store.type, count, (words) => {
    const bad = packBits(bytes, count, words as Int32Array);
    if (bad >= 0)
      throw new RangeError(mustBeMessage(store.where("releaseAddBuffer"), `window[${bad}]`, "0 or 1", bytes[bad]));
    append(store, length, words, count);
  });
}

/**
 * Reading in a loop reuses one buffer, since allocating one costs more than copying it in. A large one is let go if it
 * would have to be zeroed, which saves nothing, and once it is filled, unless the same size is asked for over and over.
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

export function openWindow(store: Store, length: number, count: number, isZeroed: boolean): AddWindow {
  const { type } = store;
  const slot = type.isStoredRaw && count > 0 ? store.makeRoomAtEnd(length, count) : -1;
  if (slot < 0) return openSeparate(store, count, isZeroed);
  if (isZeroed) type.fill(store.storage, slot, slot + count, type.toCell(type.zero));
  store.isExposed = true;
  return new WindowInPlace(store.storage.subarray(slot, slot + count));
}
