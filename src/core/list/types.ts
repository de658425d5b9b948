import type { RawArray } from "../raw.js";
import type { ByteSource, ReadOptions } from "../streams/byte-source.js";
import type { Values } from "../values.js";
import type { BooleanListBase } from "./boolean-list-base.js";
import type { ByteListBase } from "./byte-list-base.js";
import type { Comparator, Visitor } from "./callbacks.js";
import type { CharListBase } from "./char-list-base.js";
import type { ModifiableList } from "./modifiable-list.js";
import type { BigListOptions, GapListOptions } from "./options.js";
import type { ReadableList, ReadonlyList } from "./readable-list.js";

/** A gap list or a big list of elements `T`. */
export interface PrimitiveList<T> extends ModifiableList<T, RawArray, PrimitiveList<T>> {}

/** The reading methods of {@link PrimitiveList}. Every list has this type, including read-only lists. */
export interface ReadonlyPrimitiveList<T> extends ReadableList<T, RawArray, PrimitiveList<T>> {}

/** The methods that return a new list of the same class. They return `this`, so generic code keeps the exact class. */
export interface KeepsClass<T> {
  copy(): this;
  crop(): this;
  slice(start?: number, end?: number): this;
  concat(...items: (T | Values<T>)[]): this;
  filter(test: Visitor<T, this>, thisArg?: unknown): this;
  filterBy(mask: ReadableList<boolean>): this;
  toReversed(): this;
  toSorted(compare?: Comparator<T>): this;
  toSpliced(start: number, deleteCount?: number, ...items: T[]): this;
  with(index: number, value: T): this;
  splice(start: number, deleteCount?: number, ...items: T[]): this;
  extract(index?: number, count?: number): this;
  extractIf(test: Visitor<T, this>): this;
}

/** The TypedArray of any list whose elements are of type `number`. */
export type NumberArray = Exclude<RawArray, BigInt64Array | BigUint64Array>;

/** The TypedArray of an `Int8` or `Uint8` list. */
export type ByteArray = Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

/** A gap or big list of any of the eight types whose elements are of type `number`. */
export type NumberList = KeepsClass<number> & ModifiableList<number, NumberArray, NumberList>;

/** An `Int8` or `Uint8` list of either kind. */
export type ByteList = KeepsClass<number> & ByteListBase<ByteArray, ByteList>;

/** A `Char` list of either kind. */
export type CharList = KeepsClass<string> & CharListBase<CharList>;

/** A `Boolean` list of either kind. */
export type BooleanList = KeepsClass<boolean> & BooleanListBase<BooleanList>;

/** The reading methods of {@link NumberList}. */
export type ReadonlyNumberList = ReadonlyList<number, NumberArray, NumberList>;

/** The reading methods of {@link ByteList}. */
export type ReadonlyByteList = ReadonlyList<number, ByteArray, ByteList>;

/** The reading methods of {@link CharList}. */
export type ReadonlyCharList = ReadonlyList<string, Uint16Array<ArrayBuffer>, CharList>;

/** The reading methods of {@link BooleanList}. */
export type ReadonlyBooleanList = ReadonlyList<boolean, Uint8Array<ArrayBuffer>, BooleanList>;

/** A gap or big list class with elements `T`: the constructor and the static members that every list class has. */
export interface ListClass<T, List = PrimitiveList<T>> {
  new (values?: Values<T> | (GapListOptions & BigListOptions), options?: GapListOptions & BigListOptions): List;
  readonly EMPTY: ReadableList<T, RawArray, List>;
  of(...values: T[]): List;
  from(values: Values<T>): List;
  from<From>(values: Values<From>, map: (value: From, index: number) => T, thisArg?: unknown): List;
  immutable(values: Values<T>): ReadableList<T, RawArray, List>;
  deserialize(bytes: Uint8Array): List;
  deserializeFrom(source: ByteSource, options?: ReadOptions): Promise<List>;
  fromJSON(json: unknown): List;
}
