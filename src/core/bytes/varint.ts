/** Unsigned LEB128: seven bits a byte from the least significant, with the top bit set on all but the last. */
import { checkChoice, valueError } from "../checks.js";
import type { Bytes } from "./numbers.js";

/** How a signed varint has its sign: as `sint64` does in Protocol Buffers, or as `int64`. */
export type SignedForm = "zigzag" | "twos-complement";

const SIGNED_FORMS: readonly SignedForm[] = ["zigzag", "twos-complement"];

/** @internal */
export function isZigzag(where: string, form: SignedForm | undefined): boolean {
  return form !== "twos-complement" && checkChoice(where, "form", form, SIGNED_FORMS) === "zigzag";
}

/** @internal */
export function isVarint(value: unknown): boolean {
  return typeof value === "bigint"
    ? BigInt.asUintN(64, value) === value
    : Number.isSafeInteger(value) && (value as number) >= 0;
}

/** @internal */
export function varintError(where: string, value: unknown): Error {
  const allowed = "an integer from 0 to 2^53 - 1, or a bigint from 0 to 2^64 - 1";
  return valueError(typeof value === "number" || typeof value === "bigint", where, "value", allowed, value);
}

/** @internal */
export function checkSignedVarint(where: string, value: unknown): void {
  if (typeof value === "bigint" ? BigInt.asIntN(64, value) === value : Number.isSafeInteger(value)) return;
  const allowed = "a safe integer, or a bigint from -2^63 to 2^63 - 1";
  throw valueError(typeof value === "number" || typeof value === "bigint", where, "value", allowed, value);
}

const lowWord = (value: number | bigint): number =>
  typeof value === "number" ? value | 0 : Number(BigInt.asIntN(32, value));

const highWord = (value: number | bigint): number =>
  (typeof value === "number" ? Math.floor(value / 2 ** 32) : Number(value >> 32n)) | 0;

/** @internal Of the value's 64 bits in two's complement. Returns the size. It may write to all of `MAX_VARINT_SIZE` bytes. */
export function encodeVarint(value: number | bigint, bytes: Bytes, at: number): number {
  return encodeWords(lowWord(value), highWord(value), bytes, at);
}

/** @internal As `encodeVarint`. */
export function encodeZigzag(value: number | bigint, bytes: Bytes, at: number): number {
  const low = lowWord(value);
  const high = highWord(value);
  const sign = high >> 31;
  return encodeWords((low << 1) ^ sign, ((high << 1) | (low >>> 31)) ^ sign, bytes, at);
}

function encodeWords(word: number, high: number, bytes: Bytes, start: number): number {
  let at = start;
  for (; high !== 0; high = (high >>> 7) | 0) {
    bytes[at++] = word | 128;
    word = (word >>> 7) | (high << 25);
  }
  // No branch on the size, which the processor cannot guess. 37 / 256 is close enough to 1 / 7.
  const last = ((31 - Math.clz32(word | 1)) * 37) >> 8;
  bytes[at] = word | 128;
  bytes[at + 1] = (word >>> 7) | 128;
  bytes[at + 2] = (word >>> 14) | 128;
  bytes[at + 3] = (word >>> 21) | 128;
  bytes[at + last] = word >>> (7 * last);
  return at + last + 1 - start;
}
