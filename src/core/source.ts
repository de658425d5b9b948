import type { Cell, ElementType } from "./element-type.js";
import type { RawArray } from "./raw.js";

/** Elements that have passed their checks and can be copied into storage without failing. */
export interface Source {
  readonly length: number;
  copyInto(from: number, target: RawArray, slot: number, count: number): void;
}

/** Consecutive slots of one storage array, which may be a list's own. */
export class Span implements Source {
  constructor(
    readonly type: ElementType<unknown>,
    readonly storage: RawArray,
    readonly start: number,
    readonly length: number,
  ) {}

  copyInto(from: number, target: RawArray, slot: number, count: number): void {
    this.type.move(this.storage, this.start + from, target, slot, count);
  }

  copy(): Span {
    const storage = this.type.allocate(this.length);
    this.copyInto(0, storage, 0, this.length);
    return new Span(this.type, storage, 0, this.length);
  }
}

/** One cell, `length` times. */
export class Filler implements Source {
  constructor(
    readonly type: ElementType<unknown>,
    readonly cell: Cell,
    readonly length: number,
  ) {}

  copyInto(_from: number, target: RawArray, slot: number, count: number): void {
    this.type.fill(target, slot, slot + count, this.cell);
  }
}
