export type { DecodeOptions } from "../core/bytes/decode-text.js";
export type { BigIntType, NumberType } from "../core/bytes/numbers.js";
export type { SignedForm } from "../core/bytes/varint.js";
export type { ReadonlyByteList } from "../core/list/types.js";
export { ByteReader } from "./byte-reader.js";
export type { Delimiter } from "./delimiters.js";
export type { LimitOptions } from "./limit.js";
export type { LineOptions } from "./lines.js";
