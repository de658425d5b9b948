import type { Cell, ElementType } from "../element-type.js";
import { MAX_GAP_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { Block, BlockView } from "./block-view.js";
import type { Edition } from "./edition.js";
import { closeRoom, freeEnds, growIfNearlyFull, openRoom, type RingLayout, resizeGap } from "./ring-gap.js";
import { type AddWindow, Store } from "./store.js";

const MIN_CAPACITY = 8;

/** From this size on, a ring that was made to measure may be a queue or a window, which needs only a little room. */
const MIN_LARGE_SLOTS = 2 ** 16;

/** The store of a gap list: one ring buffer with one movable gap. */
export class Ring<Storage extends RawArray = RawArray> extends Store<Storage> implements RingLayout {
  isExposed = false;
  /** Whether the storage is an array that the user passed to `wrap`. */
  isWrapped = false;
  window: AddWindow | null = null;
  edition: Edition | null = null;
  slots = 0;
  head = 0;
  gapIndex = 0;
  gapSize = 0;
  movedAtEnds = 0;
  tightMoves = 0;
  /** Before this slot, element i is simply in slot `head + i`. It is 0 while a gap is open. */
  directEnd = 0;
  /** What `crop` reserves. */
  capacityOption = 0;
  view: BlockView | null = null;
  private hasGrown = false;
  private wasUnwrapped = false;

  constructor(
    readonly type: ElementType<unknown, Storage>,
    public storage: Storage,
    slots: number,
  ) {
    super();
    this.slots = this.directEnd = slots;
  }

  get kind(): "Gap" {
    return "Gap";
  }

  get lengthLimit(): number {
    return MAX_GAP_LENGTH;
  }

  get leaf(): Block {
    return this;
  }

  get back(): Block {
    return this;
  }

  // Noticing changes

  override snapshot(length: number): Ring<Storage> {
    const snapshot = this.withSameLayout(this.storage);
    // The list may yet hand the storage out.
    snapshot.isExposed = true;
    this.currentEdition(length).hasSnapshot = true;
    return snapshot;
  }

  /** A snapshot keeps the storage that it is reading, and the list moves to a copy before it changes. */
  protected override updateEdition(edition: Edition, length: number, index: number): void {
    if (edition.hasSnapshot) this.reallocate(length, this.slots);
    edition.hasSnapshot = false;
    super.updateEdition(edition, length, index);
  }

  override wasWritableSince(length: number): boolean {
    return this.isWrapped || super.wasWritableSince(length);
  }

  // Finding elements

  locate(index: number): number {
    const slot = this.head + index;
    return slot < this.directEnd ? slot : this.slotAfterHead(index < this.gapIndex ? index : index + this.gapSize);
  }

  locateForWriting(index: number): number {
    return this.locate(index);
  }

  locateForCell(index: number, _cell: Cell): number {
    return this.locate(index);
  }

  locateRun(index: number): number {
    this.makeWritable();
    return this.locate(index);
  }

  runStart(index: number): number {
    return Math.max(index - this.locate(index), this.gapSize > 0 && index >= this.gapIndex ? this.gapIndex : 0);
  }

  /** It may lie past the last element. */
  runEnd(index: number): number {
    const isBeforeGap = this.gapSize > 0 && index < this.gapIndex;
    const wrapIndex = this.slots - this.head - (isBeforeGap ? 0 : this.gapSize);
    const end = index < wrapIndex ? wrapIndex : wrapIndex + this.slots;
    return isBeforeGap && this.gapIndex < end ? this.gapIndex : end;
  }

  slotAfterHead(distance: number): number {
    const slot = this.head + distance;
    return slot < this.slots ? slot : slot - this.slots;
  }

  wrap(slot: number): number {
    return slot >= this.slots ? slot - this.slots : slot < 0 ? slot + this.slots : slot;
  }

  // Copying

  createEmpty(capacity: number): this {
    return this.withStorage(capacity > 0 ? this.type.allocate(capacity) : this.type.noStorage, capacity);
  }

  withStorage(storage: Storage, slots: number): this {
    return new Ring(this.type, storage, slots) as this;
  }

  clone(): this {
    this.makeWritable();
    return this.withSameLayout(this.type.copyOf(this.storage, 0, this.slots));
  }

  override copyWithRoom(length: number, added: number): this {
    if (added <= 0 || length + added > MAX_GAP_LENGTH) return this.slice(0, length);
    const copy = this.createEmpty(length + added);
    this.copyOut(0, length, copy.storage, 0);
    return copy;
  }

  /** Gives the storage itself if the elements start it and fill half of it, and no other array shares its buffer. */
  override takeStorage(length: number): Storage {
    const { storage, slots, type } = this;
    const fillsStorage = length > 0 && 2 * length >= slots && this.locateRange(0, length) === 0;
    if (!fillsStorage || (this.isWrapped && storage.byteLength < storage.buffer.byteLength))
      return super.takeStorage(length);
    // The free slots may still hold removed elements, which must not be readable through the array's buffer.
    type.fill(storage, length, slots, type.toCell(type.zero));
    return storage;
  }

  // Changing

  resizeRange(length: number, index: number, removed: number, added: number): void {
    this.makeWritable();
    // Where all elements go, so do the seam and the gap.
    if (removed === length && added <= this.slots && this.head + length > this.directEnd) this.clear();
    else if (added > removed) openRoom(this, length, index + removed, added - removed);
    else if (added < removed) closeRoom(this, length, index + added, removed - added);
  }

  retain(length: number, index: number, count: number): void {
    this.resizeRange(length, index + count, length - index - count, 0);
    this.resizeRange(index + count, 0, index, 0);
  }

  clear(): void {
    if (this.isExposed && this.storage.length === 0) this.discard();
    else this.resetLayout(this.slots);
  }

  override discard(): void {
    this.install(this.type.noStorage, 0);
  }

  override reserve(length: number, capacity: number): void {
    // At least half as much again, so that asking for one more each time is amortised O(1).
    const roomier = Math.min(MAX_GAP_LENGTH, Math.floor(1.5 * this.slots));
    if (capacity > this.slots) this.reallocate(length, Math.max(capacity, roomier));
  }

  trim(length: number): void {
    if (length < this.slots) this.reallocate(length, length);
  }

  /** All of a ring is its own, unless it has been transferred away. */
  makeWritable(): void {
    if (this.isExposed && this.slots > 0) this.type.checkAttached(this.storage);
  }

  mayWriteTo(array: RawArray): boolean {
    return this.isExposed && array.buffer === this.storage.buffer;
  }

  roomAtEnd(length: number, count: number): number {
    if (this.head + length + count <= this.directEnd) return this.head + length;
    const used = length + this.gapSize;
    const slot = this.slotAfterHead(used);
    return Math.max(used, slot) + count <= this.slots ? slot : -1;
  }

  override makeRoomAtEnd(length: number, count: number): number {
    this.makeWritable();
    if (length + count > this.slots) this.enlarge(length, length + count);
    freeEnds(this, length, count);
    // If the room would straddle the seam, the elements do not, and can slide down to slot 0.
    if (this.roomAtEnd(length, count) < 0 && !growIfNearlyFull(this, length, length, count)) {
      this.slide(0, length + this.gapSize, -this.head);
      this.head = 0;
    }
    return this.roomAtEnd(length, count);
  }

  override replaceWithSlots(length: number, index: number, removed: number, source: Storage, count: number): void {
    // Blank storage and a move would make `from` take twice as long as a copy does.
    if (this.slots === 0 && count >= MIN_CAPACITY) this.install(this.type.copyOf(source, 0, count), count);
    else super.replaceWithSlots(length, index, removed, source, count);
  }

  adoptElements(length: number, source: this, count: number): void {
    // The present storage stays if it is enough, and is a reserve or perhaps an array that the list wraps.
    if (count <= this.slots && (source.slots < this.slots || this.isExposed)) {
      this.replaceWithStore(length, 0, length, source, count);
    } else {
      this.makeWritable();
      this.install(source.storage, source.slots);
    }
  }

  /** Puts all elements side by side, from `head` on. */
  makeContiguous(length: number): void {
    this.makeWritable();
    resizeGap(this, length, 0);
    if (this.head + length <= this.slots) return;
    // A list that wraps again and again gets so much room, on both sides, that it takes half a length to wrap once more.
    const isAgain = this.wasUnwrapped;
    const slots = isAgain ? Math.max(this.slots, Math.min(2 * length, MAX_GAP_LENGTH)) : this.slots;
    const head = isAgain ? (slots - length) >>> 1 : 0;
    if (isAgain && this.slots >= 2 * length) {
      // The way round on which the elements do not run into their own tail.
      this.slide(0, length, head - this.head + (this.head - head >= length ? slots : 0));
      this.head = head;
    } else this.reallocate(length, slots, head);
    this.wasUnwrapped = true;
  }

  // The layout

  setGapSize(size: number): void {
    this.gapSize = size;
    this.directEnd = size === 0 ? this.slots : 0;
  }

  slide(distanceFromHead: number, count: number, distance: number): void {
    const { type, storage, slots } = this;
    let first = this.slotAfterHead(distanceFromHead);
    // The seam may cut it into parts. The leading one goes first, so that nothing is overwritten before it has moved.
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

  enlarge(length: number, needed: number): void {
    const growth = this.slots < MIN_LARGE_SLOTS || this.hasGrown ? this.slots : this.slots >> 3;
    this.reallocate(length, Math.min(MAX_GAP_LENGTH, Math.max(needed, this.slots + growth, MIN_CAPACITY)));
    if (this.slots >= MIN_LARGE_SLOTS) this.hasGrown = length > 0;
  }

  private withSameLayout(storage: Storage): this {
    const ring = this.withStorage(storage, this.slots);
    ring.head = this.head;
    ring.gapIndex = this.gapIndex;
    ring.capacityOption = this.capacityOption;
    ring.setGapSize(this.gapSize);
    return ring;
  }

  /** Moves the elements to the start of new storage, or further in. */
  private reallocate(length: number, slots: number, head = 0): void {
    const storage = this.type.allocate(slots);
    this.copyOut(0, length, storage, head);
    this.install(storage, slots);
    this.head = head;
  }

  /** Takes new storage, which holds the elements from slot 0 on. */
  private install(storage: Storage, slots: number): void {
    this.storage = storage;
    this.view = null;
    this.isExposed = this.isWrapped = false;
    this.resetLayout(slots);
  }

  private resetLayout(slots: number): void {
    this.slots = this.directEnd = slots;
    this.head = this.gapIndex = this.gapSize = this.movedAtEnds = this.tightMoves = 0;
  }
}
