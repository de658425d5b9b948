export type { BooleanList, ReadonlyPrimitiveList } from "../core/list/types.js";
export type { Values } from "../core/values.js";
export type { Uint32GapList } from "../generated/uint32-gap-list.js";
export type { Column } from "./column.js";
export { gather } from "./gather.js";
export { type SortKey, sortedIndexes } from "./sorted-indexes.js";
export { type Operator, where } from "./where.js";
