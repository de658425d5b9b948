import { limitError } from "../checks.js";
import type { RawArray } from "../raw.js";
import { type Scratch, withScratch } from "./scratch.js";
import { type Source, SpareStoreSource } from "./sources.js";
import type { Store } from "./store.js";

/** Elements that come one or a few at a time. They are put in scratch space, which spills into a store when it is full. */
export class Collector<Storage extends RawArray = RawArray> implements Source {
  /** How many elements the scratch space holds. They come after those that were spilled. */
  held = 0;
  /** How many there will be in all, where that is known. */
  expected = 0;
  private spilled: Store<Storage> | null = null;
  private spilledCount = 0;

  /** The elements are for `model` or a store like it. `method` is for errors. */
  constructor(
    readonly model: Store<Storage>,
    readonly method: string,
    readonly scratch: Scratch<Storage>,
  ) {}

  get length(): number {
    return this.spilledCount + this.held;
  }

  get where(): string {
    return this.model.where(this.method);
  }

  /** Says that there will be `length` elements, and refuses too many at once. */
  expect(length: number): void {
    this.checkLength(length);
    this.expected = length;
  }

  /** How many more fit in the scratch space, which is at least one. */
  makeRoom(): number {
    if (this.held === this.scratch.slots) this.spill();
    return this.scratch.slots - this.held;
  }

  /** Empties the scratch space. Returns the store that then has all the elements. */
  spill(): Store<Storage> {
    const { length, spilledCount } = this;
    this.checkLength(length);
    this.spilled ??= this.model.createEmpty(this.expected);
    this.spilled.replaceWithSlots(spilledCount, spilledCount, 0, this.scratch.storage, this.held);
    this.spilledCount = length;
    this.held = 0;
    return this.spilled;
  }

  /** A new store of the elements. */
  toStore(): Store<Storage> {
    const { model, held } = this;
    if (this.spilled !== null) return this.spill();
    return held === 0
      ? model.createEmpty(0)
      : model.withStorage(model.type.copyOf(this.scratch.storage, 0, held), held);
  }

  /** Storage that has the elements from slot 0 on. */
  inOneArray(): Storage {
    return this.spilled === null ? this.scratch.storage : this.spill().copyOf(0, this.length);
  }

  writeTo(target: Store, length: number, index: number, removed: number): void {
    if (this.spilled === null) target.replaceWithSlots(length, index, removed, this.scratch.storage, this.held);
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
