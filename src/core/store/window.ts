/** The raw windows that `prepareAddBuffer` hands out. */
import { type RawArray, reinterpret } from "../raw.js";
import type { Ring } from "./ring.js";
import { AddWindow, type Store } from "./store.js";

/** A window up to this size is kept after any release that used some of it. */
const SMALL_BYTES = 2 ** 20;

class WindowApart extends AddWindow {
  constructor(
    /** The array that it is the start of. */
    public whole: RawArray,
    count: number,
    /** How much of it a release may use for that array to be worth keeping. */
    readonly keptUpTo: number,
  ) {
    super(whole.length === count ? whole : whole.subarray(0, count));
  }
}

/** In the ring's own storage, right after the last element. */
export function openWindowInPlace(ring: Ring, length: number, count: number, isZeroed: boolean): AddWindow {
  const { type } = ring;
  if (count === 0) return new AddWindow(type.allocate(0));
  const slot = ring.makeRoomAtEnd(length, count);
  if (isZeroed) type.fill(ring.storage, slot, slot + count, type.toCell(type.zero));
  ring.isExposed = true;
  return new AddWindow(type.toRaw(ring.storage, slot, slot + count));
}

/**
 * Reading in a loop reuses one buffer, since allocating one costs more than copying it in. A large one is let go if it
 * would have to be zeroed, which saves nothing, and once it is filled, unless the same size is asked for over and over.
 */
export function openWindowApart(store: Store, count: number, isZeroed: boolean): WindowApart {
  const spare = store.window as WindowApart | null;
  // A buffer that was transferred away has no length.
  const isReused =
    count > 0 && spare !== null && (isZeroed ? spare.whole.length === count : spare.whole.length >= count);
  const whole = isReused ? spare.whole : new store.type.Raw(count);
  if (isReused && isZeroed) reinterpret(Uint8Array, whole).fill(0);
  const keptUpTo = whole.byteLength <= SMALL_BYTES ? count : isZeroed ? 0 : spare?.length === count ? count : count - 1;
  return new WindowApart(whole, count, keptUpTo);
}

/** A release of nothing ends the loop. */
export function closeWindowApart(store: Store, used: number): void {
  const window = store.window as WindowApart;
  if (used === 0) store.window = null;
  else if (used > window.keptUpTo) window.raw = window.whole = store.type.noStorage;
}
