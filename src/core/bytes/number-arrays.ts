/** Converts between bytes and whole arrays of numbers. */
import { limitError } from "../checks.js";
import { MAX_RAW_LENGTH } from "../limits.js";
import { platformSwap } from "../platform/buffer.js";
import { hasElements, IS_LITTLE_ENDIAN, isRawOf, type RawArray, type RawConstructor, reinterpret } from "../raw.js";
import { withScratch } from "../store/scratch.js";
import type { Store } from "../store/store.js";
import { type BigIntType, isSigned, type NumberType, numberError, readNumberAt, sizeOf } from "./numbers.js";

/** The TypedArray that `readNumbers` returns for each type. */
export interface NumberArrays {
  int8: Int8Array<ArrayBuffer>;
  uint8: Uint8Array<ArrayBuffer>;
  int16: Int16Array<ArrayBuffer>;
  uint16: Uint16Array<ArrayBuffer>;
  int24: Int32Array<ArrayBuffer>;
  uint24: Uint32Array<ArrayBuffer>;
  int32: Int32Array<ArrayBuffer>;
  uint32: Uint32Array<ArrayBuffer>;
  int40: Float64Array<ArrayBuffer>;
  uint40: Float64Array<ArrayBuffer>;
  int48: Float64Array<ArrayBuffer>;
  uint48: Float64Array<ArrayBuffer>;
  float32: Float32Array<ArrayBuffer>;
  float64: Float64Array<ArrayBuffer>;
  bigint64: BigInt64Array<ArrayBuffer>;
  biguint64: BigUint64Array<ArrayBuffer>;
}

/** @internal */
export const ARRAY_CLASSES: Record<NumberType | BigIntType, RawConstructor> = {
  int8: Int8Array,
  uint8: Uint8Array,
  int16: Int16Array,
  uint16: Uint16Array,
  int24: Int32Array,
  uint24: Uint32Array,
  int32: Int32Array,
  uint32: Uint32Array,
  int40: Float64Array,
  uint40: Float64Array,
  int48: Float64Array,
  uint48: Float64Array,
  float32: Float32Array,
  float64: Float64Array,
  bigint64: BigInt64Array,
  biguint64: BigUint64Array,
};

/** @internal This many numbers of any type fit in a list's scratch space. */
export const NUMBERS_PER_PIECE = 2048;

/**
 * @internal Up to this many numbers are read and written one by one. For a short vector, such as a point, setting
 * up a bulk copy would double the time of the call.
 */
export const FEW_NUMBERS = 8;

const isNativeOrder = (size: number, littleEndian: boolean): boolean =>
  size === 1 || Boolean(littleEndian) === IS_LITTLE_ENDIAN;

/** @internal Returns whether `values` is a TypedArray whose own bytes are its numbers in that type and byte order. */
export function isAlreadyEncoded(
  values: unknown,
  type: NumberType | BigIntType,
  littleEndian: boolean,
): values is RawArray {
  const size = sizeOf(type);
  if (size === 0 || !isNativeOrder(size, littleEndian)) return false;
  const Raw = ARRAY_CLASSES[type];
  return size === Raw.BYTES_PER_ELEMENT && isRawOf(Raw, values) && hasElements(values);
}

/** @internal Converts numbers of `size` bytes between the machine's byte order and the given one, in place. */
export function convertByteOrder(bytes: Uint8Array<ArrayBuffer>, size: number, littleEndian: boolean): void {
  if (isNativeOrder(size, littleEndian) || platformSwap(bytes, size)) return;
  const data = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  for (let at = 0; at < bytes.length; at += size) {
    if (size === 2) data.setUint16(at, data.getUint16(at), true);
    else {
      const last = data.getInt32(at + size - 4);
      data.setInt32(at + size - 4, data.getInt32(at), true);
      data.setInt32(at, last, true);
    }
  }
}

/** Decodes integers of 3, 5 or 6 bytes. Each is read as its two most significant bytes, and then the rest. */
function decodeOddWidth(data: DataView, type: string, littleEndian: boolean, target: Float64Array): void {
  const size = sizeOf(type);
  const topAt = littleEndian ? size - 2 : 0;
  const restAt = littleEndian ? 0 : 2;
  const topMask = isSigned(type) ? -1 : 0xffff;
  for (let to = 0, at = 0; to < target.length; to++, at += size) {
    const top = data.getInt16(at + topAt, littleEndian) & topMask;
    if (size === 3) target[to] = (top << 8) | data.getUint8(at + restAt);
    else if (size === 6) target[to] = top * 2 ** 32 + data.getUint32(at + restAt, littleEndian);
    else
      target[to] =
        top * 2 ** 24 + (littleEndian ? data.getUint32(at, true) & 0xffffff : data.getUint32(at + 1) & 0xffffff);
  }
}

/** @internal Checks `type`, and that a TypedArray can hold `count` such numbers. Returns the type's size in bytes. */
export function checkNumberArray(where: string, type: NumberType | BigIntType, count: number): number {
  const size = sizeOf(type);
  if (size === 0) throw numberError(where, type);
  const { BYTES_PER_ELEMENT, name } = ARRAY_CLASSES[type];
  const limit = Math.floor(MAX_RAW_LENGTH / BYTES_PER_ELEMENT);
  if (count > limit) throw limitError(where, count, limit, `a new ${name}`);
  return size;
}

/** @internal Returns a new array of the `count` numbers at byte `index`. The caller must check the arguments. */
export function readNumbersAt(
  store: Store,
  type: NumberType | BigIntType,
  index: number,
  count: number,
  littleEndian: boolean,
): RawArray {
  const size = sizeOf(type);
  const Raw = ARRAY_CLASSES[type];
  if (count <= FEW_NUMBERS) {
    const few = new Raw(count);
    for (let at = 0; at < count; at++) few[at] = readNumberAt(store, type, size, index + size * at, littleEndian);
    return few;
  }
  if (size === Raw.BYTES_PER_ELEMENT) {
    const { buffer } = store.copyOf(index, count * size);
    convertByteOrder(new Uint8Array(buffer), size, littleEndian);
    return new Raw(buffer);
  }
  const numbers = new Raw(count);
  withScratch(store.type, ({ storage }) =>
    withScratch(store.type, ({ bytes }) => {
      const data = new DataView(storage.buffer);
      for (let done = 0; done < count; done += NUMBERS_PER_PIECE) {
        const piece = reinterpret(Float64Array, bytes).subarray(0, Math.min(NUMBERS_PER_PIECE, count - done));
        store.copyOut(index + size * done, size * piece.length, storage, 0);
        decodeOddWidth(data, type, littleEndian, piece);
        (numbers as Float64Array).set(piece, done);
      }
    }),
  );
  return numbers;
}
