export type { DecodeOptions } from "../core/bytes/decode-text.js";
export type { BigIntType, NumberType } from "../core/bytes/numbers.js";
export type { ReadonlyByteList } from "../core/list/types.js";
export { ByteReader, type LimitOptions } from "./byte-reader.js";
export type { Delimiter } from "./delimiter-search.js";
