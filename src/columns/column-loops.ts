import type { Cell } from "../core/element-type.js";
import type { RawArray, RawConstructor } from "../core/raw.js";
import type { Store } from "../core/store/store.js";
import type { NumberLoops } from "./number-loops.js";

/** Each sets flag `i` of `words` by element `i` of `left`. `within` is given a least and a greatest value, not a column. */
export interface Comparisons<Storage> {
  within(left: Storage, bounds: Storage, words: Int32Array, wordCount: number): void;
  less(left: Storage, right: Storage, words: Int32Array, wordCount: number): void;
  lessOrEqual(left: Storage, right: Storage, words: Int32Array, wordCount: number): void;
  /** By SameValueZero. */
  equal(left: Storage, right: Storage, words: Int32Array, wordCount: number): void;
}

/** No scratch space has less room than this. */
export const BATCH_ROWS = 2048;

/** Doubles only for a column that is too long for integers. */
export type Indexes = Int32Array | Float64Array;

/** What is generated for each element type. */
export interface ColumnLoops<Storage extends RawArray = RawArray, C extends Cell = Cell> {
  readonly Storage: RawConstructor<Storage>;
  readonly min: C;
  readonly max: C;
  /** The comparisons again, as a WebAssembly module. Flags are compared a word at a time without one. */
  readonly kernels: string | null;
  readonly comparisons: Comparisons<Storage>;
  readonly numbers: NumberLoops<Storage> | null;
  /** Turns -0 into 0, in a type that has both. */
  mergeZeros?(storage: Storage, count: number): void;
  /** Sets flag `i` of `words` by whether element `i` is among `members`. */
  among(left: Storage, members: { has(cell: C): boolean }, words: Int32Array, wordCount: number): void;
  /** The `count` indexes from `from` on are valid, and there is at least one. For flags, `to` begins a word. */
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
