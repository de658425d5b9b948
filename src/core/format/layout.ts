/** Version 1 of the stored format, as docs/format.md specifies it. */
import type { ElementType } from "../element-type.js";
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../raw.js";

export const MAGIC = "TYLS";
export const VERSION = 1;

export const VERSION_AT = 4;
export const TYPE_AT = 6;
export const LENGTH_AT = 16;
export const HEADER_CRC_AT = 24;
export const HEADER_SIZE = 28;
export const CRC_SIZE = 4;

export function payloadSize(type: ElementType, length: number): number {
  return Math.ceil((length * type.bits) / 8);
}

/** Turns storage from the machine's byte order to little-endian, or back, and returns its bytes. */
export function swapToLittleEndian(storage: RawArray, isLittleEndian = IS_LITTLE_ENDIAN): Uint8Array<ArrayBuffer> {
  if (!isLittleEndian) reinterpret(Uint8Array, storage.reverse()).reverse();
  return reinterpret(Uint8Array, storage);
}

/** `swapToLittleEndian`, which makes no view where there is nothing to swap. */
export function matchByteOrder(storage: RawArray): void {
  if (!IS_LITTLE_ENDIAN) swapToLittleEndian(storage);
}

export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

/** The low 32 bits of `value`. */
export function writeUint32(bytes: Uint8Array, at: number, value: number): void {
  for (let byte = 0; byte < 4; byte++) bytes[at + byte] = value >>> (8 * byte);
}

export function copyBytes(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  // A view costs as much as a short loop, and would move a small array off the heap.
  if (count > 64) target.set(source.subarray(from, from + count), to);
  else for (let step = 0; step < count; step++) target[to + step] = source[from + step];
}
