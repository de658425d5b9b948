/**
 * The store of a gap list: a ring buffer with one movable gap.
 *
 * The elements start at slot `head`, and continue at slot 0 when they reach the end of the storage. Spare slots are
 * either in the gap (`_`) or between the two ends of the list (`.`). This ring holds the elements a to h:
 *
 *     slot      0   1   2   3   4   5   6   7   8   9  10  11
 *             | e | f | _ | _ | g | h | . | . | a | b | c | d |
 *             ^         ^                       ^
 *             |         gapIndex = 6            head = 8
 *             |         gapSize = 2
 *             wrap-around point
 *
 * Element i is in slot `head + i`, plus `gapSize` if i is at or after `gapIndex`, modulo `slots`. The wrap-around point
 * and the gap cut the elements into at most three runs: here a to d, e to f, and g to h.
 *
 * An edit at either end uses the spare slots between the ends. An insert in the middle moves the gap to its index and
 * takes slots from the gap, so a series of nearby edits moves few elements. ring-gap.ts shows each case.
 */
import type { Cell, ElementType } from "../element-type.js";
import { MAX_GAP_LENGTH } from "../limits.js";
import type { RawArray } from "../raw.js";
import type { Block, BlockView } from "./block-view.js";
import type { Edition } from "./edition.js";
import { closeRoom, freeEnds, growIfNearlyFull, openRoom, type RingLayout, resizeGap } from "./ring-gap.js";
import { type AddWindow, Store } from "./store.js";

const MIN_CAPACITY = 8;

/**
 * A ring this large that was allocated to an exact size grows by only an eighth the first time. It may be a queue or a
 * sliding window, which needs little extra room.
 */
const MIN_LARGE_SLOTS = 2 ** 16;

/** The store of a gap list. `RingLayout` describes the fields that make up its layout. */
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
  /** Element i is in slot `head + i` if that slot is below this limit. It is 0 while a gap is open, else `slots`. */
  directEnd = 0;
  /** The `capacity` option that the list was created with. `crop` reserves this many slots. */
  capacityOption = 0;
  view: BlockView | null = null;
  /** Whether the ring has grown to a large size while it held elements. If so, it doubles from then on. */
  private hasGrown = false;
  /** Whether `makeContiguous` has ever had to move elements that wrapped around. */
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

  /** Returns a ring over the same storage. The list moves to a copy before its next change; see `updateEdition`. */
  override snapshot(length: number): Ring<Storage> {
    const snapshot = this.withSameLayout(this.storage);
    // The list may still hand this storage to the user, who could then transfer it away.
    snapshot.isExposed = true;
    this.currentEdition(length).hasSnapshot = true;
    return snapshot;
  }

  /** Also moves the list to a copy of its storage if a snapshot is reading that storage. */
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

  /** Returns the index of the next gap or wrap-around point, which may be past the last element. */
  runEnd(index: number): number {
    const isBeforeGap = this.gapSize > 0 && index < this.gapIndex;
    const wrapIndex = this.slots - this.head - (isBeforeGap ? 0 : this.gapSize);
    const end = index < wrapIndex ? wrapIndex : wrapIndex + this.slots;
    return isBeforeGap && this.gapIndex < end ? this.gapIndex : end;
  }

  /** Returns the slot that is `distance` slots after the head, wrapping around if necessary. */
  slotAfterHead(distance: number): number {
    const slot = this.head + distance;
    return slot < this.slots ? slot : slot - this.slots;
  }

  wrap(slot: number): number {
    return slot >= this.slots ? slot - this.slots : slot < 0 ? slot + this.slots : slot;
  }

  // Copying

  createEmpty(capacity: number): this {
    return this.withStorage(capacity > 0 ? this.type.allocate(capacity) : this.type.emptyStorage, capacity);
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

  /**
   * Returns the storage itself if the elements are one run from slot 0 that fills at least half of it. Otherwise
   * returns a copy. A wrapped array that covers only part of its buffer is always copied.
   */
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
    // Every element is being replaced, so restart at slot 0 with no gap.
    if (removed === length && added <= this.slots && this.head + length > this.directEnd) this.clear();
    else if (added > removed) openRoom(this, length, index + removed, added - removed);
    else if (added < removed) closeRoom(this, length, index + added, removed - added);
  }

  retain(length: number, index: number, count: number): void {
    this.resizeRange(length, index + count, length - index - count, 0);
    this.resizeRange(index + count, 0, index, 0);
  }

  clear(): void {
    // Storage that was transferred away has length 0, and cannot be reused.
    if (this.isExposed && this.storage.length === 0) this.discard();
    else this.resetLayout(this.slots);
  }

  override discard(): void {
    this.install(this.type.emptyStorage, 0);
  }

  override reserve(length: number, capacity: number): void {
    // Growing by at least half keeps repeated requests for one more slot amortised O(1).
    const roomier = Math.min(MAX_GAP_LENGTH, Math.floor(1.5 * this.slots));
    if (capacity > this.slots) this.reallocate(length, Math.max(capacity, roomier));
  }

  trim(length: number): void {
    if (length < this.slots) this.reallocate(length, length);
  }

  /** Throws if the storage was transferred away. A ring has no shared blocks to copy. */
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
    // If the free slots would cross the wrap-around point, the elements do not, so they can slide down to slot 0.
    if (this.roomAtEnd(length, count) < 0 && !growIfNearlyFull(this, length, length, count)) {
      this.slide(0, length + this.gapSize, -this.head);
      this.head = 0;
    }
    return this.roomAtEnd(length, count);
  }

  override replaceWithSlots(length: number, index: number, removed: number, source: Storage, count: number): void {
    // Copy in one step. Allocating zeroed storage and then filling it would make `from` take twice as long.
    if (this.slots === 0 && count >= MIN_CAPACITY) this.install(this.type.copyOf(source, 0, count), count);
    else super.replaceWithSlots(length, index, removed, source, count);
  }

  adoptElements(length: number, source: this, count: number): void {
    // Keep the current storage if the elements fit, and it is either reserved capacity or visible to the user (as a
    // wrapped array is).
    if (count <= this.slots && (source.slots < this.slots || this.isExposed)) {
      this.replaceWithStore(length, 0, length, source, count);
    } else {
      this.makeWritable();
      this.install(source.storage, source.slots);
    }
  }

  /** Moves the elements into one run that starts at `head`. */
  makeContiguous(length: number): void {
    this.makeWritable();
    resizeGap(this, length, 0);
    if (this.head + length <= this.slots) return;
    // If the list has wrapped before, centre it in at least twice its length. It must then move by half its length
    // before it wraps again.
    const isAgain = this.wasUnwrapped;
    const slots = isAgain ? Math.max(this.slots, Math.min(2 * length, MAX_GAP_LENGTH)) : this.slots;
    const head = isAgain ? (slots - length) >>> 1 : 0;
    if (isAgain && this.slots >= 2 * length) {
      // Slide in the direction in which the elements do not overwrite their own tail.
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
    // The wrap-around point may cut the range into parts. The leading part moves first, so that no slot is overwritten
    // before it has moved.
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

  /** Returns a ring over `storage` with the same head and gap as this ring. */
  private withSameLayout(storage: Storage): this {
    const ring = this.withStorage(storage, this.slots);
    ring.head = this.head;
    ring.gapIndex = this.gapIndex;
    ring.capacityOption = this.capacityOption;
    ring.setGapSize(this.gapSize);
    return ring;
  }

  /** Moves the elements to new storage, as one run that starts at slot `head`. */
  private reallocate(length: number, slots: number, head = 0): void {
    const storage = this.type.allocate(slots);
    this.copyOut(0, length, storage, head);
    this.install(storage, slots);
    this.head = head;
  }

  /** Switches to new storage, which holds the elements from slot 0 on. */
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
