import type { Cell, Change, ElementType, Scan } from "../element-type.js";
import type { RawArray } from "../raw.js";

/**
 * What `prepareAddBuffer` handed out. A class, because the engine may take to making an object literal in its old
 * generation, where each would keep its view alive through several collections.
 */
export class AddWindow {
  /** Kept apart because a transfer sets the array's to 0. */
  readonly length: number;

  constructor(public raw: RawArray) {
    this.length = raw.length;
  }
}

/** A storage array, and for bytes the `DataView` of it once one has been needed. */
export interface Block {
  readonly storage: RawArray;
  view: DataView | null;
}

/**
 * Where a list's elements are: a ring or a tree. Either is seen as runs of elements that lie side by side.
 *
 * The list keeps the length and passes it in. Arguments are already checked. A change either happens whole, or fails
 * for lack of memory before it has altered an element.
 */
export abstract class Store<Storage extends RawArray = RawArray> {
  abstract readonly type: ElementType<unknown, Storage>;
  /** That of the run which was located last. */
  abstract storage: Storage;
  /** Whether outside code may hold a view of the storage. */
  abstract isExposed: boolean;
  /** The window that is open, or else one to use again. */
  abstract window: AddWindow | null;
  /** A token that a reader may leave here. A list of bytes or flags removes it at any change but appending. */
  abstract epoch: object | null;

  abstract get kind(): "Gap" | "Big";
  abstract get lengthLimit(): number;
  /** A range up to this long is copied rather than shared. */
  abstract get longestCopied(): number;
  /** The block of the run which was located last. */
  abstract readonly leaf: Block;

  /** The slot in `storage` of an element. Read `storage` only after this call. */
  abstract locate(index: number): number;
  abstract locateForWriting(index: number): number;
  /** `locate` for a loop that does not itself notice storage that was transferred away. */
  abstract locateRun(index: number): number;
  /** The slot of the first element if there is one and all lie side by side; otherwise -1. */
  abstract locateAll(length: number): number;
  /** The first index, and the one after the last, of the run around an element that has just been located. */
  abstract runStart(index: number): number;
  abstract runEnd(index: number): number;

  /** Replaces `removed` elements at `index` with `added` slots that are this store's own and hold anything. */
  abstract resizeRange(length: number, index: number, removed: number, added: number): void;
  abstract retain(length: number, index: number, count: number): void;
  /** The slot after the last element, if `count` free ones lie side by side there; otherwise -1. */
  abstract roomAtEnd(length: number, count: number): number;
  abstract clear(): void;

  /** An empty store like this one, for `capacity` elements. */
  abstract blank(capacity: number): this;
  /** A store like this one, which takes the first `count` of the `slots` of a storage array. */
  abstract around(storage: Storage, slots: number, count: number): this;
  /** Whether `array` could be a view of storage that this store writes to. */
  abstract mayWriteTo(array: RawArray): boolean;

  /** Reactive frameworks leave an object with a tag of its own alone. So they see a list change only by its length. */
  get [Symbol.toStringTag](): string {
    return "Store";
  }

  get className(): string {
    return `${this.type.name}${this.kind}List`;
  }

  where(method: string): string {
    return `${this.className}.${method}`;
  }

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

  equals(other: Store<Storage>, length: number): boolean {
    for (let index = 0, count = 0; index < length; index += count) {
      const slot = this.locateRun(index);
      const otherSlot = other.locateRun(index);
      count = Math.min(this.runEnd(index), other.runEnd(index), length) - index;
      if (!this.type.equal(this.storage, slot, other.storage, otherSlot, count)) return false;
    }
    return true;
  }

  copyOut(index: number, count: number, target: Storage, to: number): void {
    for (const end = index + count; index < end; index += count, to += count) {
      const slot = this.locateRun(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.move(this.storage, slot, target, to, count);
    }
  }

  /** Overwrites elements. It cannot fail once the range is this store's own. */
  copyIn(index: number, count: number, source: Storage, from: number): void {
    for (const end = index + count; index < end; index += count, from += count) {
      const slot = this.locateForWriting(index);
      count = Math.min(this.runEnd(index), end) - index;
      this.type.move(source, from, this.storage, slot, count);
    }
  }

  /** A copy of a range, in storage that has no other slots. */
  copyOf(index: number, count: number): Storage {
    const slot = count > 0 ? this.locateRun(index) : -1;
    if (slot >= 0 && index + count <= this.runEnd(index)) return this.type.copyOf(this.storage, slot, slot + count);
    const copy = this.type.allocate(count);
    this.copyOut(index, count, copy, 0);
    return copy;
  }

  /** An independent store of a range. */
  slice(index: number, count: number): this {
    return count === 0 ? this.blank(0) : this.around(this.copyOf(index, count), count, count);
  }

  /** Makes a range this store's own now, so that writing to it cannot fail halfway. */
  abstract own(index: number, count: number): void;

  /** The slot of a range that is not empty, for writing, if it lies side by side; otherwise -1. */
  locateWhole(_length: number, index: number, count: number): number {
    this.locateRun(index);
    return index + count <= this.runEnd(index) ? this.locateForWriting(index) : -1;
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
    // A source that was transferred away must be noticed before this store changes.
    for (let from = 0; from < count; from = source.runEnd(from)) source.locateRun(from);
    this.resizeRange(length, index, removed, count);
    for (let from = 0, run = 0; from < count; from += run) {
      const slot = source.locate(from);
      run = Math.min(source.runEnd(from), count) - from;
      this.copyIn(index + from, run, source.storage, slot);
    }
  }

  /**
   * Applies `change` to each block of a range by itself, and with `isMirrored` reverses their order. Returns whether it
   * did: only a tree has blocks, and it declines where working through its runs is as good.
   */
  abstract changeBlocks(length: number, index: number, count: number, change: Change, isMirrored: boolean): boolean;

  /** Replaces all elements with those of a store like this one, which is not used afterwards. */
  abstract takeOver(length: number, source: this, count: number): void;

  /**
   * The present state, for `restore` to go back to if a later step of a change fails. A ring has none: its steps that
   * do not lengthen it cannot fail.
   */
  abstract checkpoint(): object | null;
  abstract restore(checkpoint: object | null): void;
}
