/** Unsigned LEB128: seven bits a byte from the least significant, with the top bit set on all but the last. */
import { valueError } from "../checks.js";
import type { Bytes } from "./numbers.js";

export const MAX_VARINT_SIZE = 10;

/** Bytes are written four at a time. */
export const VARINT_ROOM = 12;

export function isVarint(value: unknown): boolean {
  return typeof value === "bigint"
    ? BigInt.asUintN(64, value) === value
    : Number.isSafeInteger(value) && (value as number) >= 0;
}

export function varintError(where: string, value: unknown): Error {
  const allowed = "an integer from 0 to 2^53 - 1, or a bigint from 0 to 2^64 - 1";
  return valueError(typeof value === "number" || typeof value === "bigint", where, "value", allowed, value);
}

/** Returns the size. It may write to all of `VARINT_ROOM` bytes. */
export function encodeVarint(value: number | bigint, bytes: Bytes, at: number): number {
  if (typeof value === "bigint" || value > 0xffffffff) return encodeLongVarint(value, bytes, at);
  // No branch on the size, which the processor cannot guess. 37 / 256 is close enough to 1 / 7.
  const last = ((31 - Math.clz32(value | 1)) * 37) >> 8;
  bytes[at] = value | 128;
  bytes[at + 1] = (value >>> 7) | 128;
  bytes[at + 2] = (value >>> 14) | 128;
  bytes[at + 3] = (value >>> 21) | 128;
  bytes[at + last] = value >>> (7 * last);
  return last + 1;
}

/** Four bytes hold 28 bits, and what is left of 64 is safe as a number. */
function encodeLongVarint(value: number | bigint, bytes: Bytes, start: number): number {
  const low = typeof value === "bigint" ? Number(value & 0xfffffffn) : value % 2 ** 28;
  const high = typeof value === "bigint" ? Number(value >> 28n) : (value - low) / 2 ** 28;
  if (high === 0) return encodeVarint(low, bytes, start);
  for (let byte = 0; byte < 4; byte++) bytes[start + byte] = (low >> (7 * byte)) | 128;
  return 4 + encodeVarint(high, bytes, start + 4);
}
