import type { ElementType } from "./element-type.js";
import type { RawArray } from "./raw.js";

/** Brings a slot that is less than one lap outside a ring of `slots` back into it. */
export function wrapSlot(slot: number, slots: number): number {
  return slot >= slots ? slot - slots : slot < 0 ? slot + slots : slot;
}

/** Moves `count` slots of a ring by `distance`, in as many parts as the ring's seam cuts them into. */
export function slide(
  type: ElementType<unknown>,
  storage: RawArray,
  slots: number,
  first: number,
  count: number,
  distance: number,
): void {
  // The leading part goes first, so that nothing is overwritten before it has moved.
  while (count > 0 && distance > 0) {
    const fromEnd = wrapSlot(first + count - 1, slots) + 1;
    const toEnd = wrapSlot(fromEnd - 1 + distance, slots) + 1;
    const part = Math.min(count, fromEnd, toEnd);
    type.move(storage, fromEnd - part, storage, toEnd - part, part);
    count -= part;
  }
  while (count > 0 && distance < 0) {
    const to = wrapSlot(first + distance, slots);
    const part = Math.min(count, slots - first, slots - to);
    type.move(storage, first, storage, to, part);
    first = wrapSlot(first + part, slots);
    count -= part;
  }
}
