export { FormatError } from "./core/format/format-error.js";
export { transferCopy, transferMove, transferRemove, transferSwap } from "./core/list/transfer.js";
export type { PrimitiveList, ReadonlyPrimitiveList } from "./core/list/types.js";
export { repeat, type Values } from "./core/values.js";
export * from "./generated/index.js";
