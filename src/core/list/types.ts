import type { RawArray } from "../raw.js";
import type { ModifiableList } from "./add-buffer.js";
import type { ReadableList } from "./copying.js";

/** A gap list or a big list of elements `T`. */
export interface PrimitiveList<T> extends ModifiableList<T, RawArray, PrimitiveList<T>> {}

/** The reading half of {@link PrimitiveList}. Every list is one, and a read-only list is no more than this. */
export interface ReadonlyPrimitiveList<T> extends ReadableList<T, RawArray, PrimitiveList<T>> {}

type ReadingExtras =
  | "capacity"
  | "blockSize"
  | "toStream"
  | "decodeText"
  | "readNumber"
  | "charCodeAt"
  | "substring"
  | "rank"
  | "select"
  | "indexesOf"
  | "toBitmap";

/** A read-only `List`: the reading methods of all lists, and those of its kind and element type. */
export type ReadonlyList<T, Raw extends RawArray, List extends PrimitiveList<T>> = ReadableList<T, Raw, List> &
  Pick<List, ReadingExtras & keyof List>;

/** A callback that is given an element, its index and the list. */
export type Visitor<T, List, Result = unknown> = (value: T, index: number, list: List) => Result;

/** Negative if `a` goes first, positive if `b` does, otherwise 0. */
export type Comparator<T> = (a: T, b: T) => number;

/** Options of a gap list. */
export interface GapListOptions {
  /** Room to reserve at once, in elements. */
  readonly capacity?: number | undefined;
}

/** Options of a big list. */
export interface BigListOptions {
  /** The most elements that a block holds, from 4 to 2^20. */
  readonly blockSize?: number | undefined;
}
