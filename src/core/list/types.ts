import type { RawArray } from "../raw.js";
import type { ModifiableList } from "./modifiable-list.js";
import type { ReadableList } from "./readable-list.js";

/** A gap list or a big list of elements `T`. */
export interface PrimitiveList<T> extends ModifiableList<T, RawArray, PrimitiveList<T>> {}

/** The reading half of {@link PrimitiveList}. Every list is one, and a read-only list is no more than this. */
export interface ReadonlyPrimitiveList<T> extends ReadableList<T, RawArray, PrimitiveList<T>> {}
