import type { Cell, Change, ElementType, Measure, Scan } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { Block } from "./block-view.js";
import { Edition } from "./edition.js";

/** What `prepareAddBuffer` handed out. */
export interface AddWindow {
  readonly raw: RawArray;
  /** Kept apart because a transfer sets the array's to 0. */
  readonly length: number;
  /** Makes its first `used` elements the store's last, or throws and stays open. */
  close(store: Store, length: number, used: number): void;
}

/**
 * Where a list's elements are: a ring or a tree. Either is seen as runs of elements that lie side by side.
 *
 * The list keeps the length and passes it in. Arguments are already checked. A change either happens whole, or fails
 * for lack of memory before it has altered an element.
 */
export abstract class Store<Storage extends RawArray = RawArray> {
  // State and identity

  abstract readonly type: ElementType<unknown, Storage>;
  /** That of the run which was located last. */
  abstract storage: Storage;
  /** Whether outside code may hold a view of the storage. */
  abstract isExposed: boolean;
  /** The window that is open, or else one to use again. */
  abstract window: AddWindow | null;
  /** `null` while nothing relies on the present elements. */
  abstract edition: Edition | null;

  abstract get kind(): "Gap" | "Big";
  abstract get lengthLimit(): number;
  /** The block of the run which was located last, and the one that `roomAtEnd` speaks of. */
  abstract readonly leaf: Block;
  abstract readonly back: Block;

  get longestCopied(): number {
    return this.lengthLimit;
  }

  /** Vue leaves an object with this mark alone. So it sees a list change only by its length, and never halfway. */
  get __v_skip(): true {
    return true;
  }

  get className(): string {
    return `${this.type.name}${this.kind}List`;
  }

  where(method: string): string {
    return `${this.className}.${method}`;
  }

  // Noticing changes

  /** For what relies on the first `length` elements. */
  currentEdition(length: number): Edition {
    this.edition ??= new Edition();
    this.edition.length = Math.max(this.edition.length, length);
    return this.edition;
  }

  /**
   * Begins every change, once its checks and the caller's code have run. Only writing to free slots at the end can do
   * without. The elements before `index` may be moved in memory, but stay as they are.
   */
  commit(length: number, index: number): void {
    if (this.edition !== null) this.updateEdition(this.edition, length, index);
  }

  protected updateEdition(edition: Edition, _length: number, index: number): void {
    if (index < edition.length) this.edition = null;
  }

  /** Records that the user has been given a view through which they may write, until the list next changes. */
  noteWritableView(length: number): void {
    this.isExposed = true;
    this.currentEdition(length).viewedLength = length;
  }

  /** Whether the user has had a way to write to the storage since the list had this length, in the present edition. */
  wasWritableSince(length: number): boolean {
    return this.edition !== null && this.edition.viewedLength >= length;
  }

  /** Returns the present elements in O(1), for a reader that takes its time. */
  snapshot(length: number): Store<Storage> {
    return this.slice(0, length);
  }

  // Finding elements

  /** The slot in `storage` of an element. Read `storage` only after this call. */
  abstract locate(index: number): number;
  abstract locateForWriting(index: number): number;
  /** `locateForWriting`, for an element that is about to become `cell`. */
  abstract locateForCell(index: number, cell: Cell): number;
  /** `locate` for a loop that does not itself notice storage that was transferred away. */
  abstract locateRun(index: number): number;
  /** The first index, and the one after the last, of the run around an element that has just been located. */
  abstract runStart(index: number): number;
  abstract runEnd(index: number): number;

  /** The slot of a range that is not empty, if it lies side by side; otherwise -1. */
  locateRange(index: number, count: number): number {
    const slot = this.locateRun(index);
    return index + count <= this.runEnd(index) ? slot : -1;
  }

  /** Throws if any storage has been transferred away. A change calls this on its source before it alters anything. */
  checkAttached(length: number): void {
    for (let index = 0; index < length; index = this.runEnd(index)) this.locateRun(index);
  }

  // Reading

  /** The index where `scan` first stops, or -1. */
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

  /** `find` from the back. */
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

  /** The measure of a range that is not empty. */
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

  /** An empty store like this one, for `capacity` elements. */
  abstract createEmpty(capacity: number): this;
  /** A store like this one, which takes an array of `count` slots as its elements. */
  abstract withStorage(storage: Storage, count: number): this;
  /** Returns a store with the same elements that shares no storage with this one. It needs no length. */
  abstract clone(): this;

  copyWithRoom(length: number, _added: number): this {
    return this.slice(0, length);
  }

  copyOut(index: number, count: number, target: Storage, to: number): void {
    for (const end = index + count; index < end; index += count, to += count) {
      const slot = this.locateRun(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.move(this.storage, slot, target, to, count);
    }
  }

  /** A copy of a range, in storage that has no other slots. */
  copyOf(index: number, count: number): Storage {
    const slot = count > 0 ? this.locateRange(index, count) : -1;
    if (slot >= 0) return this.type.copyOf(this.storage, slot, slot + count);
    const copy = this.type.allocate(count);
    this.copyOut(index, count, copy, 0);
    return copy;
  }

  /** An independent store of a range. */
  slice(index: number, count: number): this {
    return count === 0 ? this.createEmpty(0) : this.withStorage(this.copyOf(index, count), count);
  }

  /** Storage that has the elements from slot 0 on, for a caller that will then `discard` them. */
  takeStorage(length: number): Storage {
    return this.copyOf(0, length);
  }

  // Changing elements

  /** Replaces `removed` elements at `index` with `added` slots that are this store's own and hold anything. */
  abstract resizeRange(length: number, index: number, removed: number, added: number): void;
  abstract retain(length: number, index: number, count: number): void;
  abstract clear(): void;
  abstract adoptElements(length: number, source: this, count: number): void;
  /** Makes a range this store's own now, so that writing to it cannot fail halfway. */
  abstract makeWritable(index: number, count: number): void;
  /** Whether `array` could be a view of storage that this store writes to. */
  abstract mayWriteTo(array: RawArray): boolean;

  /** Overwrites elements. It cannot fail once the range is this store's own. */
  copyIn(index: number, count: number, source: Storage, from: number): void {
    for (const end = index + count; index < end; index += count, from += count) {
      const slot = this.locateForWriting(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.move(source, from, this.storage, slot, count);
    }
  }

  /** Replaces a range with the first `count` slots of `source`, which is not this store's storage. */
  replaceWithSlots(length: number, index: number, removed: number, source: Storage, count: number): void {
    this.resizeRange(length, index, removed, count);
    this.copyIn(index, count, source, 0);
  }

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

  /** Runs `steps`, of which a later one may fail, and goes back to the present elements if one does. */
  atomically(steps: () => void): void {
    steps();
  }

  // Capacity

  abstract trim(length: number): void;

  reserve(_length: number, _capacity: number): void {}

  discard(): void {
    this.clear();
  }

  // Appending in place

  abstract roomAtEnd(length: number, count: number): number;

  claimAtEnd(_count: number): void {}

  makeRoomAtEnd(_length: number, _count: number): number {
    return -1;
  }

  // Working on whole blocks. Only a tree does this, and it declines when going run by run is as fast.

  /** Applies `change` to each block of a range, and with `isMirrored` reverses their order. Returns whether it did. */
  changeBlocks(_length: number, _index: number, _count: number, _change: Change, _isMirrored: boolean): boolean {
    return false;
  }

  /** Keeps the elements that pass `keeps`, which is asked once for each distinct block's. Returns their number, or -1. */
  filterBlocks(_keeps: (value: never) => boolean): number {
    return -1;
  }
}
