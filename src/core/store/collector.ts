import { limitError } from "../checks.js";
import type { RawArray } from "../raw.js";
import { type Scratch, withScratch } from "./scratch.js";
import { type Source, SpareStoreSource } from "./sources.js";
import type { Store } from "./store.js";

/**
 * Gathers elements that arrive one or a few at a time. The caller writes them to scratch space. When the scratch space
 * is full, its elements are spilled: appended to a temporary store.
 */
export class Collector<Storage extends RawArray = RawArray> implements Source {
  /** The number of elements in the scratch space. They come after the spilled elements. */
  buffered = 0;
  /** The final number of elements if it is known, and otherwise 0. */
  expected = 0;
  private spilled: Store<Storage> | null = null;
  private spilledCount = 0;

  /** `model` is the store that the elements are for, or a store of the same kind. `method` names the call in errors. */
  constructor(
    readonly model: Store<Storage>,
    readonly method: string,
    readonly scratch: Scratch<Storage>,
  ) {}

  get length(): number {
    return this.spilledCount + this.buffered;
  }

  get where(): string {
    return this.model.where(this.method);
  }

  /** Announces the final number of elements. Throws at once if that is past the length limit. */
  expect(length: number): void {
    this.checkLength(length);
    this.expected = length;
  }

  /** Spills if the scratch space is full, and returns its number of free slots, which is at least 1. */
  makeRoom(): number {
    if (this.buffered === this.scratch.slots) this.spill();
    return this.scratch.slots - this.buffered;
  }

  /** Moves the elements from the scratch space to the temporary store, and returns that store. */
  spill(): Store<Storage> {
    const { length, spilledCount } = this;
    this.checkLength(length);
    this.spilled ??= this.model.createEmpty(this.expected);
    this.spilled.replaceWithSlots(spilledCount, spilledCount, 0, this.scratch.storage, this.buffered);
    this.spilledCount = length;
    this.buffered = 0;
    return this.spilled;
  }

  /** Returns a new store that holds the collected elements. */
  toStore(): Store<Storage> {
    const { model, buffered } = this;
    if (this.spilled !== null) return this.spill();
    return buffered === 0
      ? model.createEmpty(0)
      : model.withStorage(model.type.copyOf(this.scratch.storage, 0, buffered), buffered);
  }

  /** Returns storage that holds the elements from slot 0 on. It may be the scratch space itself. */
  toStorage(): Storage {
    return this.spilled === null ? this.scratch.storage : this.spill().copyOf(0, this.length);
  }

  writeTo(target: Store, length: number, index: number, removed: number): void {
    if (this.spilled === null) target.replaceWithSlots(length, index, removed, this.scratch.storage, this.buffered);
    else new SpareStoreSource(this.spill(), this.length).writeTo(target, length, index, removed);
  }

  private checkLength(length: number): void {
    if (length > this.model.lengthLimit) throw limitError(this.where, length, this.model.lengthLimit);
  }
}

/** Lends an empty collector to `use`, which must not keep it. */
export function withCollector<Storage extends RawArray, Result>(
  model: Store<Storage>,
  method: string,
  use: (collector: Collector<Storage>) => Result,
): Result {
  return withScratch(model.type, (scratch) => use(new Collector(model, method, scratch)));
}
