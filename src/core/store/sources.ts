/** Arguments become a source before anything changes, which is why a call that throws changes nothing. */
import type { Cell } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { Store } from "./store.js";

/** Checked elements on their way into a store. */
export interface Source {
  readonly length: number;
  /** Replaces a range of `target`, which has `length` elements, with them. */
  writeTo(target: Store, length: number, index: number, removed: number): void;
}

/** Returns `source`, or a copy of its `length` elements if changing `target` could alter them. */
export function independentOf(target: Store, source: Store, length: number): Store {
  // One list may wrap what another has handed out.
  const mayOverlap = source === target || (source.isExposed && target.isExposed);
  return mayOverlap ? source.slice(0, length) : source;
}

/** One cell, `length` times. */
export class CellSource implements Source {
  constructor(
    private readonly cell: Cell,
    readonly length: number,
  ) {}

  writeTo(target: Store, length: number, index: number, removed: number): void {
    target.replaceWithCell(length, index, removed, this.cell, this.length);
  }
}

/** The first slots of an array. */
export class ArraySource implements Source {
  constructor(
    private readonly slots: RawArray,
    readonly length: number,
  ) {}

  writeTo(target: Store, length: number, index: number, removed: number): void {
    const slots = target.mayWriteTo(this.slots) ? target.type.copyOf(this.slots, 0, this.length) : this.slots;
    target.replaceWithSlots(length, index, removed, slots, this.length);
  }
}

/** All elements of a store. */
export class StoreSource implements Source {
  constructor(
    private readonly store: Store,
    readonly length: number,
  ) {}

  writeTo(target: Store, length: number, index: number, removed: number): void {
    target.replaceWithStore(length, index, removed, independentOf(target, this.store, this.length), this.length);
  }
}

/** All elements of a store like the target, which nothing else uses. */
export class SpareStoreSource implements Source {
  constructor(
    private readonly store: Store,
    readonly length: number,
  ) {}

  writeTo(target: Store, length: number, index: number, removed: number): void {
    if (removed === length) target.adoptElements(length, this.store, this.length);
    else target.replaceWithStore(length, index, removed, this.store, this.length);
  }
}
