import { MAX_GAP_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { Batch } from "./batch.js";
import { RingGap } from "./ring-gap.js";
import { viewOf } from "./store.js";

/** The store of a gap list: one ring buffer with one movable gap. */
export class Ring<Storage extends RawArray = RawArray> extends RingGap<Storage> {
  get kind(): "Gap" {
    return "Gap";
  }

  get maxLength(): number {
    return MAX_GAP_LENGTH;
  }

  get longestCopied(): number {
    return MAX_GAP_LENGTH;
  }

  get endStorage(): Storage {
    return this.storage;
  }

  blank(capacity: number): this {
    return this.around(capacity > 0 ? this.type.allocate(capacity) : this.type.noStorage, capacity);
  }

  around(storage: Storage, count: number): this {
    return new Ring(this.type, storage, count) as this;
  }

  mayWriteTo(array: RawArray): boolean {
    return this.isExposed && array.buffer === this.storage.buffer;
  }

  roomAtEnd(length: number, count: number): number {
    const used = length + this.gapSize;
    const slot = this.slotAfterHead(used);
    return Math.max(used, slot) + count <= this.slots ? slot : -1;
  }

  /** The list's length is all that says where a ring's elements end. */
  claimAtEnd(): void {}

  runView(): DataView | null {
    return viewOf(this);
  }

  endView(): DataView | null {
    return viewOf(this);
  }

  override own(): void {
    this.resizeRange(0, 0, 0, 0);
  }

  /** Work on much of the list is worth a move of all of it, after which it can be done in one run. */
  override locateWhole(length: number, index: number, count: number): number {
    const slot = super.locateWhole(length, index, count);
    if (slot >= 0 || 2 * count < length) return slot;
    const batch = Batch.open(this, "");
    const all = batch.workspace(length);
    this.copyOut(0, length, all, 0);
    this.install(this.storage, this.slots);
    this.copyIn(0, length, all, 0);
    batch.close();
    return index;
  }

  retain(length: number, index: number, count: number): void {
    this.resizeRange(length, index + count, length - index - count, 0);
    this.resizeRange(index + count, 0, index, 0);
  }

  clear(): void {
    if (this.isExposed && this.storage.length === 0) this.install(this.type.noStorage, 0);
    else this.install(this.storage, this.slots);
  }

  takeOver(length: number, source: this, count: number): void {
    // The present storage stays if it is enough: it may be a reserve, or an array that the list wraps.
    if (count <= this.slots) this.replaceWithStore(length, 0, length, source, count);
    else {
      this.own();
      this.install(source.storage, source.slots);
      this.isExposed = false;
    }
  }

  changeBlocks(): boolean {
    return false;
  }

  checkpoint(): null {
    return null;
  }

  restore(): void {}

  /** A ring of the present elements in O(1), for reading. The list must call `beforeChange` from then on. */
  lend(): this {
    this.isLent = true;
    return Object.assign(this.blank(0), this);
  }

  beforeChange(length: number): void {
    if (this.isLent) this.reallocate(length, this.slots);
    this.isLent = false;
    this.dependent?.forget();
  }

  reserve(length: number, capacity: number): void {
    // At least half as much again, so that asking for one more each time is amortised O(1).
    const roomier = Math.min(MAX_GAP_LENGTH, Math.floor(1.5 * this.slots));
    if (capacity > this.slots) this.reallocate(length, Math.max(capacity, roomier));
  }

  /** `roomAtEnd` that moves or grows as it must. */
  makeRoomAtEnd(length: number, count: number): number {
    this.own();
    if (length + count > this.slots) this.grow(length, length + count);
    this.freeEnds(length, count);
    // If the room would straddle the seam, the elements do not, and can slide down to slot 0.
    if (this.roomAtEnd(length, count) < 0 && !this.growIfSqueezed(length, length, count)) {
      this.slide(0, length + this.gapSize, -this.head);
      this.head = 0;
    }
    return this.roomAtEnd(length, count);
  }

  /** Puts all elements side by side, from `head` on. */
  straighten(length: number): void {
    this.own();
    this.resizeGap(length, 0);
    const beforeSeam = this.slots - this.head;
    if (length <= beforeSeam) return;
    // A list that wraps again and again gets so much room, on both sides, that it takes half a length to wrap once more.
    const slots = this.wasStraightened ? Math.max(this.slots, Math.min(2 * length, MAX_GAP_LENGTH)) : this.slots;
    const head = this.wasStraightened ? (slots - length) >>> 1 : 0;
    if (this.wasStraightened && this.slots >= 2 * length) {
      const { type, storage } = this;
      type.move(storage, 0, storage, beforeSeam, length - beforeSeam);
      type.move(storage, this.head, storage, 0, beforeSeam);
      type.move(storage, 0, storage, head, length);
      this.head = head;
    } else this.reallocate(length, slots, head);
    this.wasStraightened = true;
  }
}
