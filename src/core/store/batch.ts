import { limitError } from "../checks.js";
import type { Cell, ElementType } from "../element-type.js";
import { type RawArray, reinterpret } from "../raw.js";
import type { Store } from "./store.js";

/** Small enough to stay in the first cache, and a whole fraction of `PIECE_LENGTH` bytes. */
const SCRATCH_BYTES = 16384;

/**
 * Checked elements on their way into a store: gathered in scratch space, or one cell repeated, or in another
 * store. Arguments become a batch before anything changes, which is why a call that throws changes
 * nothing. Batches are reused, so a short call allocates none. One that a failure leaves open is just garbage.
 */
export class Batch<Storage extends RawArray = RawArray> {
  readonly scratch: Storage;
  readonly scratchBytes: Uint8Array<ArrayBuffer>;
  /** How many elements the scratch space has room for, and how many it holds. They come after all others. */
  readonly slots: number;
  held = 0;
  /** How many elements are on their way in all, where that is known. */
  expected = 0;

  /** The other spare batch. Two are kept, as no call uses more unless callbacks nest. */
  private next: Batch | null = null;
  private model: Store<Storage> | null = null;
  private methodName = "";
  private cell: Cell | null = null;
  private backing: Store<Storage> | null = null;
  private ownsBacking = false;
  /** The number of elements in the backing store, or of repeats of the cell. */
  private backed = 0;

  private constructor(private readonly type: ElementType<unknown, Storage>) {
    this.slots = (SCRATCH_BYTES * 8) / type.bits;
    this.scratch = type.allocate(this.slots);
    this.scratchBytes = reinterpret(Uint8Array, this.scratch);
  }

  /** An empty batch for `model` or a store like it. `method` is for the error past the length limit. */
  static open<Storage extends RawArray>(model: Store<Storage>, method: string): Batch<Storage> {
    const spares = model.type.spareBatches;
    const batch = (spares.first as Batch<Storage> | null) ?? new Batch(model.type);
    spares.first = batch.next;
    batch.model = model;
    batch.methodName = method;
    return batch;
  }

  get length(): number {
    return this.backed + this.held;
  }

  /** Storage of at least `count` slots, to work in until the batch is closed. */
  workspace(count: number): Storage {
    return count <= this.slots ? this.scratch : this.type.allocate(count);
  }

  /** Moves what the scratch space holds to a store of the batch's own. */
  spill(): void {
    const model = this.model as Store<Storage>;
    const { backed: count, length } = this;
    if (length > model.lengthLimit) throw limitError(model.where(this.methodName), length, model.lengthLimit);
    this.backing ??= model.blank(Math.min(this.expected, model.lengthLimit));
    this.ownsBacking = true;
    this.backing.replaceWithSlots(count, count, 0, this.scratch, this.held);
    this.backed = length;
    this.held = 0;
  }

  takeCell(cell: Cell, count: number): this {
    this.cell = cell;
    this.backed = count;
    return this;
  }

  /** All `length` elements of a store, which is read when the batch is poured unless it may be the target's memory. */
  takeStore(store: Store<Storage>, length: number): this {
    if (store === this.model || (store.isExposed && this.model?.isExposed)) return this.takeCopy(store, 0, length);
    this.backing = store;
    this.backed = length;
    return this;
  }

  /** All `length` elements of a store like the target, which nothing else uses. */
  takeOwnStore(store: Store<Storage>, length: number): this {
    this.ownsBacking = true;
    return this.takeStore(store, length);
  }

  /** A range as it is now. */
  takeCopy(store: Store<Storage>, index: number, count: number): this {
    if (count <= Math.min(this.slots, store.longestCopied)) {
      store.copyOut(index, count, this.scratch, 0);
      this.held = count;
    } else {
      this.backing = store.slice(index, count);
      this.backed = count;
    }
    return this;
  }

  /** The elements that were gathered, from slot 0 on, until the batch is closed. */
  inOneArray(): Storage {
    if (this.backing === null) return this.scratch;
    this.spill();
    return this.backing.copyOf(0, this.backed);
  }

  /** Replaces a range of `target` with the elements, and closes the batch. */
  pourInto(target: Store<Storage>, length: number, index: number, removed: number): void {
    if (this.backing !== null) {
      if (this.held > 0) this.spill();
      if (this.ownsBacking && removed === length) target.takeOver(length, this.backing, this.backed);
      else target.replaceWithStore(length, index, removed, this.backing, this.backed);
    } else if (this.cell !== null) target.replaceWithCell(length, index, removed, this.cell, this.backed);
    else target.replaceWithSlots(length, index, removed, this.scratch, this.held);
    this.close();
  }

  /** A new store of the elements that were gathered in the scratch space. It closes the batch. */
  toStore(): Store<Storage> {
    const { held } = this;
    const model = this.model as Store<Storage>;
    if (this.backing !== null) this.spill();
    const store =
      this.backing ?? (held > 0 ? model.around(this.type.copyOf(this.scratch, 0, held), held, held) : model.blank(0));
    this.close();
    return store;
  }

  close(): void {
    this.model = this.cell = this.backing = null;
    this.held = this.expected = this.backed = 0;
    this.ownsBacking = false;
    const spares = this.type.spareBatches;
    const next = spares.first as Batch | null;
    this.next = next?.next ?? next;
    spares.first = this;
  }
}

/** A copy of a range, from slot 0 on. It is good until the next batch is opened. */
export function borrowCopy<Storage extends RawArray>(store: Store<Storage>, index: number, count: number): Storage {
  const batch = Batch.open(store, "");
  const copy = batch.workspace(count);
  store.copyOut(index, count, copy, 0);
  batch.close();
  return copy;
}
