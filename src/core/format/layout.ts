/** Byte-level helpers that the stored format's reader and writer share. */
import type { ElementType } from "../element-type.js";
import { IS_LITTLE_ENDIAN, type RawArray, reinterpret } from "../raw.js";

export function payloadSize(type: ElementType, length: number): number {
  return Math.ceil((length * type.bits) / 8);
}

/**
 * Converts storage between the machine's byte order and little-endian, in place. Reversing the elements and then all
 * the bytes swaps the bytes within each element.
 */
export function matchByteOrder(storage: RawArray, isLittleEndian = IS_LITTLE_ENDIAN): void {
  if (!isLittleEndian) reinterpret(Uint8Array, storage.reverse()).reverse();
}

export function readUint32(bytes: Uint8Array, at: number): number {
  return (bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24)) >>> 0;
}

/** Writes the low 32 bits of `value`, little-endian. */
export function writeUint32(bytes: Uint8Array, at: number, value: number): void {
  bytes[at] = value;
  bytes[at + 1] = value >>> 8;
  bytes[at + 2] = value >>> 16;
  bytes[at + 3] = value >>> 24;
}

export function copyBytes(source: Uint8Array, from: number, target: Uint8Array, to: number, count: number): void {
  // Creating a view costs as much as a short loop, and would move a small array off V8's heap.
  if (count > 64) target.set(source.subarray(from, from + count), to);
  else for (let step = 0; step < count; step++) target[to + step] = source[from + step];
}
