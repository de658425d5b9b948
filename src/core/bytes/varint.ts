/**
 * Checks and encodes varints (LEB128). Each byte holds seven bits of the value, least significant first. The top bit is
 * set on every byte but the last.
 *
 *     300 = 0b10_0101100   ->   | 1 0101100 | 0 0000010 |
 *
 * The zigzag form maps 0, -1, 1, -2, ... to 0, 1, 2, 3, ..., so that small negative values stay short.
 */
import { checkChoice, valueError } from "../checks.js";
import type { Bytes } from "./numbers.js";

/** How a varint encodes its sign: `"zigzag"` as `sint64` in Protocol Buffers, or `"twos-complement"` as `int64`. */
export type SignedForm = "zigzag" | "twos-complement";

const SIGNED_FORMS: readonly SignedForm[] = ["zigzag", "twos-complement"];

/** @internal Checks `form`, and returns whether it is zigzag, the default. */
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

/**
 * @internal Writes the value's 64-bit two's complement as a varint, and returns its size in bytes. It may overwrite
 * bytes past the varint's end, so there must be room for `MAX_VARINT_SIZE` bytes.
 */
export function encodeVarint(value: number | bigint, bytes: Bytes, at: number): number {
  return encodeWords(lowWord(value), highWord(value), bytes, at);
}

/** @internal As `encodeVarint`, but in zigzag form. */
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
  // Write four bytes regardless, because the processor cannot predict a branch on the size. `last` is the position of
  // the highest set bit divided by 7, for which 37 / 256 is close enough.
  const last = ((31 - Math.clz32(word | 1)) * 37) >> 8;
  bytes[at] = word | 128;
  bytes[at + 1] = (word >>> 7) | 128;
  bytes[at + 2] = (word >>> 14) | 128;
  bytes[at + 3] = (word >>> 21) | 128;
  bytes[at + last] = word >>> (7 * last);
  return at + last + 1 - start;
}
