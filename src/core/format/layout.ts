/** Elements and numbers as the stored format has them. */
import type { ElementType } from "../element-type.js";
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../raw.js";

export function payloadSize(type: ElementType, length: number): number {
  return Math.ceil((length * type.bits) / 8);
}

/** Turns storage from the machine's byte order to little-endian, or back. */
export function matchByteOrder(storage: RawArray, isLittleEndian = IS_LITTLE_ENDIAN): void {
  if (!isLittleEndian) reinterpret(Uint8Array, storage.reverse()).reverse();
}

export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

/** The low 32 bits of `value`. */
export function writeUint32(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >>> 8;
  bytes[at + 2] = value >>> 16;
  bytes[at + 3] = value >>> 24;
}

export function copyBytes(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  // A view costs as much as a short loop, and would move a small array off the heap.
  if (count > 64) target.set(source.subarray(from, from + count), to);
  else for (let step = 0; step < count; step++) target[to + step] = source[from + step];
}
