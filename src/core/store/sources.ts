/**
 * A source holds checked values that are about to be written. A list turns its arguments into a source before it
 * changes anything, so a call that throws changes nothing.
 */
import type { Cell } from "../element-type.js";
import type { RawArray } from "../raw.js";
import type { Store } from "./store.js";

/** Checked elements that can write themselves into a store. */
export interface Source {
  readonly length: number;
  /**
   * Replaces `removed` elements at `index` in `target` with this source's elements. `length` is the target's length.
   */
  writeTo(target: Store, length: number, index: number, removed: number): void;
}

/** Returns `source`, or a copy of its `length` elements if changing `target` could alter them. */
export function independentOf(target: Store, source: Store, length: number): Store {
  // Two exposed stores may overlap, because one list can wrap a view that another list handed out.
  const mayOverlap = source === target || (source.isExposed && target.isExposed);
  return mayOverlap ? source.slice(0, length) : source;
}

/** One cell, repeated `length` times. */
export class CellSource implements Source {
  constructor(
    private readonly cell: Cell,
    readonly length: number,
  ) {}

  writeTo(target: Store, length: number, index: number, removed: number): void {
    target.replaceWithCell(length, index, removed, this.cell, this.length);
  }
}

/** The first `length` slots of an array. They are copied first if the array may be a view of the target. */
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

/** All elements of a store, which may be the target itself. */
export class StoreSource implements Source {
  constructor(
    private readonly store: Store,
    readonly length: number,
  ) {}

  writeTo(target: Store, length: number, index: number, removed: number): void {
    target.replaceWithStore(length, index, removed, independentOf(target, this.store, this.length), this.length);
  }
}

/** All elements of a temporary store of the target's kind. Nothing else uses it, so the target may take its storage. */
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
