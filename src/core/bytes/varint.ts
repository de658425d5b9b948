/** Unsigned LEB128: seven bits a byte from the least significant, with the top bit set on all but the last. */
import { valueError } from "../checks.js";
import type { Bytes } from "./numbers.js";

export function isVarint(value: unknown): boolean {
  return typeof value === "bigint"
    ? BigInt.asUintN(64, value) === value
    : Number.isSafeInteger(value) && (value as number) >= 0;
}

export function varintError(where: string, value: unknown): Error {
  const allowed = "an integer from 0 to 2^53 - 1, or a bigint from 0 to 2^64 - 1";
  return valueError(typeof value === "number" || typeof value === "bigint", where, "value", allowed, value);
}

/** Returns the size. It may write to all of `MAX_VARINT_SIZE` bytes. */
export function encodeVarint(value: number | bigint, bytes: Bytes, at: number): number {
  if (value > 0xffffffff) {
    bytes[at] = Number(typeof value === "bigint" ? value & 127n : value % 128) | 128;
    return 1 + encodeVarint(typeof value === "bigint" ? value >> 7n : Math.floor(value / 128), bytes, at + 1);
  }
  const word = Number(value);
  // No branch on the size, which the processor cannot guess. 37 / 256 is close enough to 1 / 7.
  const last = ((31 - Math.clz32(word | 1)) * 37) >> 8;
  bytes[at] = word | 128;
  bytes[at + 1] = (word >>> 7) | 128;
  bytes[at + 2] = (word >>> 14) | 128;
  bytes[at + 3] = (word >>> 21) | 128;
  bytes[at + last] = word >>> (7 * last);
  return last + 1;
}
