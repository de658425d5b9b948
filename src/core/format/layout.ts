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

export function payloadSize(type: ElementType<unknown>, length: number): number {
  return Math.ceil((length * type.bits) / 8);
}

/** Turns storage from the machine's byte order to little-endian, or back, and returns its bytes. */
export function swapToLittleEndian(storage: RawArray, isLittleEndian = IS_LITTLE_ENDIAN): Uint8Array<ArrayBuffer> {
  if (!isLittleEndian) reinterpret(Uint8Array, storage.reverse()).reverse();
  return reinterpret(Uint8Array, storage);
}
