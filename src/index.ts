export type { DecodeOptions } from "./core/bytes/decode-text.js";
export type { FromBase64Options, ToBase64Options } from "./core/bytes/hex-base64.js";
export type { BigIntType, NumberType } from "./core/bytes/numbers.js";
export type { SignedForm } from "./core/bytes/varint.js";
export { FormatError } from "./core/format/format-error.js";
export type { JsonElement } from "./core/format/json.js";
export type { BitmapOptions, BooleanListBase } from "./core/list/boolean-list-base.js";
export type { ByteListBase } from "./core/list/byte-list-base.js";
export type { Comparator, Reducer, Visitor } from "./core/list/callbacks.js";
export type { CharListBase } from "./core/list/char-list-base.js";
export type { ModifiableList } from "./core/list/modifiable-list.js";
export type { BigListOptions, GapListOptions } from "./core/list/options.js";
export type { ReadableList, ReadonlyList } from "./core/list/readable-list.js";
export { isList, listEqualityTester } from "./core/list/recognition.js";
export { transferCopy, transferMove, transferRemove, transferSwap } from "./core/list/transfer.js";
export type {
  BooleanList,
  ByteArray,
  ByteList,
  CharList,
  KeepsClass,
  ListClass,
  NumberArray,
  NumberList,
  PrimitiveList,
  ReadonlyBooleanList,
  ReadonlyByteList,
  ReadonlyCharList,
  ReadonlyNumberList,
  ReadonlyPrimitiveList,
} from "./core/list/types.js";
export type { RawArray, RawTarget } from "./core/raw.js";
export type { ByteChunk, ByteSource, ReadOptions } from "./core/streams/byte-source.js";
export { repeat, type Values } from "./core/values.js";
export * from "./generated/index.js";
