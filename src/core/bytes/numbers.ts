/** Numbers as bytes. They are put together from single bytes, so storage needs no `DataView` of its own. */
import { refusal } from "../checks.js";
import type { Store } from "../store/store.js";

/** The number types that are taken and given as a `number`. */
export type NumberType = "int8" | "uint8" | "int16" | "uint16" | "int32" | "uint32" | "float32" | "float64";

/** The number types that are taken and given as a `bigint`. */
export type BigIntType = "bigint64" | "biguint64";

/** @internal */
export type Bytes = Int8Array<ArrayBuffer> | Uint8Array<ArrayBuffer>;

/** @internal */
export interface NumberFormat {
  readonly size: number;
  readonly isFloat: boolean;
  readonly isBigInt: boolean;
  readonly isSigned: boolean;
  readonly min: number;
  readonly max: number;
}

function describeFormat(kind: "int" | "uint" | "float", size: number): NumberFormat {
  const range = 2 ** (8 * size);
  const min = kind === "int" ? -range / 2 : 0;
  const isFloat = kind === "float";
  return { size, isFloat, isBigInt: size === 8 && !isFloat, isSigned: kind === "int", min, max: min + range - 1 };
}

const FORMATS = {
  int8: describeFormat("int", 1),
  uint8: describeFormat("uint", 1),
  int16: describeFormat("int", 2),
  uint16: describeFormat("uint", 2),
  int32: describeFormat("int", 4),
  uint32: describeFormat("uint", 4),
  float32: describeFormat("float", 4),
  float64: describeFormat("float", 8),
  bigint64: describeFormat("int", 8),
  biguint64: describeFormat("uint", 8),
};
Object.setPrototypeOf(FORMATS, null);

const straddling = new Uint8Array(8);
const converter = new DataView(new ArrayBuffer(8));

/** @internal */
export function formatOf(type: unknown): NumberFormat | undefined {
  return typeof type === "string" ? FORMATS[type as keyof typeof FORMATS] : undefined;
}

/** @internal */
export function typeError(where: string, type: unknown): Error {
  const Refusal = typeof type === "string" ? RangeError : TypeError;
  return new Refusal(refusal(where, "type", `one of ${Object.keys(FORMATS).join(", ")}`, type));
}

/** @internal Whether the bytes would give `value` back, but for the rounding of `float32`. */
export function fitsFormat(format: NumberFormat, value: unknown): boolean {
  if (typeof value === "number") {
    return (
      format.isFloat || (!format.isBigInt && Number.isInteger(value) && value >= format.min && value <= format.max)
    );
  }
  return (
    format.isBigInt &&
    typeof value === "bigint" &&
    (format.isSigned ? BigInt.asIntN : BigInt.asUintN)(64, value) === value
  );
}

/** @internal */
export function valueError(where: string, format: NumberFormat, value: unknown): Error {
  const max = BigInt(format.min) + 2n ** BigInt(8 * format.size) - 1n;
  const range = `${format.isBigInt ? "a bigint" : "an integer"} from ${BigInt(format.min)} to ${max}`;
  const Refusal = typeof value === (format.isBigInt ? "bigint" : "number") ? RangeError : TypeError;
  return new Refusal(refusal(where, "value", format.isFloat ? "a number" : range, value));
}

/** Up to four bytes. */
function readWord(bytes: Bytes, at: number, size: number, littleEndian: boolean): number {
  let word = 0;
  if (size === 4) {
    const first = littleEndian ? at + 3 : at;
    const step = littleEndian ? -1 : 1;
    word = (bytes[first] << 24) | ((bytes[first + step] & 255) << 16);
    return word | ((bytes[first + 2 * step] & 255) << 8) | (bytes[first + 3 * step] & 255);
  }
  for (let byte = 0; byte < size; byte++)
    word = (word << 8) | (bytes[littleEndian ? at + size - 1 - byte : at + byte] & 255);
  return word;
}

function writeWord(bytes: Bytes, at: number, size: number, littleEndian: boolean, word: number): void {
  const least = littleEndian ? at : at + size - 1;
  const step = littleEndian ? 1 : -1;
  bytes[least] = word;
  if (size > 1) bytes[least + step] = word >> 8;
  if (size > 2) bytes[least + 2 * step] = word >> 16;
  if (size > 3) bytes[least + 3 * step] = word >> 24;
}

/** @internal The bytes are there. */
export function readNumberAt(
  store: Store,
  format: NumberFormat,
  index: number,
  littleEndian: boolean,
): number | bigint {
  const slot = store.locateRun(index);
  const isSideBySide = index + format.size <= store.runEnd(index);
  if (!isSideBySide) copyAcrossRuns(store, index, format.size);
  return decodeNumber(
    format,
    isSideBySide ? (store.storage as Bytes) : straddling,
    isSideBySide ? slot : 0,
    littleEndian,
  );
}

function copyAcrossRuns(store: Store, index: number, size: number): void {
  for (let byte = 0; byte < size; byte++) {
    const slot = store.locateRun(index + byte);
    straddling[byte] = (store.storage as Bytes)[slot];
  }
}

function decodeNumber(format: NumberFormat, bytes: Bytes, at: number, littleEndian: boolean): number | bigint {
  const { size } = format;
  if (size > 4) return decodeWide(format, bytes, at, littleEndian);
  const word = readWord(bytes, at, size, littleEndian);
  if (!format.isFloat) return format.isSigned ? (word << (32 - 8 * size)) >> (32 - 8 * size) : word >>> 0;
  converter.setInt32(0, word);
  return converter.getFloat32(0);
}

function decodeWide(format: NumberFormat, bytes: Bytes, at: number, littleEndian: boolean): number | bigint {
  const highSize = format.size - 4;
  converter.setInt32(0, readWord(bytes, littleEndian ? at : at + highSize, 4, littleEndian), true);
  converter.setInt32(4, readWord(bytes, littleEndian ? at + 4 : at, highSize, littleEndian), true);
  if (format.isFloat) return converter.getFloat64(0, true);
  return format.isSigned ? converter.getBigInt64(0, true) : converter.getBigUint64(0, true);
}

/** @internal The value fits the format. */
export function encodeNumber(
  format: NumberFormat,
  value: number | bigint,
  bytes: Bytes,
  at: number,
  littleEndian: boolean,
): void {
  const { size } = format;
  if (size > 4) encodeWide(format, value, bytes, at, littleEndian);
  else if (format.isFloat) {
    converter.setFloat32(0, value as number, true);
    writeWord(bytes, at, 4, littleEndian, converter.getInt32(0, true));
  } else writeWord(bytes, at, size, littleEndian, (value as number) | 0);
}

function encodeWide(
  format: NumberFormat,
  value: number | bigint,
  bytes: Bytes,
  at: number,
  littleEndian: boolean,
): void {
  const highSize = format.size - 4;
  if (typeof value === "bigint") converter.setBigUint64(0, value, true);
  else converter.setFloat64(0, value, true);
  writeWord(bytes, littleEndian ? at : at + highSize, 4, littleEndian, converter.getInt32(0, true));
  writeWord(bytes, littleEndian ? at + 4 : at, highSize, littleEndian, converter.getInt32(4, true));
}
