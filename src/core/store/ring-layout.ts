import { MAX_GAP_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { Store } from "./store.js";

export const MIN_CAPACITY = 8;
const MIN_SPARED_SLOTS = 2 ** 16;

/** Something that was worked out from a ring's elements, and is told before they change. */
export interface Dependent {
  forget(): void;
}

/** What few rings ever need. It is kept apart so that a short list is quick to make. */
export class RareState {
  /** Elements moved by edits that went through an end, since the gap was last used. */
  detours = 0;
  /** How often a long move has won only a little room. */
  squeezes = 0;
  /** What `crop` reserves. */
  capacityOption = 0;
  /** Whether a snapshot is reading the storage, which must then be copied before it changes. */
  isLent = false;
  dependent: Dependent | null = null;
  wasStraightened = false;
  hasGrown = false;
  /** Where the storage lies. Asking a TypedArray for that costs as much as making a view. */
  place: { buffer: ArrayBuffer; byteOffset: number } | null = null;
}

/** Where the elements of a gap list are: element i is in slot `head + i`, plus the gap if it is after that. */
export abstract class RingLayout<Storage extends RawArray> extends Store<Storage> {
  /** The size of the ring. */
  abstract slots: number;
  /** The slot of element 0. */
  abstract head: number;
  /** The element that the gap precedes. An open gap has elements on both sides. */
  abstract gapIndex: number;
  abstract gapSize: number;
  /** Before this slot, element i is simply in slot `head + i`. It is 0 while a gap is open. */
  abstract directEnd: number;
  /** The list keeps the storage in a field of its own, where the engine knows its kind and need not check it. */
  abstract holder: { _storage: Storage } | null;
  abstract view: DataView | null;
  abstract rare: RareState | null;

  rareState(): RareState {
    this.rare ??= new RareState();
    return this.rare;
  }

  setGapSize(size: number): void {
    this.gapSize = size;
    this.directEnd = size === 0 ? this.slots : 0;
  }

  slotAfterHead(distance: number): number {
    const slot = this.head + distance;
    return slot < this.slots ? slot : slot - this.slots;
  }

  locate(index: number): number {
    const slot = this.head + index;
    return slot < this.directEnd ? slot : this.locatePastSeamOrGap(index);
  }

  private locatePastSeamOrGap(index: number): number {
    let slot = this.head + index;
    if (index >= this.gapIndex) slot += this.gapSize;
    return slot < this.slots ? slot : slot - this.slots;
  }

  locateForWriting(index: number): number {
    return this.locate(index);
  }

  locateRun(index: number): number {
    this.own();
    return this.locate(index);
  }

  locateAll(length: number): number {
    return length > 0 && this.head + length <= this.directEnd ? this.head : -1;
  }

  /** All of a ring is its own, unless it has been transferred away. */
  own(_index?: number, _count?: number): void {
    if (this.isExposed && this.slots > 0) this.type.checkAttached(this.storage);
  }

  runStart(index: number): number {
    return Math.max(index - this.locate(index), this.gapSize > 0 && index >= this.gapIndex ? this.gapIndex : 0);
  }

  /** It may lie past the last element. */
  runEnd(index: number): number {
    const isBeforeGap = this.gapSize > 0 && index < this.gapIndex;
    const seam = this.slots - this.head - (isBeforeGap ? 0 : this.gapSize);
    const end = index < seam ? seam : seam + this.slots;
    return isBeforeGap && this.gapIndex < end ? this.gapIndex : end;
  }

  /** Moves the elements to the start of new storage, or further in. */
  reallocate(length: number, slots: number, head = 0): void {
    const storage = this.type.allocate(slots);
    this.copyOut(0, length, storage, head);
    this.install(storage, slots);
    this.head = head;
    this.isExposed = false;
  }

  protected enlarge(length: number, needed: number): void {
    // A long list that was made to measure may be a queue or a window, which needs only a little room.
    const growth = this.slots < MIN_SPARED_SLOTS || this.rare?.hasGrown ? this.slots : this.slots >> 3;
    this.reallocate(length, Math.min(MAX_GAP_LENGTH, Math.max(needed, this.slots + growth, MIN_CAPACITY)));
    if (this.slots >= MIN_SPARED_SLOTS) this.rareState().hasGrown = length > 0;
  }

  /** Takes storage that holds the elements from slot 0 on. */
  protected install(storage: Storage, slots: number): void {
    if (storage !== this.storage) {
      // First, because a frozen list refuses it.
      if (this.holder !== null) this.holder._storage = storage;
      this.storage = storage;
      this.view = null;
    }
    this.slots = this.directEnd = slots;
    this.head = this.gapIndex = this.gapSize = 0;
    if (this.rare !== null) {
      this.rare.detours = this.rare.squeezes = 0;
      this.rare.place = null;
    }
  }

  /** Brings a slot that is less than one lap outside the ring back into it. */
  protected wrap(slot: number): number {
    return slot >= this.slots ? slot - this.slots : slot < 0 ? slot + this.slots : slot;
  }

  /** Moves `count` slots by `distance`, in as many parts as the seam cuts them into. The gap counts as slots. */
  protected slide(distanceFromHead: number, count: number, distance: number): void {
    const { type, storage, slots } = this;
    let first = this.slotAfterHead(distanceFromHead);
    // The leading part goes first, so that nothing is overwritten before it has moved.
    while (count > 0 && distance > 0) {
      const fromEnd = this.wrap(first + count - 1) + 1;
      const toEnd = this.wrap(fromEnd - 1 + distance) + 1;
      const part = Math.min(count, fromEnd, toEnd);
      type.move(storage, fromEnd - part, storage, toEnd - part, part);
      count -= part;
    }
    while (count > 0 && distance < 0) {
      const to = this.wrap(first + distance);
      const part = Math.min(count, slots - first, slots - to);
      type.move(storage, first, storage, to, part);
      first = this.wrap(first + part);
      count -= part;
    }
  }
}
