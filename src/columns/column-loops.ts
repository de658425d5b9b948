import type { Cell } from "../core/element-type.js";
import type { RawArray, RawConstructor } from "../core/raw.js";
import type { Store } from "../core/store/store.js";

/** Each function sets flag `i` of `words` by testing element `i` of `left`. `bounds` is a minimum and a maximum. */
export interface Comparisons<Storage> {
  within(left: Storage, bounds: Storage, words: Int32Array, wordCount: number): void;
  less(left: Storage, right: Storage, words: Int32Array, wordCount: number): void;
  lessOrEqual(left: Storage, right: Storage, words: Int32Array, wordCount: number): void;
  /** Compares by SameValueZero. */
  equal(left: Storage, right: Storage, words: Int32Array, wordCount: number): void;
}

/** Row numbers. They are doubles only for a column that is too long for 32-bit integers. */
export type Indexes = Int32Array | Float64Array;

/** The loops that are generated for each element type, from templates/column.ts.hbs. */
export interface ColumnLoops<Storage extends RawArray = RawArray, C extends Cell = Cell> {
  readonly Storage: RawConstructor<Storage>;
  readonly min: C;
  readonly max: C;
  /** The comparisons again, as a WebAssembly module. Flags are compared a word at a time without one. */
  readonly kernels: string | null;
  readonly comparisons: Comparisons<Storage>;
  /** Rounds values down to the starts of their buckets. Only the 64-bit integer types have it. */
  bucket?(values: Storage, start: number, end: number, width: bigint, origin: bigint): number;
  /** Turns -0 into 0, in a type that has both. */
  mergeZeros?(storage: Storage, count: number): void;
  /** Sets flag `i` of `words` by whether element `i` is among `members`. */
  among(left: Storage, members: { has(cell: C): boolean }, words: Int32Array, wordCount: number): void;
  /** Copies the elements at `count` valid indexes, at least one, to `target`. For flags, `to` must begin a word. */
  gather(
    store: Store<Storage>,
    length: number,
    indexes: Indexes,
    from: number,
    count: number,
    target: Storage,
    to: number,
  ): void;
}
