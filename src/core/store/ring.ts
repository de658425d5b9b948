import type { ElementType } from "../element-type.js";
import { MAX_GAP_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import { borrowCopy } from "./batch.js";
import { RingGap } from "./ring-gap.js";
import { MIN_CAPACITY, type RareState } from "./ring-layout.js";
import type { AddWindow, Block } from "./store.js";

/** The store of a gap list: one ring buffer with one movable gap. */
export class Ring<Storage extends RawArray = RawArray> extends RingGap<Storage> {
  // All fields are set here: each constructor on the way would count against what the engine inlines.
  head = 0;
  gapIndex = 0;
  gapSize = 0;
  directEnd: number;
  holder: { _storage: Storage } | null = null;
  view: DataView | null = null;
  rare: RareState | null = null;
  isExposed = false;
  window: AddWindow | null = null;
  epoch: object | null = null;

  constructor(
    readonly type: ElementType<unknown, Storage>,
    public storage: Storage,
    public slots: number,
  ) {
    super();
    this.directEnd = slots;
  }

  get kind(): "Gap" {
    return "Gap";
  }

  get lengthLimit(): number {
    return MAX_GAP_LENGTH;
  }

  get longestCopied(): number {
    return MAX_GAP_LENGTH;
  }

  get leaf(): Block {
    return this;
  }

  blank(capacity: number): this {
    return this.around(capacity > 0 ? this.type.allocate(capacity) : this.type.noStorage, capacity, 0);
  }

  around(storage: Storage, slots: number, _count: number): this {
    return new Ring(this.type, storage, slots) as this;
  }

  mayWriteTo(array: RawArray): boolean {
    return this.isExposed && array.buffer === this.storage.buffer;
  }

  roomAtEnd(length: number, count: number): number {
    const slot = this.head + length;
    return slot + count <= this.directEnd ? slot : this.roomAfterSeamOrGap(length, count);
  }

  private roomAfterSeamOrGap(length: number, count: number): number {
    const used = length + this.gapSize;
    const slot = this.slotAfterHead(used);
    return Math.max(used, slot) + count <= this.slots ? slot : -1;
  }

  /** Work on much of the list is worth a move of all of it, after which it can be done in one run. */
  override locateWhole(length: number, index: number, count: number): number {
    const slot = super.locateWhole(length, index, count);
    if (slot >= 0 || 2 * count < length) return slot;
    const all = borrowCopy(this, 0, length);
    this.install(this.storage, this.slots);
    this.copyIn(0, length, all, 0);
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

  override replaceWithSlots(length: number, index: number, removed: number, source: Storage, count: number): void {
    // A new list takes a copy, which is quicker to get than room and a move.
    if (this.slots === 0 && count >= MIN_CAPACITY) this.install(this.type.copyOf(source, 0, count), count);
    else {
      this.overwriteRange(length, index, removed, count);
      this.copyIn(index, count, source, 0);
    }
  }

  /** `resizeRange`, but where all elements go, so do the seam and the gap. */
  overwriteRange(length: number, index: number, removed: number, added: number): void {
    this.own();
    if (removed === length && added <= this.slots && this.locateAll(length) < 0) this.install(this.storage, this.slots);
    else if (added !== removed) this.resizeRange(length, index, removed, added);
  }

  takeOver(length: number, source: this, count: number): void {
    // The present storage stays if it is enough, and is a reserve or perhaps an array that the list wraps.
    if (count <= this.slots && (source.slots < this.slots || this.isExposed))
      this.replaceWithStore(length, 0, length, source, count);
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
    this.rareState().isLent = true;
    const lent = this.around(this.storage, this.slots, 0);
    lent.head = this.head;
    lent.gapIndex = this.gapIndex;
    lent.setGapSize(this.gapSize);
    // The list may yet hand the storage out.
    lent.isExposed = true;
    return lent;
  }

  beforeChange(length: number): void {
    const { rare } = this;
    if (rare === null) return;
    if (rare.isLent) this.reallocate(length, this.slots);
    rare.isLent = false;
    rare.dependent?.forget();
  }

  reserve(length: number, capacity: number): void {
    // At least half as much again, so that asking for one more each time is amortised O(1).
    const roomier = Math.min(MAX_GAP_LENGTH, Math.floor(1.5 * this.slots));
    if (capacity > this.slots) this.reallocate(length, Math.max(capacity, roomier));
  }

  /** `roomAtEnd` that moves or grows as it must. */
  makeRoomAtEnd(length: number, count: number): number {
    this.own();
    if (length + count > this.slots) this.enlarge(length, length + count);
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
    if (this.head + length <= this.slots) return;
    // A list that wraps again and again gets so much room, on both sides, that it takes half a length to wrap once more.
    const rare = this.rareState();
    const isAgain = rare.wasStraightened;
    const slots = isAgain ? Math.max(this.slots, Math.min(2 * length, MAX_GAP_LENGTH)) : this.slots;
    const head = isAgain ? (slots - length) >>> 1 : 0;
    if (isAgain && this.slots >= 2 * length) {
      // The way round on which the elements do not run into their own tail.
      this.slide(0, length, head - this.head + (this.head - head >= length ? slots : 0));
      this.head = head;
    } else this.reallocate(length, slots, head);
    rare.wasStraightened = true;
  }
}
