import type { Cell, Change, ElementType, Measure, Scan } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { Block } from "./block-view.js";
import { Edition } from "./edition.js";

/** A window: the raw array that `prepareAddBuffer` hands out for the user to fill. */
export interface AddWindow {
  readonly raw: RawArray;
  /** The window's length. It is stored separately because transferring the buffer sets `raw.length` to 0. */
  readonly length: number;
  /** Makes the first `used` elements of the window the store's last elements. If that throws, the window stays open. */
  close(store: Store, length: number, used: number): void;
}

/**
 * Holds the elements of a list. A gap list's store is a `Ring`, and a big list's store is a `BlockTree`.
 *
 * An index is a position in the list, and a slot is a position in storage, which is one TypedArray. Both kinds of store
 * present their elements as runs: ranges that are contiguous in storage. `locate` finds an element's slot and `runEnd`
 * finds the end of its run, so the scans and copies in this class work run by run for both kinds.
 *
 * The contract between a list and its store:
 *
 * - The list keeps the length, and passes it to the methods that need it. `length` is the length before a change.
 * - The list has already checked every argument.
 * - The list calls `commit` before a change, and updates its own length afterwards.
 * - Locating an element may replace `storage`. Read `storage` after locating, and before locating anything else.
 * - A change either completes, or throws before it has altered an element, for example for lack of memory.
 *
 * A subclass implements the abstract members. The other members are defaults, which it may override.
 */
export abstract class Store<Storage extends RawArray = RawArray> {
  // State and identity

  /** The element type, which supplies the loops over storage. */
  abstract readonly type: ElementType<unknown, Storage>;
  /** The storage of the run that was located last. */
  abstract storage: Storage;
  /** Whether outside code may hold a view of the storage. */
  abstract isExposed: boolean;
  /** The open window, or a closed window whose array can be reused. */
  abstract window: AddWindow | null;
  /** The current edition, or `null` while nothing relies on the elements staying unchanged. */
  abstract edition: Edition | null;

  /** The kind of list, as it appears in class names. */
  abstract get kind(): "Gap" | "Big";
  /** The maximum length of this kind of list. */
  abstract get lengthLimit(): number;
  /** The block that holds the run that was located last. */
  abstract readonly leaf: Block;
  /** The block that holds the slot that `roomAtEnd` returns. */
  abstract readonly back: Block;

  /** The length up to which a range is copied rather than shared. By default, every range is copied. */
  get longestCopied(): number {
    return this.lengthLimit;
  }

  /** Tells Vue not to make the store reactive. Vue then sees only the list's length change, never half an edit. */
  get __v_skip(): true {
    return true;
  }

  /** The name of the list class, such as `Int32GapList`. */
  get className(): string {
    return `${this.type.name}${this.kind}List`;
  }

  /** Returns the qualified name of a list method, for error messages. */
  where(method: string): string {
    return `${this.className}.${method}`;
  }

  // Noticing changes

  /** Returns the current edition, and records that the caller relies on the first `length` elements. */
  currentEdition(length: number): Edition {
    this.edition ??= new Edition();
    this.edition.length = Math.max(this.edition.length, length);
    return this.edition;
  }

  /**
   * Announces a change that starts at `index`, which ends the edition if it covers that index. The elements before
   * `index` may move in memory, but keep their values.
   *
   * Every change calls this method after its checks and the user's callbacks have run. Only a write to the free slots
   * after the last element may skip it.
   */
  commit(length: number, index: number): void {
    if (this.edition !== null) this.updateEdition(this.edition, length, index);
  }

  /** Ends the edition if the change at `index` affects an element that is relied on. */
  protected updateEdition(edition: Edition, _length: number, index: number): void {
    if (index < edition.length) this.edition = null;
  }

  /** Records that the user has been given a view, which they may write through until the list next changes. */
  noteWritableView(length: number): void {
    this.isExposed = true;
    this.currentEdition(length).viewedLength = length;
  }

  /** Returns whether, in this edition, the user could have written to the storage since the list had this length. */
  wasWritableSince(length: number): boolean {
    return this.edition !== null && this.edition.viewedLength >= length;
  }

  /**
   * Returns a store of the current elements that later changes do not affect, for a reader that works in several steps.
   * It takes O(1) time. The default is a slice, which suits a tree because a slice shares the tree's blocks.
   */
  snapshot(length: number): Store<Storage> {
    return this.slice(0, length);
  }

  // Finding elements

  /** Returns the slot of an element, and points `storage` at the array that holds it. */
  abstract locate(index: number): number;
  /** Like `locate`, but also makes the element's run writable. A tree copies the block if it is shared. */
  abstract locateForWriting(index: number): number;
  /** Like `locateForWriting`, for an element about to be set to `cell`. A tree of flags updates its counts here. */
  abstract locateForCell(index: number, cell: Cell): number;
  /** Like `locate`, but throws if the storage was transferred away. Use it before a loop that would not notice. */
  abstract locateRun(index: number): number;
  /** Returns the first index of the run that contains `index`. That element must have just been located. */
  abstract runStart(index: number): number;
  /**
   * Returns the index after the run that contains `index`, which must have just been located. The result may be greater
   * than the list's length.
   */
  abstract runEnd(index: number): number;

  /** Returns the first slot of a non-empty range if the range is contiguous in storage, and otherwise -1. */
  locateRange(index: number, count: number): number {
    const slot = this.locateRun(index);
    return index + count <= this.runEnd(index) ? slot : -1;
  }

  /** Throws if any storage was transferred away. A change calls this on its source before it alters anything. */
  checkAttached(length: number): void {
    for (let index = 0; index < length; index = this.runEnd(index)) this.locateRun(index);
  }

  // Reading

  /** Returns the first index in the range `index` to `end` at which `scan` stops, or -1. */
  find<Operand>(index: number, end: number, scan: Scan<Storage, Operand>, operand: Operand): number {
    while (index < end) {
      const offset = this.locateRun(index) - index;
      const stop = Math.min(this.runEnd(index), end);
      const slot = scan(this.storage, index + offset, stop + offset, operand);
      if (slot >= 0) return slot - offset;
      index = stop;
    }
    return -1;
  }

  /** Like `find`, but visits the runs from last to first. `scan` must search backwards too. */
  findLast<Operand>(index: number, end: number, scan: Scan<Storage, Operand>, operand: Operand): number {
    while (end > index) {
      const offset = this.locateRun(end - 1) - end + 1;
      const start = Math.max(this.runStart(end - 1), index);
      const slot = scan(this.storage, start + offset, end + offset, operand);
      if (slot >= 0) return slot - offset;
      end = start;
    }
    return -1;
  }

  /** Computes a measure, such as the sum or the minimum, of a non-empty range. */
  fold<Result, Operand>(
    index: number,
    end: number,
    measure: Measure<Storage, Result, Operand>,
    operand?: Operand,
  ): Result {
    let result: Result | undefined;
    for (let count = 0; index < end; index += count) {
      const slot = this.locateRun(index);
      count = Math.min(this.runEnd(index), end) - index;
      const part = measure.ofRun(this.storage, slot, slot + count, operand as Operand);
      result = result === undefined ? part : measure.join(result, part, count);
    }
    return result as Result;
  }

  /** Returns whether two stores of the same length hold equal elements. */
  equals(other: Store<Storage>, length: number): boolean {
    for (let index = 0, count = 0; index < length; index += count) {
      const slot = this.locateRun(index);
      const otherSlot = other.locateRun(index);
      count = Math.min(this.runEnd(index), other.runEnd(index), length) - index;
      if (!this.type.equal(this.storage, slot, other.storage, otherSlot, count)) return false;
    }
    return true;
  }

  // Copying

  /** Returns an empty store of the same kind and element type. A ring reserves `capacity` slots. */
  abstract createEmpty(capacity: number): this;
  /** Returns a store of the same kind whose elements are the `count` slots of `storage`. It may keep that array. */
  abstract withStorage(storage: Storage, count: number): this;
  /** Returns a store with the same elements that shares no storage with this store. It does not need the length. */
  abstract clone(): this;

  /** Returns a copy that is about to grow by `added` elements. The default reserves no room for them. */
  copyWithRoom(length: number, _added: number): this {
    return this.slice(0, length);
  }

  /** Copies a range into `target`, starting at slot `to`. */
  copyOut(index: number, count: number, target: Storage, to: number): void {
    for (const end = index + count; index < end; index += count, to += count) {
      const slot = this.locateRun(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.move(this.storage, slot, target, to, count);
    }
  }

  /** Returns a copy of a range, in new storage of exactly that size. */
  copyOf(index: number, count: number): Storage {
    const slot = count > 0 ? this.locateRange(index, count) : -1;
    if (slot >= 0) return this.type.copyOf(this.storage, slot, slot + count);
    const copy = this.type.allocate(count);
    this.copyOut(index, count, copy, 0);
    return copy;
  }

  /** Returns an independent store that holds a range. */
  slice(index: number, count: number): this {
    return count === 0 ? this.createEmpty(0) : this.withStorage(this.copyOf(index, count), count);
  }

  /** Returns storage that holds the elements from slot 0 on. The caller must call `discard` afterwards. */
  takeStorage(length: number): Storage {
    return this.copyOf(0, length);
  }

  // Changing elements

  /**
   * Replaces `removed` elements at `index` with `added` slots. The new slots are writable and hold arbitrary cells, so
   * the caller must fill them.
   */
  abstract resizeRange(length: number, index: number, removed: number, added: number): void;
  /** Removes every element outside a range. */
  abstract retain(length: number, index: number, count: number): void;
  /** Removes all elements. The store may keep its storage. */
  abstract clear(): void;
  /** Replaces all elements with the `count` elements of a store of the same kind, which must not be used again. */
  abstract adoptElements(length: number, source: this, count: number): void;
  /** Copies any shared blocks in a range and checks that its storage is attached, so that writing cannot fail. */
  abstract makeWritable(index: number, count: number): void;
  /** Returns whether `array` could be a view of storage that this store writes to. */
  abstract mayWriteTo(array: RawArray): boolean;

  /** Overwrites a range with the slots of `source` that start at `from`. It cannot fail once the range is writable. */
  copyIn(index: number, count: number, source: Storage, from: number): void {
    for (const end = index + count; index < end; index += count, from += count) {
      const slot = this.locateForWriting(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.move(source, from, this.storage, slot, count);
    }
  }

  /** Replaces a range with the first `count` slots of `source`, which must not be this store's storage. */
  replaceWithSlots(length: number, index: number, removed: number, source: Storage, count: number): void {
    this.resizeRange(length, index, removed, count);
    this.copyIn(index, count, source, 0);
  }

  /** Replaces a range with `count` copies of `cell`. */
  replaceWithCell(length: number, index: number, removed: number, cell: Cell, count: number): void {
    this.resizeRange(length, index, removed, count);
    for (const end = index + count; index < end; index += count) {
      const slot = this.locateForWriting(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.fill(this.storage, slot, slot + count, cell);
    }
  }

  /** Replaces a range with all `count` elements of another store. */
  replaceWithStore(length: number, index: number, removed: number, source: Store<Storage>, count: number): void {
    source.checkAttached(count);
    this.resizeRange(length, index, removed, count);
    for (let from = 0, run = 0; from < count; from += run) {
      const slot = source.locate(from);
      run = Math.min(source.runEnd(from), count) - from;
      this.copyIn(index + from, run, source.storage, slot);
    }
  }

  /**
   * Runs a change of several steps, and restores the elements if a step throws. The steps must not take the store past
   * its current length. Such steps cannot fail in a ring, so the default has nothing to undo.
   */
  atomically(steps: () => void): void {
    steps();
  }

  // Capacity

  /** Releases spare slots. */
  abstract trim(length: number): void;

  /** Makes room for `capacity` elements. The default does nothing, because a tree allocates blocks on demand. */
  reserve(_length: number, _capacity: number): void {}

  /** Removes all elements and releases all storage. The default suits a store whose `clear` keeps no storage. */
  discard(): void {
    this.clear();
  }

  // Appending in place

  /** Returns the slot in `back` after the last element if `count` contiguous slots are free there, and otherwise -1. */
  abstract roomAtEnd(length: number, count: number): number;

  /**
   * Turns `count` slots found by `roomAtEnd` into elements. The default does nothing, which suits a ring: it derives
   * its end from the list's length.
   */
  claimAtEnd(_count: number): void {}

  /**
   * Makes `count` contiguous free slots after the last element for the user to write to, and returns the first slot.
   * The default declines by returning -1. A tree must decline, because its blocks may become shared at any time.
   */
  makeRoomAtEnd(_length: number, _count: number): number {
    return -1;
  }

  // Working on whole blocks. Only a tree does this, and it declines when going run by run is as fast.

  /**
   * Applies `change` to each block of a range, and reverses the order of the blocks if `isMirrored` is set. Returns
   * false if it declined and changed nothing.
   */
  changeBlocks(_length: number, _index: number, _count: number, _change: Change, _isMirrored: boolean): boolean {
    return false;
  }

  /**
   * Keeps only the elements that pass `keeps`, testing a repeated block only once. Returns the new length, or -1 if it
   * declined and changed nothing.
   */
  filterBlocks(_keeps: (value: never) => boolean): number {
    return -1;
  }
}
