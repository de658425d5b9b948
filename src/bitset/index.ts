export type { BooleanList, ReadonlyBooleanList } from "../core/list/types.js";
export { BitSet, type BitSetOptions } from "./bit-set.js";
export type { SetLike } from "./set-like.js";
